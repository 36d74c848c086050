/* The benchmarks of docs/performance.md. Most figures are a ratio of two times in one run.
 *
 *     bench COMMAND OPERATORS [--backend portable|avx2|avx512|neon] [SECTION...]
 *
 * COMMAND is the pcurv command. OPERATORS is a folder of published operators, and may be absent. */
#include "examples/pcurv/system.h"

#include <math.h>

#include "peers.h"
#include "timing.h"
#include "kernels.h"
#include "published.h"
#include "commands.h"

static const char *backend = "auto";

static void bench_growth(void)
{
    problem *problems[3];
    double times[3];
    for (int i = 0; i < 3; i++)
        problems[i] = dense(prime_below(power_of_two(26 + 6 * i)), 1, 5, 5, 0);
    time_problems(times, problems, 3);
    for (int i = 0; i < 3; i++) {
        printf("bidegree (5, 5), p near 2^%d: %.4f s", 26 + 6 * i, times[i]);
        if (i) printf("  ratio %.1f", times[i] / times[i - 1]);
        puts("");
    }
}

/* Fits a power of p to the times at 20 primes over one doubling. */
static void bench_cliffs(void)
{
    enum { COUNT = 20 };
    for (int bits = 20; bits <= 32; bits += 6) {
        double logs[COUNT], mean = 0, moment = 0, spread = 0, worst = 0;
        problem *problems[COUNT];
        for (int i = 0; i < COUNT; i++)
            problems[i] = dense(prime_below(pow(2, bits + (double)i / (COUNT - 1))), 1, 5, 5, 0);
        time_problems(logs, problems, COUNT);
        for (int i = 0; i < COUNT; i++) {
            const double x = i - (COUNT - 1) / 2.0;
            logs[i] = log(logs[i]);
            mean += logs[i] / COUNT;
            moment += x * logs[i];
            spread += x * x;
        }
        for (int i = 0; i < COUNT; i++)
            worst = fmax(worst, fabs(logs[i] - mean - moment / spread * (i - (COUNT - 1) / 2.0)));
        printf("p from 2^%d to 2^%d: within %.2f of the fit\n", bits, bits + 1, exp(worst));
    }
}

/* Each shape is followed from small primes until baby steps / giant steps is far ahead. */
static void bench_choice(void)
{
    static const size_t shapes[][4] = {/* d, r, system, words */
                                       {1, 2, 0, 1},  {4, 3, 0, 1},  {5, 5, 0, 1}, {2, 12, 0, 1},
                                       {20, 8, 0, 1}, {40, 4, 0, 1}, {1, 2, 1, 1}, {3, 3, 1, 1},
                                       {2, 8, 1, 1},  {8, 2, 1, 1},  {5, 5, 0, 2}, {2, 2, 1, 3}};
    double worst = 0;
    int cells = 0;
    for (size_t i = 0; i < sizeof shapes / sizeof *shapes; i++) {
        for (int bits = 8; bits <= 28; bits += 2) {
            problem *problems[3];
            double times[3];
            for (int m = 0; m < 3; m++) {
                problems[m] = dense(prime_below(power_of_two(bits)), shapes[i][3], shapes[i][0],
                                    shapes[i][1], (int)shapes[i][2]);
                problems[m]->options.method = (pcurv_method)m;
            }
            time_problems(times, problems, 3);
            const double loss = times[0] / fmin(times[1], times[2]);
            printf("%-8s d = %-2zu r = %-2zu q = 2^(%2d*%zu)  auto %9.1f us  walk %9.1f us  bsgs "
                   "%9.1f us  %.2f\n",
                   shapes[i][2] ? "system" : "operator", shapes[i][0], shapes[i][1], bits,
                   shapes[i][3], times[0] * 1e6, times[1] * 1e6, times[2] * 1e6, loss);
            worst = fmax(worst, loss);
            cells++;
            if (times[1] > 3 * times[2]) break;
        }
    }
    printf("over %d cells, auto is within %.2f of the better method\n", cells, worst);
}

/* A dense operator has no multiple, so the search is all loss. */
static void bench_search(void)
{
    static const size_t shapes[][3] = {
        {10007, 40, 4}, {32749, 90, 10}, {100003, 20, 3}, {100003, 60, 6}, {1000003, 30, 8}};
    for (size_t i = 0; i < sizeof shapes / sizeof *shapes; i++) {
        problem *problems[2];
        double times[2];
        for (int k = 0; k < 2; k++)
            problems[k] = dense(shapes[i][0], 1, shapes[i][1], shapes[i][2], 0);
        problems[1]->options.multiple = PCURV_MULTIPLE_NEVER;
        time_problems(times, problems, 2);
        printf("a point of (%zu, %zu) at p = %zu: %.4f s, %.3f times that without a search\n",
               shapes[i][1], shapes[i][2], shapes[i][0], times[0], times[0] / times[1]);
    }
}

static void bench_extensions(void)
{
    static const size_t shapes[][3] = {{101, 5, 5},     {101, 76, 6},     {1009, 5, 5},
                                       {10007, 5, 5},   {10007, 76, 6},   {32647, 140, 77},
                                       {1000003, 5, 5}, {1000003, 76, 6}, {268435399, 5, 5}};
    for (size_t i = 0; i < sizeof shapes / sizeof *shapes; i++) {
        const size_t *shape = shapes[i];
        const size_t degrees[] = {1, 2, 3, 4, 6};
        problem *problems[5];
        double times[5];
        for (size_t k = 0; k < 5; k++)
            problems[k] = dense(shape[0], degrees[k], shape[1], shape[2], 0);
        time_problems(times, problems, 5);
        printf("(%3zu, %2zu) p = %-9zu cost over s^2 for s = 2, 3, 4, 6:", shape[1], shape[2],
               shape[0]);
        for (size_t k = 1; k < 5; k++) {
            const double ratio = times[k] / times[0] / (double)(degrees[k] * degrees[k]);

            printf(" %.2f", ratio);
        }
        puts("");
    }
}

static void bench_baseline(void)
{
    char line[2048];
    snprintf(line, sizeof line, "python3 test/bench/baseline.py --backend %s %s", backend, command);
    if (system(
            "python3 -c '' && echo '#include <flint/flint.h>' | cc -E - >/dev/null")) /* NOLINT */
        puts("left out: it needs Python 3 and FLINT");
    else
        run_command(line);
}

static void bench_threads(void)
{
    static const char *const jobs[][2] = {{"whole job", "-p 4294967291"},
                                          {"sweep", "-p 2..60000"},
                                          {"whole matrix", "matrix -p 30011"},
                                          {"single point", "at --point 15 -p 68719476731"}};
    char text[1024], lines[2][2048];
    pcurv_equation_format(text, sizeof text, &dense(1000003, 1, 5, 5, 0)->equation);
    for (size_t i = 0; i < sizeof jobs / sizeof *jobs; i++) {
        runner runners[2] = {{run_command, lines[0], 0, 0}, {run_command, lines[1], 0, 0}};
        for (int k = 0; k < 2; k++)
            snprintf(lines[k], sizeof lines[k], "%s %s --json --threads %d -e '%s' >/dev/null",
                     command, jobs[i][1], k + 1, text);
        race(runners, 2);
        const double times[2] = {runners[0].time, runners[1].time};
        printf("%-12s %-29s one thread %.3f s  two %.3f s  ratio %.2f  \n", jobs[i][0], jobs[i][1],
               times[0], times[1], times[0] / times[1]);
    }
}

static void report_memory(const char *name, problem *q, pcurv_job job, size_t mebibytes)
{
    const pcurv_env kept = env;
    void *buffer = allocate_pages(NULL, mebibytes << 20);
    pcurv_arena arena;
    pcurv_arena_init(&arena, &env, buffer, mebibytes << 20);
    const double time = time_job(q, job, PCURV_METHOD_AUTO);
    printf("%s: %.1f s, peak %.1f MiB in an arena of %zu MiB\n", name, time,
           (double)arena.peak / (1 << 20), mebibytes);
    env = kept;
    free(buffer);
}

static void bench_memory(void)
{
    report_memory("(140, 77) at p = 32647, all points", dense(32647, 1, 140, 77, 0),
                  PCURV_JOB_INVARIANTS, 64);
    report_memory("(5, 5) at p near 2^40, one point",
                  dense(prime_below(power_of_two(40)), 1, 5, 5, 0), PCURV_JOB_AT, 512);
}

/* Each root of the leading coefficient can bring a common factor to cancel. */
static void bench_whole(void)
{
    static const char *const leads[] = {"x^3 + 2*x + 5", "(x - 1)*(x - 2)*(x - 3)", "x^2*(x - 1)",
                                        "x^3"};
    static const uint64_t primes[] = {1009, 10007, 100003};
    for (size_t k = 0; k < sizeof leads / sizeof *leads; k++) {
        problem *problems[3];
        double times[3];
        char text[128];
        snprintf(text, sizeof text, "(%s)*Dx^3 + (x^2 + 7)*Dx^2 + (3*x^3 + 1)*Dx + x + 2",
                 leads[k]);
        for (size_t i = 0; i < 3; i++) {
            problem *q = problems[i] = dense(primes[i], 1, 1, 1, 0);
            must(pcurv_equation_parse(&q->equation, &q->field, text, &env));
            q->job = PCURV_JOB_WHOLE_MATRIX;
        }
        time_problems(times, problems, 3);
        printf("whole matrix, a_3 = %-24s p near 10^3, 10^4, 10^5: %.4f %.4f %.4f s  ratios %.1f "
               "%.1f\n",
               leads[k], times[0], times[1], times[2], times[1] / times[0], times[2] / times[1]);
    }
}

static void bench_order_one(void)
{
    for (int bits = 8; bits <= 64; bits *= 2)
        printf("order 1, degree 5, all points, p near 2^%d: %.1f us\n", bits - bits / 64 * 2,
               1e6 * time_job(dense(prime_below(power_of_two(bits - bits / 64 * 2)), 1, 5, 1, 0),
                              PCURV_JOB_INVARIANTS, PCURV_METHOD_AUTO));
}

static void parse_text(void *text)
{
    pcurv_equation equation = PCURV_INIT;
    pcurv_ff field;
    must(pcurv_ff_init(&field, 32647, &env));
    must(pcurv_equation_parse(&equation, &field, (const char *)text, &env));
    pcurv_equation_clear(&equation);
}

static void bench_reading(void)
{
    static char text[16 << 20];
    for (size_t degree = 900; degree <= 9000; degree *= 10) {
        const size_t length =
            pcurv_equation_format(text, sizeof text, &dense(32647, 1, degree, 77, 0)->equation);
        const double time = time_of(parse_text, text);
        printf("reading %.1f MB: %.3f s, %.1f ns a byte\n", (double)length * 1e-6, time,
               time * 1e9 / (double)length);
    }
}

/* The data of docs/time.svg: p, then the walk (or 0), then baby steps / giant steps. */
static void bench_curve(void)
{
    for (int bits = 8; bits <= 38; bits++) {
        problem *q = dense(prime_below(power_of_two(bits)), 1, 5, 5, 0);
        const double walk = bits <= 28 ? time_point(q, PCURV_METHOD_WALK) : 0;
        printf("%.0f %.3g %.3g\n", (double)q->field.p, walk, time_point(q, PCURV_METHOD_BSGS));
    }
}

int main(int argc, char **argv)
{
    static const char *const backends[] = {"auto", "portable", "avx2", "avx512", "neon"};
    static const struct {
        const char *name;
        void (*run)(void);
    } sections[] = {{"baseline", bench_baseline},
                    {"growth", bench_growth},
                    {"cliffs", bench_cliffs},
                    {"choice", bench_choice},
                    {"real", bench_real},
                    {"search", bench_search},
                    {"factor", bench_factor},
                    {"solutions", bench_solutions},
                    {"terms", bench_terms},
                    {"extensions", bench_extensions},
                    {"threads", bench_threads},
                    {"memory", bench_memory},
                    {"kernels", bench_kernels},
                    {"throughput", bench_throughput},
                    {"whole", bench_whole},
                    {"order-one", bench_order_one},
                    {"reading", bench_reading},
                    {"commands", bench_commands},
                    {"large-guess", bench_large_guess},
                    {"curve", bench_curve}};
    prepare_system(0);
    setvbuf(stdout, NULL, _IOLBF, 0);
    env = system_env(&one_thread);
    env.error = &error;
    if (argc < 3) {
        fputs("usage: bench COMMAND OPERATORS [--backend NAME] [SECTION...]\n", stderr);
        return 2;
    }
    command = argv[1];
    operators = argv[2];
    if (argc > 4 && !strcmp(argv[3], "--backend")) {
        backend = argv[4];
        for (int i = 0; i < 5; i++)
            if (!strcmp(backend, backends[i])) env.backend = (pcurv_backend)i;
        argc -= 2;
        argv += 2;
    }
    for (size_t i = 0; i < sizeof sections / sizeof *sections; i++) {
        int wanted = argc == 3;
        for (int j = 3; j < argc; j++) wanted |= !strcmp(argv[j], sections[i].name);
        if (!wanted) continue;
        printf("== %s\n", sections[i].name);
        sections[i].run();
    }
    return 0;
}

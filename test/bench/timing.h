/* Timing, and the jobs that are timed. */

static size_t one_thread = 1;
static pcurv_env env;
static pcurv_error error;
static uint64_t random_state = 1;

static void must(pcurv_status status)
{
    if (!status) return;
    fprintf(stderr, "bench: %s\n", error.message);
    exit(1);
}

/* The least time of a task, in seconds. Short tasks run in groups, and for a tenth of a second. */
static double time_of(void (*task)(void *), void *context)
{
    const double start = seconds();
    double best = 1e30;
    long group = 1;
    for (int round = 0; (round < 3 || seconds() - start < 0.1) && (!round || seconds() - start < 6);
         round++) {
        const double before = seconds();
        for (long i = 0; i < group; i++) task(context);
        const double elapsed = seconds() - before;
        if (elapsed / (double)group < best) best = elapsed / (double)group;
        if (elapsed < 1e-3) group *= 2;
    }
    return best;
}

static const char *verdict(int met)
{
    return met ? "met" : "SHORT";
}

static uint64_t prime_below(double bound)
{
    uint64_t p = (uint64_t)bound;
    while (!pcurv_is_prime(--p)) continue;
    return p;
}

static double power_of_two(int exponent)
{
    return (double)((uint64_t)1 << exponent);
}

static uint64_t *random_elements(size_t count, const pcurv_ff *field)
{
    uint64_t *out = (uint64_t *)calloc(count * field->degree, sizeof *out);
    if (!out) exit(1);
    pcurv_i_set_random(out, count, &random_state, field);
    return out;
}

typedef struct {
    pcurv_ff field;
    pcurv_equation equation;
    pcurv_options options;
    pcurv_job job;
    size_t points;
} problem;

/* A dense random operator or system. The problem stays valid until the next call. */
static problem *dense(uint64_t p, size_t words, size_t degree, size_t order, int system)
{
    static problem q;
    pcurv_equation_clear(&q.equation);
    memset(&q, 0, sizeof q);
    must(pcurv_ff_init_modulus(&q.field, p, NULL, words, &env));
    uint64_t *coeffs =
        random_elements(((system ? order * order : order) + 1) * (degree + 1), &q.field);
    must((system ? pcurv_equation_system : pcurv_equation_operator)(&q.equation, &q.field, coeffs,
                                                                    order, degree, &env));
    free(coeffs);
    q.job = PCURV_JOB_AT;
    return &q;
}

static void solve(void *context)
{
    problem *q = (problem *)context;
    pcurv_local local = PCURV_INIT;
    pcurv_result result = PCURV_INIT;
    pcurv_whole whole = PCURV_INIT;
    uint64_t point[8] = {15, 1, 2, 3, 4, 5, 6, 7};
    if (q->job == PCURV_JOB_INVARIANTS)
        must(pcurv_invariants(&result, &q->equation, &q->options, &env));
    if (q->job == PCURV_JOB_WHOLE_MATRIX)
        must(pcurv_whole_matrix(&whole, &q->equation, &q->options, &env));
    if (q->job == PCURV_JOB_AT) {
        pcurv_status status;
        while ((status = pcurv_at(&local, &q->equation, point, &q->options, &env)) ==
               PCURV_SINGULAR)
            point[0]++;
        must(status);
    }
    q->points = result.points;
    pcurv_local_clear(&local);
    pcurv_result_clear(&result);
    pcurv_whole_clear(&whole);
}

static double time_job(problem *q, pcurv_job job, pcurv_method method)
{
    q->job = job;
    q->options.method = method;
    return time_of(solve, q);
}

static double time_point(problem *q, pcurv_method method)
{
    return time_job(q, PCURV_JOB_AT, method);
}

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

typedef struct {
    void (*task)(void *context);
    void *context;
    long group;
    double time; /* the least, in seconds */
} runner;

/* Times tasks in turn, round after round, so that a machine whose speed drifts treats them alike.
 * Short ones run in groups. It takes at least five rounds, unless that would be very long. */
static void race(runner *runners, size_t count)
{
    const double start = seconds();
    for (int round = 0; seconds() - start < (round < 5 ? 30 : 0.3); round++) {
        for (runner *r = runners; r < runners + count; r++) {
            if (!round) r->group = 1;
            const double before = seconds();
            for (long i = 0; i < r->group; i++) r->task(r->context);
            const double elapsed = seconds() - before, time = elapsed / (double)r->group;
            if (!round || time < r->time) r->time = time;
            if (elapsed < 1e-3) r->group *= 2;
        }
    }
}

static double time_of(void (*task)(void *), void *context)
{
    runner alone = {task, context, 0, 0};
    race(&alone, 1);
    return alone.time;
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

enum { MOST_PROBLEMS = 20 };

/* A dense random operator or system. It stays valid for MOST_PROBLEMS - 1 more calls. */
static problem *dense(uint64_t p, size_t words, size_t degree, size_t order, int system)
{
    static problem problems[MOST_PROBLEMS];
    static size_t next;
    problem *q = &problems[next++ % MOST_PROBLEMS];
    pcurv_equation_clear(&q->equation);
    memset(q, 0, sizeof *q);
    must(pcurv_ff_init_modulus(&q->field, p, NULL, words, &env));
    uint64_t *coeffs =
        random_elements(((system ? order * order : order) + 1) * (degree + 1), &q->field);
    must((system ? pcurv_equation_system : pcurv_equation_operator)(&q->equation, &q->field, coeffs,
                                                                    order, degree, &env));
    free(coeffs);
    q->job = PCURV_JOB_AT;
    return q;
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

/* Sets the times of several problems, taken in one race. */
static void time_problems(double *times, problem **problems, size_t count)
{
    runner runners[MOST_PROBLEMS] = {PCURV_INIT};
    for (size_t i = 0; i < count; i++) {
        runners[i].task = solve;
        runners[i].context = problems[i];
    }
    race(runners, count);
    for (size_t i = 0; i < count; i++) times[i] = runners[i].time;
}

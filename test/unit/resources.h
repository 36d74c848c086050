/* Arenas, budgets, threads and the stack. */

#ifdef __linux__
/* Makes a file, with the folders above it. Without a text, removes them again. */
static void plant(const char *root, const char *name, const char *text)
{
    char path[256];
    snprintf(path, sizeof path, "%s/%s", root, name);
    for (char *slash = path + strlen(root); text && (slash = strchr(slash + 1, '/')) != NULL;
         *slash = '/') {
        *slash = 0;
        mkdir(path, 0700);
    }
    FILE *file = text ? fopen(path, "w") : NULL;
    if (file) {
        fputs(text, file);
        fclose(file);
    }
    while (!text && strlen(path) >= strlen(root) && !remove(path)) *strrchr(path, '/') = 0;
}

/* The command's defaults, under both versions of control groups. */
static void test_control_groups(void)
{
    static const char *const files[][2] = {
        {"proc/self/cgroup", "0::/a/b\n"},
        {"sys/fs/cgroup/a/b/memory.max", "max\n"},
        {"sys/fs/cgroup/a/memory.max", "3000000\n"},
        {"sys/fs/cgroup/a/b/cpu.max", "100000 100000\n"},
        {"sys/fs/cgroup/memory/memory.limit_in_bytes", "600000\n"},
        {"sys/fs/cgroup/cpu,cpuacct/c/cpu.cfs_quota_us", "300000\n"},
        {"sys/fs/cgroup/cpu,cpuacct/c/cpu.cfs_period_us", "100000\n"},
        {"sys/fs/cgroup/d/memory.high", "1500000\n"}};
    char root[] = "/tmp/pcurv-XXXXXX";
    if (!CHECK(mkdtemp(root))) return;
    CHECK(default_memory(root) == PCURV_DEFAULT_MEMORY);
    for (size_t i = 0; i < COUNT(files); i++) plant(root, files[i][0], files[i][1]);
    CHECK(default_memory(root) == 2000001 && core_count(root) == 1);
    plant(root, files[0][0], "4:memory:/gone\n3:cpu,cpuacct:/c\n");
    CHECK(default_memory(root) == 400001 && (int)group_limit(root, 1) == 3);
    plant(root, files[0][0], "5:cpuset:/\n3:cpuacct,cpu:/c\n");
    CHECK((int)group_limit(root, 1) == 3);
    plant(root, files[0][0], "0::/d\n");
    CHECK(default_memory(root) == 1000001);
    for (size_t i = 0; i < COUNT(files); i++) plant(root, files[i][0], NULL);
}
#endif

/* Runs a job, and returns a digest of its answer, or 0 if it failed. */
static uint64_t run_job(const pcurv_equation *equation, pcurv_job job, const pcurv_options *options,
                        const pcurv_env *e)
{
    pcurv_result result = PCURV_INIT;
    pcurv_local local = PCURV_INIT;
    pcurv_whole whole = PCURV_INIT;
    const uint64_t point[4] = {1, 1, 0, 0};
    const pcurv_status status =
        job == PCURV_JOB_AT             ? pcurv_at(&local, equation, point, options, e)
        : job == PCURV_JOB_WHOLE_MATRIX ? pcurv_whole_matrix(&whole, equation, options, e)
        : job == PCURV_JOB_CHARPOLY     ? pcurv_charpoly(&result, equation, options, e)
                                        : pcurv_invariants(&result, equation, options, e);
    const pcurv_poly *witness = status                ? NULL
                                : result.count        ? result.factors[result.count - 1].coeffs
                                : job == PCURV_JOB_AT ? &local.factors[equation->order - 1]
                                                      : whole.numerator;
    uint64_t digest = result.points;
    for (size_t i = 0; witness && i < witness->length * equation->field->degree; i++)
        digest = pcurv_i_mix(digest + witness->coeffs[i]);
    pcurv_result_clear(&result);
    pcurv_local_clear(&local);
    pcurv_whole_clear(&whole);
    return status && status != PCURV_SINGULAR ? 0 : digest | 1;
}

/* Runs a job in an arena at an odd address. Sets `*peak`. */
static uint64_t run_in_arena(const pcurv_equation *equation, pcurv_job job,
                             const pcurv_options *options, uint64_t bytes, size_t *peak)
{
    char *buffer = (char *)malloc((size_t)bytes + 1);
    pcurv_env e = env;
    pcurv_arena arena;
    pcurv_arena_init(&arena, &e, buffer + 1, (size_t)bytes);
    const uint64_t digest = run_job(equation, job, options, &e);
    CHECK(!arena.pcurv_i_first && arena.peak <= bytes);
    *peak = arena.peak;
    free(buffer);
    return digest;
}

static void test_estimates_suffice(void)
{
    static const size_t fields[][2] = {{2, 1},   {3, 2},    {13, 1},   {101, 1},
                                       {101, 3}, {1009, 1}, {40009, 1}};
    pcurv_equation equation = PCURV_INIT;
    for (size_t round = 0; round < (quick ? 28 : 420); round++) {
        const pcurv_ff *field = field_of(fields[round % 7][0], fields[round % 7][1]);
        const pcurv_job job = (pcurv_job)(round % 4);
        const int large = round % 9 == 8 && field->p < 1000 && !quick, system = round % 3 == 0;
        pcurv_options options = PCURV_INIT;
        pcurv_cost cost;
        size_t peak;
        options.mode = (pcurv_mode)below(large || field->p > 200 ? 2 : 3);
        options.method = (pcurv_method)below(3);
        random_equation(&equation,
                        below(large   ? 40
                              : quick ? 3
                                      : 4),
                        1 + below(large             ? 9
                                  : system || quick ? 2
                                                    : 4),
                        system, field);
        CASE("round %u", (unsigned)round);
        OK(pcurv_estimate(&cost, &equation, job, &options, &env));
        const uint64_t expected = run_job(&equation, job, &options, &env);
        CHECK(expected && cost.least_bytes <= cost.bytes && cost.microseconds > 0);
        CHECK(run_in_arena(&equation, job, &options, cost.bytes, &peak) == expected);
        CHECK(run_in_arena(&equation, job, &options, cost.least_bytes, &peak) == expected);
        CHECK(peak > 0 && !run_in_arena(&equation, job, &options, 300, &peak) &&
              error.status == PCURV_NO_MEMORY);
    }
    pcurv_equation_clear(&equation);
}

/* As the budget shrinks, the baby steps get shorter, and at last nothing fits. */
static void test_budgets(void)
{
    pcurv_equation equation = PCURV_INIT;
    pcurv_options options = PCURV_INIT;
    pcurv_env e = env;
    pcurv_cost cost;
    size_t peak, first_peak = 0;
    options.method = PCURV_METHOD_BSGS;
    OK(pcurv_equation_parse(&equation, field_of(quick ? 1000003 : 16777213, 1),
                            "(x^3 + 2)*Dx^3 + x^3*Dx + x^3 + 1", &env));
    const uint64_t expected = run_job(&equation, PCURV_JOB_AT, &options, &env);
    for (size_t bytes = 8 << 20; bytes >= 256 << 10; bytes /= 2) {
        CASE("%u bytes", (unsigned)bytes);
        CHECK(expected &&
              run_in_arena(&equation, PCURV_JOB_AT, &options, bytes, &peak) == expected);
        if (!first_peak) first_peak = peak;
    }
    CHECK(first_peak > 2 * peak);
    e.memory = 20000;
    CHECK(!run_job(&equation, PCURV_JOB_AT, &options, &e) &&
          strstr(error.message, "budget of 19 KiB is too small"));
    REFUSED(pcurv_estimate(&cost, &equation, PCURV_JOB_AT, &options, &e), PCURV_NO_MEMORY,
            "too small");
    pcurv_equation_clear(&equation);
}

typedef struct {
    pcurv_equation equations[3];
    uint64_t digests[6];
} crowd;

static void crowd_task(void *state, size_t i)
{
    crowd *c = (crowd *)state;
    c->digests[i] = run_job(&c->equations[i % 3], PCURV_JOB_INVARIANTS, NULL, NULL);
}

/* Lifts and long spins are shared among threads, and give the same factors. */
static void test_factoring_threads(void)
{
    size_t threads = 3;
    const pcurv_env threaded = system_env(&threads);
    pcurv_source source = PCURV_INIT;
    pcurv_factorization alone = PCURV_INIT, shared = PCURV_INIT;
    pcurv_options options = PCURV_INIT;
    options.max_degree = quick ? 40 : 400;
    read_composed(&source, "(Dx^3 + x*Dx + 5)*(Dx^2 - 3^90*x*Dx + 7^50)");
    OK(pcurv_source_factorize(&alone, &source, &options, &env));
    OK(pcurv_source_factorize(&shared, &source, &options, &threaded));
    CHECK(alone.count == 3 && shared.count == 3);
    CHECK(!strcmp(exact_text(&alone.factors->exact), exact_text(&shared.factors->exact)));
    pcurv_factorization_clear(&alone);
    pcurv_factorization_clear(&shared);
    pcurv_source_clear(&source);
    if (quick) return;

    enum { SERIES = 16, TERMS = 12000 };
    const pcurv_ff *field = field_of(2147483629, 1);
    const pcurv_i_poly_matrix series = {scratch((size_t)SERIES * TERMS), SERIES, 1, TERMS};
    pcurv_i_poly_matrix bases[2];
    size_t degrees[2][SERIES] = {{0}};
    pcurv_i_work w;
    pcurv_i_set_random(series.coeffs, (size_t)SERIES * TERMS, &random_state, field);
    OK(pcurv_i_begin(&w, &threaded));
    OK(pcurv_i_order_basis(&scratch_work, bases, degrees[0], TERMS, series, NULL, field));
    OK(pcurv_i_order_basis(&w, bases + 1, degrees[1], TERMS, series, NULL, field));
    CHECK(bases[0].length == bases[1].length &&
          pcurv_i_equal(bases[0].coeffs, bases[1].coeffs, bases[0].length * SERIES * SERIES));
    pcurv_i_end(&w, PCURV_OK);
}

/* Calls from several threads at once, and several threads in one call, change nothing. */
static void test_threads(void)
{
    size_t threads = 3;
    const pcurv_env threaded = system_env(&threads);
    pcurv_env tight = threaded;
    crowd c = PCURV_INIT;
    tight.memory = 3 << 20;
    OK(pcurv_equation_parse(c.equations, field_of(quick ? 4194301 : 67108859, 1),
                            "(x^3 + 2)*Dx^4 + x^3*Dx + x^3 + 1", &env));
    OK(pcurv_equation_parse(c.equations + 1, field_of(10007, 1),
                            "(x^50 + 1)*(theta^2 - x*(theta + 1/2)^2)", &env));
    OK(pcurv_equation_parse(c.equations + 2, field_of(5, 2), "[[x^6, g], [1/x, x]]", &env));
    threaded.parallel_for(&threads, 6, crowd_task, &c);
    for (size_t i = 0; i < 3; i++) {
        CHECK(c.digests[i] && c.digests[i] == c.digests[i + 3]);
        CHECK(run_job(c.equations + i, PCURV_JOB_INVARIANTS, NULL, &threaded) == c.digests[i]);
        CHECK(run_job(c.equations + i, PCURV_JOB_INVARIANTS, NULL, &tight) == c.digests[i]);
        pcurv_equation_clear(c.equations + i);
    }
}

#if defined(__linux__) && defined(__OPTIMIZE__) && !defined(SANITIZED)
#define STACK_IS_MEASURED

static void *call_everything(void *state)
{
    for (int number = 0; number < CALLS; number++) OK(call(number, (fixture *)state, &env));
    return NULL;
}

/* docs/embedding.md states this bound. The stack is painted, and grows downwards. */
static void test_stack_bound(void)
{
    enum { SIZE = 1 << 20, BOUND = 96 << 10 };
    fixture *f = make_fixture();
    unsigned char *stack = (unsigned char *)pcurv_i_take_aligned(&scratch_work, SIZE / 8);
    pthread_attr_t attributes;
    pthread_t thread;
    size_t untouched = 0;
    memset(stack, 0xa5, SIZE);
    pthread_attr_init(&attributes);
    pthread_attr_setstack(&attributes, stack, SIZE);
    if (CHECK(!pthread_create(&thread, &attributes, call_everything, f)))
        pthread_join(thread, NULL);
    while (untouched < SIZE && stack[untouched] == 0xa5) untouched++;
    CASE("%u bytes", (unsigned)(SIZE - untouched));
    printf("     stack used: %s\n", context);
    CHECK(SIZE - untouched <= BOUND);
    pthread_attr_destroy(&attributes);
    clear_fixture(f);
}
#endif

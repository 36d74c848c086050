/* Matrix factorials: every plan against the plain walk, and that against the definition. */

static void public_factorials(void)
{
    pcurv_poly b[9] = {PCURV_INIT};
    pcurv_mat out = PCURV_INIT;
    for (size_t round = 0; round < (quick ? 8 : 48); round++) {
        const pcurv_ff *field = some_field(round);
        const size_t s = field->degree, n = 1 + below(3),
                     count = round % 7 ? below(1500) : round % 2;
        const uint64_t start = pcurv_i_random(&random_state) >> 1;
        uint64_t *expected = scratch(n * n * s), *value = scratch(n * n * s), *point = scratch(s);
        for (size_t i = 0; i < n * n; i++) random_poly(b + i, below(round % 4 + 3), field);
        pcurv_i_set_diagonal(expected, n, n, field);
        for (size_t k = 0; k < count; k++) {
            point[0] = (start + k) % field->p;
            for (size_t i = 0; i < n * n; i++)
                OK(pcurv_poly_evaluate(value + i * s, b + i, point, 1, &env));
            expected = slow_mat_product(value, expected, n, n, n, field);
        }
        for (int method = 0; method < 3; method++) {
            CASE("back end %d, round %u, method %d", (int)env.backend, (unsigned)round, method);
            OK(pcurv_mat_factorial(&out, b, n, start, count, (pcurv_method)method, &env));
            CHECK(pcurv_i_equal(out.entries, expected, n * n * s));
        }
    }
    clear_polys(b, 9), pcurv_mat_clear(&out);
}

static void test_public_factorial(void)
{
    on_every_backend(public_factorials);
}

/* Wilson's theorem. */
static void test_factorial_of_a_large_prime(void)
{
    const pcurv_ff *field = field_of(quick ? 16777213 : UINT64_C(8589934583), 1);
    pcurv_poly n = PCURV_INIT;
    pcurv_mat out = PCURV_INIT;
    OK(pcurv_poly_parse(&n, field, "n", "n", &env));
    OK(pcurv_mat_factorial(&out, &n, 1, 1, field->p - 1, PCURV_METHOD_AUTO, &env));
    CHECK(out.entries[0] == field->p - 1);
    pcurv_poly_clear(&n), pcurv_mat_clear(&out);
}

/* Runs tasks backwards on one thread: any order must do. */
static void backwards_for(void *state, size_t count, void (*task)(void *, size_t),
                          void *task_context)
{
    (void)state;
    while (count--) task(task_context, count);
}

/* Takes k giants steps by a plan, or by the walk across columns if there is none, and compares. */
static void check_plan(pcurv_i_work *w, const pcurv_i_companion *b, const pcurv_i_bsgs_plan *plan,
                       uint64_t k, uint64_t giants)
{
    const size_t words = b->shape.size * b->shape.columns * b->shape.words;
    const uint64_t start = pcurv_i_random_below(&random_state, b->field->p);
    uint64_t *state = random_elements(b->shape.size * b->shape.columns, b->field),
             *expected = scratch(words);
    pcurv_i_copy(expected, state, words);
    OK(pcurv_i_walk_plain(w, expected, b, start, k * giants));
    OK(plan ? pcurv_i_baby_giant(w, state, b, start, k, giants, *plan, 1 + below(3))
            : pcurv_i_walk_columns(w, state, b, start, k * giants));
    CHECK(pcurv_i_equal(state, expected, words));
}

static void check_plans(pcurv_i_work *w, const pcurv_i_companion *b)
{
    const pcurv_i_bsgs_plan direct = {0, 0, 0}, packed = {0, 0, 1};
    const uint64_t p = b->field->p;
    check_plan(w, b, NULL, 1 + below(600), 1);
    if (b->shape.size > 50) return;
    check_plan(w, b, &direct, 1 + below(40), 1 + below(20));
    if (pcurv_i_packed_serves(&w->vector, b->shape, p))
        check_plan(w, b, &packed, 1 + below(70), 2 * w->vector.lanes);
    if (b->shape.size > 14) return;
    const pcurv_i_bsgs_plan plan = {(unsigned)below(3), 1 + below(60), 0};
    const uint64_t k = (uint64_t)(1 + below(5)) << plan.doublings,
                   samples = pcurv_i_sample_count(b->shape, k);
    /* With p = 101 the sample points often run right up to p. */
    if (2 * samples <= p) check_plan(w, b, &plan, k, pcurv_i_min64(2 * samples + below(100), p));
}

static void recurrence_plans(void)
{
    static const size_t shapes[][4] = {/* d, r, system, words */
                                       {0, 1, 0, 1},  {4, 3, 0, 1}, {2, 2, 1, 1},  {1, 3, 1, 1},
                                       {3, 3, 0, 2},  {1, 2, 1, 3}, {0, 5, 1, 1},  {22, 19, 0, 1},
                                       {2, 17, 1, 1}, {6, 9, 0, 3}, {350, 9, 0, 1}};
    pcurv_equation equation = PCURV_INIT;
    for (size_t i = 0; i < EDGE_PRIMES * COUNT(shapes); i += quick ? 7 : 1) {
        const size_t *shape = shapes[i % COUNT(shapes)];
        const pcurv_ff *field = field_of(edge_prime(i / COUNT(shapes)), shape[3]);
        pcurv_env threaded = env;
        pcurv_i_work w;
        pcurv_i_companion b;
        if (shape[1] > 8 && (quick ? field->p >> 15 : i / COUNT(shapes) % 4 > 1)) continue;
        threaded.parallel_for = backwards_for;
        threaded.threads = 3;
        CASE("back end %d, p = %.0f, shape %u", (int)env.backend, (double)field->p,
             (unsigned)(i % COUNT(shapes)));
        random_equation(&equation, shape[0], shape[1], (int)shape[2], field);
        OK(pcurv_i_begin(&w, &threaded));
        OK(pcurv_i_recurrence(&w, &b, &equation,
                              random_elements(equation.count * (equation.degree + 2), field),
                              field));
        check_plans(&w, &b);
        pcurv_i_end(&w, PCURV_OK);
    }
    pcurv_equation_clear(&equation);
}

static void test_recurrence_plans(void)
{
    on_every_backend(recurrence_plans);
}

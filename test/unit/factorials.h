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
    clear_polys(b, 9);
    pcurv_mat_clear(&out);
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
    pcurv_poly_clear(&n);
    pcurv_mat_clear(&out);
}

/* Runs tasks backwards on one thread: any order must do. */
static void backwards_for(void *state, size_t count, void (*task)(void *, size_t),
                          void *task_context)
{
    (void)state;
    while (count--) task(task_context, count);
}

/* Takes steps by a plan, and compares each copy with the plain walk. */
static void check_plan(pcurv_i_work *w, const pcurv_i_companion *b, pcurv_i_plan plan,
                       uint64_t count)
{
    const size_t words = b->shape.size * b->shape.columns * b->shape.words;
    const size_t copies = plan.walk == PCURV_I_WALK_PACKED ? b->shape.copies : 1;
    const uint64_t start = below(3) ? pcurv_i_random_below(&random_state, b->field->p) : 0;
    uint64_t *state = random_elements(b->shape.size * b->shape.columns * copies, b->field),
             *expected = scratch(words * copies);
    pcurv_i_copy(expected, state, words * copies);
    for (size_t i = 0; i < copies; i++) {
        const pcurv_i_companion copy = pcurv_i_companion_copy(b, i);
        OK(pcurv_i_walk_plain(w, expected + i * words, &copy, start, count));
    }
    plan.workers = 1 + below(3);
    OK(plan.walk == PCURV_I_WALK_PACKED
           ? pcurv_i_walk_packed(w, state, b, start, count, plan.stretches)
           : pcurv_i_run_plan(w, state, b, start, count, &plan));
    CHECK(pcurv_i_equal(state, expected, words * copies));
}

static void check_plans(pcurv_i_work *w, const pcurv_i_companion *b)
{
    const uint64_t p = b->field->p;
    pcurv_i_plan plan = PCURV_INIT;
    check_plan(w, b, plan, 1 + below(600));
    plan.walk = PCURV_I_WALK_SHORT;
    if (pcurv_i_short_serves(&w->vector, b->shape, p)) check_plan(w, b, plan, 1 + below(600));
    if (b->shape.size > 50) return;
    plan.walk = PCURV_I_WALK_PACKED;
    for (size_t round = 0; round < 2 && pcurv_i_packed_serves(&w->vector, b->shape, p); round++) {
        plan.stretches = round ? 2 + below(2 * w->vector.lanes - 1) : 1;
        check_plan(w, b, plan, 1 + below(b->shape.size > 14 ? 60 : 300));
    }
    plan.walk = PCURV_I_WALK_COLUMNS;
    plan.k = 1 + below(40);
    plan.giants = 1 + below(20);
    plan.bsgs.by_columns = b->shape.words == 1 && below(2);
    check_plan(w, b, plan, plan.k * plan.giants);
    if (b->shape.size > 14) return;
    plan.bsgs.doublings = (unsigned)below(3);
    plan.bsgs.block = 1 + below(60);
    plan.bsgs.extra = below(4);
    plan.k = (uint64_t)(1 + below(5)) << plan.bsgs.doublings;
    const uint64_t samples = pcurv_i_sample_count(b->shape, plan.k);
    /* With p = 101 the sample points often run right up to p. */
    plan.giants = pcurv_i_min64(2 * samples + below(100), p);
    if (2 * samples <= p) check_plan(w, b, plan, plan.k * plan.giants + below(3));
}

static void recurrence_plans(void)
{
    static const size_t shapes[][4] = {/* d, r, system, words */
                                       {0, 1, 0, 1},  {4, 3, 0, 1}, {2, 2, 1, 1},   {1, 3, 1, 1},
                                       {3, 3, 0, 2},  {1, 2, 1, 3}, {0, 5, 1, 1},   {22, 19, 0, 1},
                                       {2, 17, 1, 1}, {6, 9, 0, 3}, {350, 9, 0, 1}, {23, 19, 0, 1},
                                       {10, 9, 0, 2}};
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
        const size_t copies = 1 + below(shape[1] > 8 ? 2 : 20);
        OK(pcurv_i_recurrence(
            &w, &b, &equation,
            random_elements(copies * equation.count * (equation.degree + 2), field), copies,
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

#if defined(PCURV_I_X86) || defined(PCURV_I_NEON)
/* The packed walk on both sides of each bound of its reductions, with the largest coefficients and
 * terms that centring leaves. */
static void packed_bounds(void)
{
    pcurv_equation equation = PCURV_INIT;
    pcurv_i_work w;
    OK(pcurv_i_begin(&w, &env));
    for (size_t round = 0; round < (quick ? 24U : 120U) && w.vector.narrow; round++) {
        const size_t n = 2 + round / 6 * (quick ? 5 : 1);
        uint64_t p = pcurv_i_min64(round % 3 == 0   ? (1 << 17) / (n + 2)
                                   : round % 3 == 1 ? (3 << 16) / n
                                                    : 32749,
                                   32749);
        while (round % 3 == 2 && (n * p * p >> 17) + p / 2 + 2 >= 1 << 15) p--;
        while (!pcurv_is_prime(p)) p += round % 2 ? 1 : UINT64_MAX;
        const pcurv_ff *field = field_of(p, 1);
        uint64_t *taylor = scratch(2 * (n + 1)), *states = scratch(2 * n * n);
        pcurv_i_companion b;
        CASE("back end %d, order %u, p = %u", (int)env.backend, (unsigned)n, (unsigned)p);
        random_equation(&equation, 0, n, 0, field);
        const uint64_t unit =
            pcurv_i_packed_reduction_for(pcurv_i_recurrence_shape(&equation, 1), p)
                ? pcurv_i_inv_mod(65536 % p, p)
                : 1;
        for (size_t i = 0; i < n; i++) taylor[2 * i] = p / 2 * unit % p;
        for (size_t i = 0; i < 2 * n * n; i++) states[i] = p / 2 + i % n % 2;
        OK(pcurv_i_recurrence(&w, &b, &equation, taylor, 1, field));
        OK(pcurv_i_walk_packed(&w, states, &b, 0, 200, 1));
        OK(pcurv_i_walk_plain(&w, states + n * n, &b, 0, 200));
        CHECK(pcurv_i_equal(states, states + n * n, n * n));
    }
    pcurv_i_end(&w, PCURV_OK);
    pcurv_equation_clear(&equation);
}

static void test_packed_bounds(void)
{
    on_every_backend(packed_bounds);
}
#endif

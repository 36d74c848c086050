/* Failing allocators, cancellation and wrong arguments. */

/* Inputs and outputs for every public call that allocates. */
typedef struct {
    const pcurv_ff *small, *tower, *large;
    pcurv_poly a, b, short_polys[4], long_poly;
    pcurv_mat square, wide;
    pcurv_equation nilpotent, system, first_order, dense;
    pcurv_source source, bare;
    poly_matrix matrix;
    pcurv_black_box box;
    uint64_t *words;
    const uint64_t *residues;

    pcurv_poly poly, polys[40];
    pcurv_mat mat;
    pcurv_equation equation;
    pcurv_source read;
    pcurv_result result;
    pcurv_local local;
    pcurv_whole whole;
    pcurv_sym_verdict verdict;
    pcurv_exact exact;
    pcurv_factorization factorization;
    pcurv_basis basis;
    pcurv_scheme scheme;
    pcurv_sequence sequence;
    pcurv_algebraicity algebraicity;
    pcurv_ext ext;
    pcurv_ff field;
} fixture;

enum { RESIDUES = 612 };

#define TANGLED                                                                                    \
    "\xef\xbb\xbf((((((1/x*Dx + theta)))))^2*(1/(x + 1)*Dx - 10000000000000000000000/3))"

static fixture *make_fixture(void)
{
    static const char *const entries[] = {"0", "X^9 - X", "0", "0"};
    static const char *const polys[] = {"x", "x + 1", "x^2 + 2", "x + 3"};
    fixture *f = (fixture *)scratch(sizeof *f / sizeof(uint64_t));
    f->small = field_of(101, 1);
    f->tower = field_of(2, 2);
    f->large = field_of(((uint64_t)1 << 60) - 93, 1);
    f->words = scratch(600);
    for (size_t i = 0; i < 600; i++) f->words[i] = (i + 1) % 101;
    random_poly(&f->a, 700, f->small);
    random_poly(&f->b, 300, f->small);
    random_poly(&f->long_poly, 200, f->tower);
    for (size_t i = 0; i < 4; i++)
        OK(pcurv_poly_parse(f->short_polys + i, f->small, polys[i], "x", &env));
    random_basis(&f->wide, &f->square, 33, field_of(101, 2));
    random_mat(&f->wide, 17, 17, f->large);
    OK(pcurv_equation_parse(&f->nilpotent, field_of(211, 1),
                            "(x^40 + 1)*(theta^2 - x*(theta + 1/2)^2)", &env));
    OK(pcurv_equation_parse(&f->system, f->tower, "[[g/x^2, x^2 + 1], [0, 1/(x + 1)]]", &env));
    OK(pcurv_equation_parse(&f->first_order, f->large, "x*Dx - x^2 - 1", &env));
    OK(pcurv_equation_parse(&f->dense, field_of(10007, 1), "(x - 2)*Dx^2 + 3*Dx + x", &env));
    OK(pcurv_source_read(&f->source, "[[1/x, 1/(x^2 + x)], [x, 2]]", 28, NULL, &env));
    read_composed(&f->bare, "(1 - x)*Dx^2 - Dx");
    pcurv_i_ore_ring ring = pcurv_i_ore_ring_over(&scratch_work, f->dense.field);
    pcurv_i_ore late = dense_theta_operator(&ring, 5, 100, 1);
    f->residues = series_of(&ring, &late, RESIDUES);
    f->box = box_of(&f->matrix, entries, 9, 9, f->small);
    f->box.thread_safe = 1;
    return f;
}

static void clear_outputs(fixture *f)
{
    pcurv_poly_clear(&f->poly);
    clear_polys(f->polys, COUNT(f->polys));
    pcurv_mat_clear(&f->mat);
    pcurv_equation_clear(&f->equation);
    pcurv_source_clear(&f->read);
    pcurv_result_clear(&f->result);
    pcurv_local_clear(&f->local);
    pcurv_whole_clear(&f->whole);
    pcurv_sym_verdict_clear(&f->verdict);
    pcurv_exact_clear(&f->exact);
    pcurv_factorization_clear(&f->factorization);
    pcurv_basis_clear(&f->basis);
    pcurv_scheme_clear(&f->scheme);
    pcurv_sequence_clear(&f->sequence);
    pcurv_algebraicity_clear(&f->algebraicity);
}

static void clear_fixture(fixture *f)
{
    clear_outputs(f);
    pcurv_poly_clear(&f->a);
    pcurv_poly_clear(&f->b);
    clear_polys(f->short_polys, 4);
    pcurv_poly_clear(&f->long_poly);
    pcurv_mat_clear(&f->square);
    pcurv_mat_clear(&f->wide);
    clear_polys(f->matrix.entries, 4);
    pcurv_equation_clear(&f->nilpotent);
    pcurv_equation_clear(&f->system);
    pcurv_source_clear(&f->source);
    pcurv_source_clear(&f->bare);
    pcurv_equation_clear(&f->first_order);
    pcurv_equation_clear(&f->dense);
}

/* The last few calls do the same thing over and over, so their steps are only sampled. */
enum { CALLS = 94, SAMPLED_CALLS = 6 };

static pcurv_status read_text(fixture *f, const char *text, const pcurv_env *e)
{
    return pcurv_source_read(&f->read, text, strlen(text), NULL, e);
}

static pcurv_status guess_text(fixture *f, const char *text, const pcurv_env *e)
{
    return pcurv_source_guess(&f->read, text, strlen(text), NULL, e);
}

/* The calls about factors, solutions and terms. Each takes up what the one before it left. */
static pcurv_status later_call(int number, fixture *f, const pcurv_env *e)
{
    static const char slip[] = "1 1 3 5 14 42 132 429 1430 4862 16796 58786 208012 742900 2674440";
    static const char fractions[] = "0 1\n1 0\n2 1/3\n3 0\n4 1/5\n5 0\n6 1/7\n7 0\n8 1/9\n9 0\n10 "
                                    "1/11\n11 0\n12 1/13\n13 0\n14 1/15\n15 0\n16 1/17\n";
    static const int64_t powers[] = {1, 2, 4, 8, 16, 32, 64};
    static const char *const decimals[] = {"1000000000000000000000000",
                                           "1000000000000000000000",
                                           "1000000000000000000",
                                           "1000000000000000",
                                           "1000000000000",
                                           "1000000000",
                                           "1000000"};
    pcurv_options small = PCURV_INIT;
    pcurv_terms how = PCURV_INIT;
    pcurv_text_kind kind;
    small.max_degree = 3;
    switch (number) {
    case 0: return pcurv_source_lift(&f->exact, &f->source, e);
    case 1: return read_text(f, "(x*Dx + 10000000000000000001)*((x - 1)*Dx + 1/2)", e);
    case 2: return pcurv_source_factorize(&f->factorization, &f->read, &small, e);
    case 3: return pcurv_source_reduce(&f->equation, &f->read, f->small, e);
    case 4: return pcurv_factorize(&f->factorization, &f->equation, &small, e);
    case 5: return pcurv_solutions(&f->basis, &f->equation, NULL, e);
    case 6: return pcurv_solutions(&f->basis, &f->system, NULL, e);
    case 7: return read_text(f, "a(0) = 1, a(n) = (2n - 1)^2/n^2 a(n-1) for n > 0", e);
    case 8: return pcurv_source_factorize(&f->factorization, &f->read, &small, e);
    case 9: return pcurv_source_lift(&f->exact, &f->read, e);
    case 10: return pcurv_source_guess(&f->read, slip, sizeof slip - 1, NULL, e);
    case 13: return pcurv_source_guess_words(&f->read, powers, COUNT(powers), NULL, e);
    case 14: return pcurv_source_guess_decimals(&f->read, decimals, COUNT(decimals), NULL, e);
    case 15: return pcurv_source_from_words(&f->read, PCURV_KIND_SYSTEM, powers, 2, 0, e);
    case 16: return pcurv_source_from_decimals(&f->read, PCURV_KIND_OPERATOR, decimals, 1, 1, e);
    case 17: return pcurv_source_lift(&f->exact, &f->read, e);
    case 18: return pcurv_source_from_exact(&f->read, &f->exact, e);
    case 19: return guess_text(f, MENAGE, e);
    case 20: return guess_text(f, "%S A000108 " CATALAN "\n%O A000108 1,3", e);
    case 21: return guess_text(f, "1 + x/2 + x^2/4 + x^3/8 + x^4/16 + x^5/32 + O(x^6)", e);
    case 22: return guess_text(f, "1 4 36 400 4900 63504 853776 11778624 165636900", e);
    case 23: return read_text(f, "Conjecture: a(n) = n*a(n-1) [see the link].", e);
    case 24: return guess_text(f, "7 0 3 1 2 4 8 16 32 64 128 256 512 1024 2048", e);
    case 25: return pcurv_text_classify(&kind, slip, sizeof slip - 1, e);
    case 26: return pcurv_source_extend(&f->sequence, &f->bare, 0, e);
    default:
        how.exponential = 1;
        how.modulo = number == 11 ? f->large : NULL;
        return pcurv_source_guess(&f->read, fractions, sizeof fractions - 1, &how, e);
    }
}

static pcurv_status read_with_values(fixture *f, const char *text, const char *terms,
                                     const pcurv_env *e)
{
    const pcurv_start start = {terms, 0};
    return pcurv_source_read_series(&f->read, text, strlen(text), NULL, &start, e);
}

/* An operator that only the scan of orders finds. */
static pcurv_status guess_late_order(fixture *f, const pcurv_env *e)
{
    pcurv_terms how = PCURV_INIT;
    how.modulo = f->dense.field;
    return pcurv_source_guess_residues(&f->read, f->residues, RESIDUES, &how, e);
}

/* The calls about exponents and series, in the same manner. */
static pcurv_status last_call(int number, fixture *f, const pcurv_env *e)
{
    pcurv_options few = PCURV_INIT;
    few.max_terms = 24;
    switch (number) {
    case 0: return read_text(f, "(x^2 - 2)*(x^2 + 1)*Dx^2 - 2*x*(x^2 + 1)*Dx + x^2 - 2", e);
    case 1: return pcurv_source_exponents(&f->scheme, &f->read, PCURV_GROUP_BY_EXPONENTS, e);
    case 2: return read_text(f, "theta - 3^45", e);
    case 3: return pcurv_source_exponents(&f->scheme, &f->read, PCURV_GROUP_BY_POINTS, e);
    case 4: return read_with_values(f, "a(n) = 2*a(n-1) + n for n > 0, a(0) = 1/3", NULL, e);
    case 5: return pcurv_source_extend(&f->sequence, &f->read, 70, e);
    case 6: return read_with_values(f, "2*(1 + x)*y'' + y' = 0", "2, 1", e);
    case 8: return read_with_values(f, "(1 - x)*y' = 1", "0", e);
    case 10: return read_text(f, "theta*(theta - 1/2) - x*(theta + 1/4)*(theta + 3/4)", e);
    case 12: return read_text(f, "Dx^4 - 1", e);
    case 13: return pcurv_source_factorize(&f->factorization, &f->read, NULL, e);
    case 14: return read_with_values(f, "2*(1 + x^3)*Dx^2 - 3*x^2*Dx", NULL, e);
    case 16: return read_text(f, "x*Dx^2 + (1/7 - x)*Dx + 28", e);
    case 17: return pcurv_source_factorize(&f->factorization, &f->read, NULL, e);
    case 18: return guess_late_order(f, e);
    case 19:
        return pcurv_equation_parse(&f->equation, f->dense.field, "(x^30 + 2)*Dx^2 - 30*x^29*Dx",
                                    e);
    case 20: return pcurv_invariants(&f->result, &f->equation, NULL, e);
    default: return pcurv_source_algebraic(&f->algebraicity, &f->read, &few, e);
    }
}

static pcurv_status call(int number, fixture *f, const pcurv_env *e)
{
    static const size_t blocks[] = {5, 5, 5, 3, 3, 2};
    pcurv_options bsgs = PCURV_INIT, single = PCURV_INIT, always = PCURV_INIT;
    pcurv_syntax syntax = PCURV_INIT;
    const uint64_t one[4] = {1, 0, 1, 0};
    uint64_t out[600];
    size_t size;
    bsgs.mode = PCURV_MODE_PROVE;
    bsgs.method = PCURV_METHOD_BSGS;
    single.mode = PCURV_MODE_SINGLE_POINT;
    single.method = PCURV_METHOD_WALK;
    always.multiple = PCURV_MULTIPLE_ALWAYS;
    syntax.values = "a=1/2";
    syntax.homogenize = 1;
    switch (number) {
    case 0: return pcurv_ext_init(&f->ext, f->tower, 2, e);
    case 1: return pcurv_ext_minpoly(out, &size, one, &f->ext, e);
    case 2: return pcurv_poly_set(&f->poly, f->small, f->words, 5, e);
    case 3: return pcurv_poly_add(&f->poly, &f->a, &f->b, e);
    case 4: return pcurv_poly_sub(&f->poly, &f->poly, &f->b, e);
    case 5: return pcurv_poly_mul(&f->poly, &f->long_poly, &f->long_poly, e);
    case 6: return pcurv_poly_mul_middle(&f->poly, &f->a, &f->b, 300, 60, e);
    case 7: return pcurv_poly_divrem(&f->poly, f->polys, &f->a, &f->b, e);
    case 8: return pcurv_poly_gcd(&f->poly, &f->b, &f->short_polys[2], e);
    case 9: return pcurv_poly_taylor_shift(&f->poly, &f->long_poly, one, e);
    case 10: return pcurv_poly_interpolate(&f->poly, f->small, f->words, f->words, 4, e);
    case 11: return pcurv_poly_crt(&f->poly, f->short_polys, f->short_polys, 4, e);
    case 12: return pcurv_poly_shift_samples(out, f->small, f->words, 50, 7, 300, e);
    case 13: return pcurv_poly_parse(&f->poly, f->tower, "(x + g)^3/g", "x", e);
    case 14: return pcurv_mat_set(&f->mat, f->small, 8, 8, f->words, e);
    case 15: return pcurv_mat_mul(&f->mat, &f->mat, &f->mat, e);
    case 16: return pcurv_mat_kernel(&f->mat, &f->mat, e);
    case 17: return pcurv_mat_mul(&f->mat, &f->wide, &f->wide, e);
    case 18: return pcurv_mat_rank(&size, &f->wide, e);
    case 19: return pcurv_mat_inverse(&f->mat, &f->square, e);
    case 20: return pcurv_mat_invariant_factors(f->polys, &f->wide, e);
    case 21: return pcurv_mat_charpoly(&f->poly, &f->square, e);
    case 22: return pcurv_mat_minpoly(&f->poly, &f->wide, e);
    case 23: return pcurv_mat_factorial(&f->mat, f->short_polys, 2, 3, 300, PCURV_METHOD_AUTO, e);
    case 24: return pcurv_equation_operator(&f->equation, f->small, f->words, 2, 2, e);
    case 25: return pcurv_equation_system(&f->equation, f->small, f->words, 2, 2, e);
    case 26: return pcurv_equation_parse(&f->equation, f->small, TANGLED, e);
    case 27: return pcurv_source_read(&f->read, "theta^3 - x/(1 - x)", 19, NULL, e);
    case 28: return pcurv_source_reduce(&f->equation, &f->source, f->tower, e);
    case 29: return pcurv_invariants(&f->result, &f->nilpotent, NULL, e);
    case 30: return pcurv_invariants(&f->result, &f->dense, &bsgs, e);
    case 31: return pcurv_invariants(&f->result, &f->system, &single, e);
    case 32: return pcurv_charpoly(&f->result, &f->system, NULL, e);
    case 33: return pcurv_invariants(&f->result, &f->first_order, NULL, e);
    case 34: return pcurv_black_box_invariants(&f->result, &f->box, NULL, e);
    case 35: return pcurv_at(&f->local, &f->dense, one, NULL, e);
    case 36: return pcurv_whole_matrix(&f->whole, &f->system, NULL, e);
    case 37: return pcurv_equation_parse(&f->equation, f->small, "x*Dx^2 + 30*Dx", e);
    case 38: return pcurv_whole_matrix(&f->whole, &f->equation, NULL, e);
    case 39: return pcurv_source_read(&f->read, "{y' = a y + 1/x, y(0) = 1}", 26, &syntax, e);
    case 40: return pcurv_equation_parse(&f->equation, f->small, "[[1/x]]/x + [[1/(x + 1)]]", e);
    case 41: return pcurv_equation_parse(&f->equation, f->small, "(x^3 + 1)*Dx^2 + x^5*Dx + 1", e);
    case 42: return pcurv_invariants(&f->result, &f->equation, &always, e);
    case 43: return pcurv_equation_parse(&f->equation, f->small, "x^2*(x - 1)*Dx^2 + x*Dx + 1", e);
    case 44: return pcurv_whole_matrix(&f->whole, &f->equation, NULL, e);
    case 45: return pcurv_symmetric_power(&f->verdict, blocks, 6, 21, e);
    default: return number < 73 ? later_call(number - 46, f, e) : last_call(number - 73, f, e);
    }
}

/* Counts down to one refusal, by the allocator or by the progress callback. */
typedef struct {
    size_t countdown, live;
    int cancels, fired;
} saboteur;

static int strikes(saboteur *s)
{
    const int now = !s->fired && !s->countdown--;
    s->fired |= now;
    return now;
}

static void *counting_allocate(void *state, size_t bytes)
{
    saboteur *s = (saboteur *)state;
    if (!s->cancels && strikes(s)) return NULL;
    s->live += bytes;
    return malloc(bytes);
}

static void counting_release(void *state, void *memory, size_t bytes)
{
    ((saboteur *)state)->live -= bytes;
    free(memory);
}

static int counting_progress(void *state, uint64_t done, uint64_t total)
{
    saboteur *s = (saboteur *)state;
    CHECK(done <= total);
    return s->cancels && strikes(s);
}

/* Strikes each call at every point in turn. The outputs, which hold the results of earlier calls,
 * must stay as they were, to the byte, and so must the memory in use. */
static void sabotage(int cancels)
{
    fixture *f = make_fixture(), *before = (fixture *)scratch(sizeof *f / sizeof(uint64_t));
    saboteur s = {0, 0, cancels, 0};
    pcurv_env e = env;
    size_t total = 0;
    e.allocator.allocate = counting_allocate;
    e.allocator.release = counting_release;
    e.allocator.state = e.progress_state = &s;
    e.progress = counting_progress;
    e.parallel_for = backwards_for;
    e.threads = 2;
    for (int number = 0; number < CALLS; number++) {
        size_t step = 0;
        /* Where steps are sampled, each is later than the last by this fraction of it. */
        const size_t part = quick ? 2 : number >= CALLS - SAMPLED_CALLS ? 4 : SIZE_MAX;
        for (;; step += 1 + step / part, total++) {
            const size_t live = s.live;
            CASE("call %d, step %u", number, (unsigned)step);
            memcpy(before, f, sizeof *f);
            s.countdown = step;
            s.fired = 0;
            const pcurv_status status = call(number, f, &e);
            if (!s.fired) {
                OK(status);
                break;
            }
            CHECK(status == (cancels ? PCURV_CANCELLED : PCURV_NO_MEMORY) &&
                  error.status == status);
            CHECK(s.live == live && !memcmp((const char *)before, (const char *)f, sizeof *f));
        }
        CHECK(step || cancels);
    }
    clear_fixture(f);
    CHECK(s.live == 0 && total > 50);
}

static void test_every_allocation_fails(void)
{
    sabotage(0);
}

static void test_every_progress_call_cancels(void)
{
    sabotage(1);
}

static void test_wrong_fields(void)
{
    static const pcurv_ff blank = PCURV_INIT;
    const uint64_t reducible[] = {100, 0, 1}, flat[] = {1, 1, 101};
    const pcurv_ff *small = field_of(101, 1);
    pcurv_ff field;
    pcurv_ext ext;
    pcurv_env odd = env;
    REFUSED(pcurv_ff_init(&field, 91, &env), PCURV_INVALID, "91 is not prime");
    REFUSED(pcurv_ff_init(&field, UINT64_MAX - 58, &env), PCURV_INVALID, "2^62");
    REFUSED(pcurv_ff_init(NULL, 7, &env), PCURV_INVALID, "null");
    REFUSED(pcurv_ff_init_modulus(&field, 101, reducible, 2, &env), PCURV_INVALID, "reducible");
    REFUSED(pcurv_ff_init_modulus(&field, 101, flat, 2, &env), PCURV_INVALID, "leading");
    REFUSED(pcurv_ff_init_modulus(&field, 101, flat, 0, &env), PCURV_INVALID, "at least 1");
    REFUSED(pcurv_ff_init_modulus(&field, 101, NULL, SIZE_MAX, &env), PCURV_LIMIT, "limit");
    REFUSED(pcurv_ext_init(&ext, small, SIZE_MAX, &env), PCURV_LIMIT, "limit");
    REFUSED(pcurv_ext_init(&ext, &blank, 2, &env), PCURV_INVALID, "not initialized");
    CHECK(pcurv_ff_init(&field, 1, NULL) == PCURV_INVALID);
    odd.allocator.release = counting_release;
    REFUSED(pcurv_ff_init(&field, 7, &odd), PCURV_INVALID, "both");
    odd = env;
    odd.backend =
        pcurv_backend_available(PCURV_BACKEND_NEON) ? PCURV_BACKEND_AVX2 : PCURV_BACKEND_NEON;
    REFUSED(pcurv_ff_init(&field, 7, &odd), PCURV_INVALID, "back end");
    for (int a = 0; a <= PCURV_NO_OPERATOR; a++)
        for (int b = 0; b < a; b++)
            CHECK(strcmp(pcurv_status_text((pcurv_status)a), pcurv_status_text((pcurv_status)b)));
}

static void test_wrong_arguments(void)
{
    fixture *f = make_fixture();
    const size_t huge = (size_t)1 << 4 * sizeof(size_t); /* whose square wraps around to 0 */
    const uint64_t zeros[8] = {0}, unreduced = 101;
    pcurv_options options = PCURV_INIT;
    pcurv_cost cost;
    REFUSED(pcurv_poly_mul(&f->poly, &f->a, &f->long_poly, &env), PCURV_INVALID,
            "different fields");
    REFUSED(pcurv_poly_add(&f->poly, &f->a, f->polys, &env), PCURV_INVALID, "not initialized");
    REFUSED(pcurv_poly_add(NULL, &f->a, &f->a, &env), PCURV_INVALID, "null");
    REFUSED(pcurv_poly_set(&f->poly, f->small, &unreduced, 1, &env), PCURV_INVALID, "not reduced");
    REFUSED(pcurv_poly_set(&f->poly, f->small, zeros, SIZE_MAX / 4, &env), PCURV_LIMIT,
            "too large");
    REFUSED(pcurv_poly_interpolate(&f->poly, f->small, zeros, zeros, 2, &env), PCURV_SINGULAR,
            "equal");
    REFUSED(pcurv_poly_shift_samples(f->words, f->small, f->words, 101, 0, 1, &env), PCURV_INVALID,
            "below p");
    REFUSED(pcurv_poly_shift_samples(f->words, f->small, f->words, 1, 0, SIZE_MAX, &env),
            PCURV_NO_MEMORY, "budget");
    REFUSED(pcurv_poly_parse(&f->poly, f->small, "1/x", "x", &env), PCURV_SYNTAX,
            "not a polynomial");
    OK(pcurv_poly_set(&f->poly, f->small, NULL, 0, &env));
    REFUSED(pcurv_poly_divrem(f->polys, NULL, &f->a, &f->poly, &env), PCURV_SINGULAR, "zero");
    REFUSED(pcurv_poly_divrem(f->polys, f->polys, &f->a, &f->b, &env), PCURV_INVALID, "the same");

    REFUSED(pcurv_mat_set(&f->mat, f->small, huge, huge, NULL, &env), PCURV_NO_MEMORY, "budget");
    REFUSED(pcurv_mat_set(&f->mat, f->small, huge, huge, zeros, &env), PCURV_LIMIT, "too large");
    REFUSED(pcurv_mat_factorial(&f->mat, f->short_polys, huge, 0, 1, PCURV_METHOD_AUTO, &env),
            PCURV_NO_MEMORY, "budget");
    REFUSED(pcurv_mat_mul(&f->mat, &f->square, &f->wide, &env), PCURV_INVALID, "different fields");
    OK(pcurv_mat_set(&f->mat, f->small, 2, 3, NULL, &env));
    REFUSED(pcurv_mat_mul(&f->mat, &f->mat, &f->mat, &env), PCURV_INVALID, "3 columns");
    REFUSED(pcurv_mat_charpoly(&f->poly, &f->mat, &env), PCURV_INVALID, "not square");

    REFUSED(pcurv_equation_operator(&f->equation, f->small, zeros, 1, 1, &env), PCURV_INVALID,
            "leading coefficient is zero");
    REFUSED(pcurv_equation_system(&f->equation, f->small, zeros, 1, 1, &env), PCURV_INVALID,
            "denominator is zero");
    REFUSED(pcurv_equation_operator(&f->equation, f->small, f->words, 0, 1, &env), PCURV_INVALID,
            "order");
    REFUSED(pcurv_equation_operator(&f->equation, f->small, zeros, huge - 1, huge - 1, &env),
            PCURV_LIMIT, "too large");
    REFUSED(pcurv_equation_system(&f->equation, f->small, zeros, huge, SIZE_MAX, &env), PCURV_LIMIT,
            "too large");
    REFUSED(pcurv_invariants(&f->result, &f->equation, NULL, &env), PCURV_INVALID, "empty");
    REFUSED(pcurv_source_reduce(&f->equation, &f->read, f->small, &env), PCURV_INVALID, "empty");
    REFUSED(pcurv_at(&f->local, &f->dense, NULL, NULL, &env), PCURV_INVALID, "null");
    REFUSED(pcurv_whole_matrix(&f->whole, &f->first_order, NULL, &env), PCURV_NO_MEMORY,
            "the whole matrix needs");
    REFUSED(pcurv_estimate(&cost, &f->first_order, PCURV_JOB_WHOLE_MATRIX, NULL, &env),
            PCURV_NO_MEMORY, "whole matrix");
    REFUSED(pcurv_solutions(&f->basis, &f->first_order, NULL, &env), PCURV_NO_MEMORY, "budget");
    REFUSED(pcurv_factorize(&f->factorization, &f->system, NULL, &env), PCURV_INVALID, "system");
    REFUSED(pcurv_source_factorize(&f->factorization, &f->source, NULL, &env), PCURV_INVALID,
            "system");
    REFUSED(pcurv_source_lift(&f->exact, &f->read, &env), PCURV_INVALID, "empty");
    REFUSED(pcurv_source_lift(NULL, &f->source, &env), PCURV_INVALID, "null");
    REFUSED(pcurv_source_guess(NULL, "1", 1, NULL, &env), PCURV_INVALID, "null");
    options.error_bits = 1001;
    REFUSED(pcurv_charpoly(&f->result, &f->dense, &options, &env), PCURV_INVALID, "error_bits");
    f->box.size = SIZE_MAX;
    REFUSED(pcurv_black_box_invariants(&f->result, &f->box, NULL, &env), PCURV_NO_MEMORY, "budget");
    clear_fixture(f);
}

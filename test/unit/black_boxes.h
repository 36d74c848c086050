/* The search over points, on polynomial matrices: its certificate, its error bound, its checks. */

typedef enum { HONEST, FAILS, UNSET, NOT_MONIC, WRONG_SIZE, NOT_DIVIDING, WRONG_FIELD } misconduct;

typedef struct {
    size_t size;
    pcurv_poly entries[9];
    misconduct conduct;
} poly_matrix;

static pcurv_status poly_matrix_factors(void *state, pcurv_poly *factors, const uint64_t *point,
                                        const pcurv_ext *ext)
{
    static const char *const lies[][2] = {{"1", "2*T^2"}, {"T", "T^2"}, {"T", "T + 1"}, {"T", "T"}};
    const poly_matrix *m = (const poly_matrix *)state;
    pcurv_mat value = PCURV_INIT;
    if (m->conduct == FAILS || m->conduct == UNSET)
        return m->conduct == FAILS ? PCURV_SINGULAR : PCURV_OK;
    for (size_t i = 0; m->conduct && i < 2; i++)
        OK(pcurv_poly_parse(factors + i, m->conduct == WRONG_FIELD ? field_of(3, 1) : &ext->field,
                            lies[m->conduct - NOT_MONIC][i], "T", NULL));
    if (m->conduct) return PCURV_OK;
    pcurv_status status = pcurv_mat_set(&value, &ext->field, m->size, m->size, NULL, NULL);
    for (size_t i = 0; !status && i < m->size * m->size; i++)
        pcurv_i_ext_evaluate(value.entries + i * ext->field.degree, m->entries[i].coeffs, 1,
                             m->entries[i].length, point, ext);
    if (!status) status = pcurv_mat_invariant_factors(factors, &value, NULL);
    pcurv_mat_clear(&value);
    return status;
}

/* `texts` has the entries of a 2 by 2 matrix. */
static pcurv_black_box box_of(poly_matrix *m, const char *const texts[4], uint64_t degree_bound,
                              uint64_t unlucky_bound, const pcurv_ff *field)
{
    pcurv_black_box box = PCURV_INIT;
    m->size = 2;
    for (size_t i = 0; i < 4; i++) OK(pcurv_poly_parse(m->entries + i, field, texts[i], "X", &env));
    box.field = field;
    box.size = 2;
    box.degree_bound = degree_bound;
    box.unlucky_bound = unlucky_bound;
    box.factors_at = poly_matrix_factors;
    box.state = m;
    return box;
}

static void test_black_box_modes(void)
{
    static const char *const texts[] = {"X", "X^3 + X", "0", "X"};
    poly_matrix m = PCURV_INIT;
    pcurv_result result = PCURV_INIT;
    pcurv_options options = PCURV_INIT;
    for (size_t round = 0; round < 18; round++) {
        const pcurv_ff *field = field_of(round % 2 ? 2 : 1000003, 1 + round / 6);
        const pcurv_black_box box = box_of(&m, texts, 2, 3, field);
        options.mode = (pcurv_mode)(round % 3);
        OK(pcurv_black_box_invariants(&result, &box, &options, &env));
        CHECK(
            !strcmp(text_of(&result), round % 2 ? "[[T^2 + X^2, 1]]" : "[[T^2 - 2*X*T + X^2, 1]]"));
        CHECK(result.proved && (options.mode != PCURV_MODE_SINGLE_POINT || result.points == 1));
    }
    clear_polys(m.entries, 4);
    pcurv_result_clear(&result);
}

static void test_black_boxes_that_lie(void)
{
    static const char *const complaints[] = {"",       "failed", "unset",           "monic",
                                             "add up", "divide", "different fields"};
    static const char *const cubic[] = {"X^3", "1", "0", "0"}, *const often_unlucky[] = {
                                                                   "0", "X^6 - 1", "0", "0"};
    poly_matrix m = PCURV_INIT;
    pcurv_result result = PCURV_INIT;
    pcurv_options options = PCURV_INIT;
    pcurv_black_box box = box_of(&m, cubic, 2, 0, field_of(101, 1));
    REFUSED(pcurv_black_box_invariants(&result, &box, NULL, &env), PCURV_INVALID, "contradict");
    for (int lie = FAILS; lie <= WRONG_FIELD; lie++) {
        m.conduct = (misconduct)lie;
        REFUSED(pcurv_black_box_invariants(&result, &box, NULL, &env),
                lie == FAILS ? PCURV_SINGULAR : PCURV_INVALID, complaints[lie]);
    }
    m.conduct = HONEST;
    box = box_of(&m, often_unlucky, 8, 2, field_of(7, 1));
    options.mode = PCURV_MODE_PROVE;
    REFUSED(pcurv_black_box_invariants(&result, &box, &options, &env), PCURV_INVALID,
            "more unlucky points");
    box.unlucky_bound = 600;
    options.mode = PCURV_MODE_SINGLE_POINT;
    REFUSED(pcurv_black_box_invariants(&result, &box, &options, &env), PCURV_LIMIT, "degree 601");
    clear_polys(m.entries, 4);
}

/* Counts the wrong answers over many seeds. The rate must stay below epsilon, and the inputs must
 * be hard enough that at epsilon = 1/2 it is not zero. A proof is never wrong. */
static void check_failure_rate(const pcurv_black_box *box, const pcurv_equation *equation,
                               const char *right)
{
    const size_t seeds = quick ? 25 : 600;
    pcurv_result result = PCURV_INIT;
    pcurv_options options = PCURV_INIT;
    for (unsigned bits = 0; bits <= 3; bits++) {
        size_t wrong = 0;
        options.mode = bits ? PCURV_MODE_MONTE_CARLO : PCURV_MODE_PROVE;
        options.error_bits = bits;
        for (options.seed = 0; options.seed < seeds; options.seed++) {
            OK(box ? pcurv_black_box_invariants(&result, box, &options, &env)
                   : pcurv_invariants(&result, equation, &options, &env));
            const int mistaken = strcmp(text_of(&result), right) != 0;
            CHECK(result.proved ? !mistaken : bits && result.error_bits == bits);
            wrong += (size_t)mistaken;
        }
        CASE("epsilon 2^-%u: %u wrong of %u", bits, (unsigned)wrong, (unsigned)seeds);
        CHECK(wrong << bits < seeds && (bits != 1 || quick || wrong > 0));
    }
    pcurv_result_clear(&result);
}

/* In both, every root of x^24 - 1 is unlucky, which is as many as the bound allows. */
static void test_monte_carlo_bound(void)
{
    static const char *const texts[] = {"0", "X^24 - 1", "0", "0"};
    const pcurv_ff *field = field_of(73, 1);
    poly_matrix m = PCURV_INIT;
    pcurv_equation equation = PCURV_INIT;
    const pcurv_black_box box = box_of(&m, texts, 0, 24, field);
    check_failure_rate(&box, NULL, "[[T^2, 1]]");
    OK(pcurv_equation_parse(&equation, field, "[[x^24 - 1, 0], [0, 0]]", &env));
    check_failure_rate(NULL, &equation, "[[T^2 + (X^24 - 1)*T, 1]]");
    clear_polys(m.entries, 4);
    pcurv_equation_clear(&equation);
}

static void test_certificate_bounds(void)
{
    static const size_t cases[][6] = {/* a profile, W, and the sum for F */
                                      {4, 0, 0, 0, 0, 6},
                                      {1, 1, 1, 1, 1, 0},
                                      {2, 2, 0, 0, 3, 2},
                                      {3, 1, 0, 0, 6, 3},
                                      {2, 1, 1, 0, 3, 1}};
    pcurv_i_box box = PCURV_INIT;
    box.size = 4;
    box.unlucky = 10;
    box.unlucky_per_pair = 1;
    for (size_t i = 0; i < COUNT(cases); i++)
        CHECK(pcurv_i_certificate_bound(&box, cases[i]) == 10 * cases[i][4] &&
              pcurv_i_unlucky_bound(&box, cases[i]) == 10 * cases[i][5]);
}

/* Factors and solutions over F_q(x), on operators whose structure is planted or known. */

static void test_polynomial_factors(void)
{
    for (size_t round = 0; round < (quick ? 10 : 80); round++) {
        const pcurv_ff *field = some_field(round);
        pcurv_poly a = PCURV_INIT, piece = PCURV_INIT;
        pcurv_i_prime_powers found = PCURV_INIT;
        CASE("round %u", (unsigned)round);
        random_poly(&a, 1 + below(9), field);
        random_poly(&piece, 2 + below(3), field);
        for (size_t k = below(4); k--;) OK(pcurv_poly_mul(&a, &a, &piece, &env));
        pcurv_i_poly rest = pcurv_i_view(a.coeffs, a.length, field);
        OK(pcurv_i_poly_factor(&scratch_work, &found, rest, a.length, field));
        for (size_t at = 0; at < found.count; at++) {
            const pcurv_i_prime_power *f = found.items + at;
            pcurv_ff made;
            if (field->degree == 1)
                CHECK(!pcurv_ff_init_modulus(&made, field->p, f->poly.coeffs, f->poly.length - 1,
                                             &env));
            for (size_t k = 0; k <= f->multiplicity; k++) {
                pcurv_i_poly quotient = PCURV_INIT, remainder = PCURV_INIT;
                OK(pcurv_i_poly_divide(&scratch_work, &quotient, &remainder, rest, f->poly, field));
                CHECK(!remainder.length == (k < f->multiplicity));
                if (!remainder.length) rest = quotient;
            }
        }
        CHECK(rest.length == 1);
        pcurv_poly_clear(&a);
        pcurv_poly_clear(&piece);
    }
}

static pcurv_i_ore ore_of_text(pcurv_i_ore_ring *ring, const char *text)
{
    pcurv_equation equation = PCURV_INIT;
    pcurv_i_ore out = PCURV_INIT;
    OK(pcurv_equation_parse(&equation, ring->field, text, &env));
    OK(pcurv_i_ore_of(ring, &out, &equation));
    pcurv_equation_clear(&equation);
    return out;
}

/* An operator that is irreducible over Q(x), and modulo a large prime has no small factor. Their
 * p-curvatures are zero, nilpotent or neither. Unless `fixed`, it has a random parameter. */
static const char *irreducible_piece(int fixed)
{
    static const char *const pieces[] = {"(x - %d)*Dx - 1/2",
                                         "(x - %d)*Dx + 2",
                                         "x^2*Dx - %d",
                                         "Dx^2 - x - %d",
                                         "theta^2 - %d*x*(theta + 1/2)^2",
                                         "theta^2 - %d*x*(theta + 1/3)*(theta + 2/3)",
                                         "theta*(theta - 1/2) - %d*x*(theta + 1/6)*(theta - 1/6)",
                                         "theta^3 - %d*x*(theta + 1/2)^3",
                                         "theta^2 - %d*x"};
    char *text = (char *)scratch(10);
    snprintf(text, 80, pieces[below(COUNT(pieces))], fixed ? 1 : 1 + (int)below(4));
    return text;
}

/* Whether the monic forms of the factors multiply to that of `a`. */
static int multiplies_to(pcurv_i_ore_ring *ring, const pcurv_i_ore *factors, size_t count,
                         pcurv_i_ore *a)
{
    pcurv_i_ore product = PCURV_INIT;
    for (size_t i = 0; i < count; i++) {
        pcurv_i_ore monic = PCURV_INIT;
        OK(pcurv_i_ore_set(ring, &monic, factors + i));
        OK(pcurv_i_denominator_mul(ring, &monic.denominator, monic.rows[monic.count - 1]));
        if (i) OK(pcurv_i_ore_mul(ring, &product, &monic, 0));
        if (!i) product = monic;
    }
    return same_ore(ring, &product, a);
}

/* Factors `a`, and checks the product. */
static void factor_ore(pcurv_factorization *out, pcurv_i_ore_ring *ring, pcurv_i_ore *a,
                       size_t degree)
{
    pcurv_equation equation;
    pcurv_options options = PCURV_INIT;
    pcurv_i_ore factors[12] = {PCURV_INIT};
    options.max_degree = degree;
    OK(pcurv_i_ore_normalize(ring, a));
    OK(pcurv_i_operator_view(ring->w, &equation, a, ring->field));
    OK(pcurv_factorize(out, &equation, &options, &env));
    for (size_t i = 0; i < out->count; i++)
        OK(pcurv_i_ore_of(ring, factors + i, &out->factors[i].equation));
    CHECK(multiplies_to(ring, factors, out->count, a));
}

/* An operator with a right factor within the bound must never be said to have none. At a large
 * prime, one made of known pieces must nearly always come apart into them. */
static void test_planted_factors(void)
{
    static const size_t fields[][2] = {{100003, 1}, {211, 1}, {10007, 2}, {65537, 1},
                                       {7, 1},      {2, 3},   {1009, 1}};
    pcurv_factorization list = PCURV_INIT;
    size_t known = 0, complete = 0;
    for (size_t round = 0; round < 420; round++) {
        const pcurv_ff *field = field_of(fields[round % 7][0], fields[round % 7][1]);
        const uint64_t mark = pcurv_i_mark(&scratch_work);
        pcurv_i_ore_ring ring = pcurv_i_ore_ring_over(&scratch_work, field);
        const int random = field->p < 100 || round % 3 == 2, fixed = below(4) == 0;
        pcurv_i_ore parts[2];
        for (int i = 0; i < 2; i++)
            parts[i] = random ? random_ore(&ring, below(3), 1 + below(2))
                              : ore_of_text(&ring, irreducible_piece(fixed));
        pcurv_i_ore a = round % 2 ? common_multiple(&ring, parts, parts + 1)
                                  : ore_product(&ring, parts, parts + 1);
        const size_t degree = pcurv_i_max(pcurv_i_ore_degree(parts + 1), 1);
        CASE("round %u", (unsigned)round);
        factor_ore(&list, &ring, &a, below(2) ? degree : 0);
        if (list.count == 1 && a.count > parts[1].count)
            CHECK(list.factors->verdict == PCURV_UNDECIDED ||
                  (list.factors->verdict == PCURV_NO_SMALL_FACTOR && list.max_degree < degree));
        const int telling = !random && field->p > 10000 && a.count > parts[1].count;
        known += (size_t)telling;
        complete += (size_t)(telling && list.count >= 2);
        pcurv_i_release(&scratch_work, mark);
    }
    CASE("%u of %u", (unsigned)complete, (unsigned)known);
    CHECK(known && 10 * complete >= 9 * known);
    pcurv_factorization_clear(&list);
}

static void test_known_factors(void)
{
    pcurv_i_ore_ring ring = pcurv_i_ore_ring_over(&scratch_work, field_of(100003, 1));
    pcurv_factorization list = PCURV_INIT;
    pcurv_i_ore a = ore_of_text(&ring, "Dx^2 - x");
    factor_ore(&list, &ring, &a, 0);
    CHECK(list.count == 1 && list.factors->verdict == PCURV_IRREDUCIBLE);

    /* Modulo p this has a factor, of degree about p / 2. */
    a = ore_of_text(&ring, "theta^2 - x*(theta + 1/2)^2");
    factor_ore(&list, &ring, &a, 0);
    CHECK(list.count == 1 && list.factors->verdict == PCURV_NO_SMALL_FACTOR);
    CHECK(list.max_degree == list.wanted_degree && list.max_degree >= 34);

    /* Two blocks of one length, which only the logarithms at a singular point tell apart. */
    const pcurv_i_ore other = ore_of_text(&ring, "theta^2 - 3*x*(theta + 1/3)*(theta + 2/3)");
    pcurv_i_ore both = common_multiple(&ring, &a, &other);
    factor_ore(&list, &ring, &both, 0);
    CHECK(list.count == 2 && list.factors[0].verdict && list.factors[1].verdict);

    ring.field = field_of(53, 1);
    a = ore_of_text(&ring, "theta^2 - x*(theta + 1/2)^2");
    factor_ore(&list, &ring, &a, 0);
    CHECK(list.count == 1 && list.max_degree < 26 && list.wanted_degree >= 34);
    pcurv_factorization_clear(&list);
}

/* Whether y, or the column at y, solves the equation. */
static int is_solution(const pcurv_equation *equation, const pcurv_poly *y)
{
    const size_t r = equation->order;
    pcurv_poly sum = PCURV_INIT, derivative = PCURV_INIT;
    int holds = 1;
    for (size_t i = 0; i < (equation->is_system ? r : 1); i++) {
        OK(pcurv_poly_set(&sum, equation->field, NULL, 0, &env));
        OK(pcurv_poly_add(&derivative, &sum, y + i, &env));
        for (size_t j = 0; j < r; j++) {
            add_product(&sum, equation->coeffs + i * r + j,
                        equation->is_system ? y + j : &derivative, equation->is_system ? -1 : 1);
            if (!equation->is_system || !j) scaled_derivative(&derivative, &derivative, 1);
        }
        add_product(&sum, equation->coeffs + equation->count - 1, &derivative, 1);
        holds &= !sum.length;
    }
    pcurv_poly_clear(&sum);
    pcurv_poly_clear(&derivative);
    return holds;
}

/* Solutions are independent over F_q(x^p) if their leading terms differ in entry, or in degree
 * modulo p. There must be as many as the p-curvature says. */
static void test_solutions(void)
{
    static const uint64_t primes[] = {2, 3, 5, 7, 13, 101};
    pcurv_equation equation = PCURV_INIT;
    pcurv_basis basis = PCURV_INIT;
    pcurv_result result = PCURV_INIT;
    size_t total = 0;
    for (size_t round = 0; round < (quick ? 60 : 900); round++) {
        const pcurv_ff *field = field_of(primes[round % 6], round % 5 ? 1 : 2);
        const int system = round % 7 < 2;
        CASE("round %u", (unsigned)round);
        if (field->p > 3 && !system && below(2))
            OK(pcurv_equation_parse(&equation, field, irreducible_piece(0), &env));
        else
            random_equation(&equation, below(field->p < 5 ? 5 : 2), 1 + below(3), system, field);
        OK(pcurv_solutions(&basis, &equation, NULL, &env));
        OK(pcurv_invariants(&result, &equation, NULL, &env));
        CHECK(basis.count == result.solutions && basis.width == (system ? equation.order : 1));
        size_t places[3];
        for (size_t i = 0; i < basis.count; i++, total++) {
            const pcurv_poly *y = basis.polys + i * basis.width;
            size_t top = 0;
            for (size_t j = 0; j < basis.width; j++) top = y[j].length >= y[top].length ? j : top;
            places[i] = y[top].length % (size_t)field->p * 3 + top;
            CHECK(y[top].length && is_solution(&equation, y));
            for (size_t k = 0; k < i; k++) CHECK(places[k] != places[i]);
        }
    }
    CHECK(total > (quick ? 15 : 300));
    pcurv_equation_clear(&equation);
    pcurv_basis_clear(&basis);
    pcurv_result_clear(&result);
}

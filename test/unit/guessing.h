/* Order bases against linear algebra, and the division of operators against their product. */

typedef pcurv_status (*basis_method)(pcurv_i_work *, pcurv_i_poly_matrix *, size_t *, size_t,
                                     pcurv_i_poly_matrix, size_t, pcurv_i_narrowing *,
                                     const pcurv_ff *);

/* The dimension of the solutions of shifted degree at most `bound` to the first conditions. */
static size_t solution_count(pcurv_i_poly_matrix f, const size_t *shifts, size_t bound,
                             size_t conditions, const pcurv_ff *field)
{
    const size_t s = field->degree, width = f.length * f.columns;
    uint64_t *matrix = scratch(f.rows * (bound + 1) * width * s);
    size_t rows = 0;
    for (size_t i = 0; i < f.rows; i++)
        for (size_t k = 0; k + shifts[i] <= bound; k++, rows++)
            if (k < f.length)
                pcurv_i_copy(matrix + (rows * width + k * f.columns) * s,
                             pcurv_i_poly_matrix_at(f, i, 0, 0, field),
                             (width - k * f.columns) * s);
    rows -= pcurv_i_echelon(&scratch_work, matrix, NULL, rows, width, conditions, field);
    pcurv_i_drop(&scratch_work, matrix);
    return rows;
}

static void check_basis(basis_method method, size_t precision, const pcurv_ff *field)
{
    const size_t s = field->degree, m = 1 + below(5), n = 1 + below(3),
                 limit = below(precision * n / m + 8);
    const pcurv_i_poly_matrix f = {random_elements(m * n * precision, field), m, n, precision};
    size_t shifts[5], degrees[5];
    pcurv_i_narrowing narrowing = {(size_t *)scratch(limit + 1), 0};
    pcurv_i_poly_matrix basis;
    pcurv_i_work w;
    for (size_t i = 0, sparse = below(3); sparse && i < m * n * precision; i++)
        if (sparse == 1 ? below(4) != 0 : i % (n * precision) > 3 * n)
            pcurv_i_zero(f.coeffs + i * s, s);
    for (size_t i = 0; i < m; i++) degrees[i] = shifts[i] = below(6);
    OK(pcurv_i_begin(&w, &env));
    OK(method(&w, &basis, degrees, limit, f, precision, &narrowing, field));
    for (size_t i = 0; i < m; i++) {
        uint64_t *sum = scratch((precision * n + 1) * s), *term = sum + precision * n * s;
        size_t degree = 0, used = 0;
        for (size_t j = 0; j < m; j++) {
            for (size_t k = 0; k < basis.length; k++) {
                const uint64_t *c = pcurv_i_poly_matrix_at(basis, i, j, k, field);
                if (!pcurv_ff_is_zero(c, field)) {
                    degree = pcurv_i_max(degree, k + shifts[j]);
                    used = 1;
                }
                for (size_t e = k * n; e < precision * n; e++) {
                    pcurv_ff_mul(term, c,
                                 pcurv_i_poly_matrix_at(f, j, 0, 0, field) + (e - k * n) * s,
                                 field);
                    pcurv_ff_add(sum + e * s, sum + e * s, term, field);
                }
            }
        }
        CHECK(degrees[i] > limit
                  ? !used
                  : used && degree == degrees[i] && pcurv_i_all_zero(sum, precision * n * s));
    }
    for (size_t bound = limit, round = 0; round < 2; round++, bound = below(limit + 1)) {
        size_t count = 0;
        for (size_t i = 0; i < m; i++) count += degrees[i] <= bound ? bound - degrees[i] + 1 : 0;
        CHECK(count == solution_count(f, shifts, bound, precision * n, field));
        const size_t last = pcurv_i_last_narrowing(&narrowing, bound);
        CHECK(count == solution_count(f, shifts, bound, last, field));
        CHECK(!last || count < solution_count(f, shifts, bound, last - 1, field));
    }
    pcurv_i_end(&w, PCURV_OK);
}

static pcurv_status halving_basis(pcurv_i_work *w, pcurv_i_poly_matrix *out, size_t *degrees,
                                  size_t limit, pcurv_i_poly_matrix f, size_t precision,
                                  pcurv_i_narrowing *narrowing, const pcurv_ff *field)
{
    return pcurv_i_order_basis_halving(w, out, degrees, limit, f, precision, 1 + below(30),
                                       narrowing, field);
}

static void order_bases(void)
{
    for (size_t round = 0; round < (quick ? 20 : 150); round++) {
        CASE("back end %d, round %u", (int)env.backend, (unsigned)round);
        check_basis(pcurv_i_order_basis_steps, 1 + below(25), some_field(round));
        check_basis(halving_basis, 1 + below(60), some_field(round));
    }
}

static void test_order_bases(void)
{
    on_every_backend(order_bases);
}

static pcurv_i_ore random_ore(pcurv_i_ore_ring *ring, size_t degree, size_t order)
{
    pcurv_equation equation = PCURV_INIT;
    pcurv_i_ore out = PCURV_INIT;
    random_equation(&equation, degree, order, 0, ring->field);
    OK(pcurv_i_ore_of(ring, &out, &equation));
    pcurv_equation_clear(&equation);
    return out;
}

static pcurv_i_ore ore_product(pcurv_i_ore_ring *ring, const pcurv_i_ore *a, const pcurv_i_ore *b)
{
    pcurv_i_ore out = PCURV_INIT;
    OK(pcurv_i_ore_set(ring, &out, a));
    OK(pcurv_i_ore_mul(ring, &out, b, 0));
    return out;
}

/* Whether two operators agree up to a rational factor. Normalizes both. */
static int same_ore(pcurv_i_ore_ring *ring, pcurv_i_ore *a, pcurv_i_ore *b)
{
    OK(pcurv_i_ore_normalize(ring, a));
    OK(pcurv_i_ore_normalize(ring, b));
    return pcurv_i_ore_equal(a, b, ring->field);
}

static void test_ore_division(void)
{
    for (size_t round = 0; round < (quick ? 12 : 100); round++) {
        pcurv_i_ore_ring ring = pcurv_i_ore_ring_over(&scratch_work, some_field(round));
        pcurv_i_ore b = random_ore(&ring, below(4), 2 + below(2)),
                    q = random_ore(&ring, below(4), 1 + below(3));
        pcurv_i_ore rest = random_ore(&ring, below(4), 1), a = ore_product(&ring, &q, &b),
                    copy = PCURV_INIT, quotient = copy;
        CASE("round %u", (unsigned)round);
        OK(pcurv_i_ore_set(&ring, &copy, &rest));
        OK(pcurv_i_ore_add(&ring, &a, &copy));
        OK(pcurv_i_ore_divide(&ring, &quotient, &a, &b));
        CHECK(same_ore(&ring, &a, &rest) && same_ore(&ring, &quotient, &q));

        /* q and R q + 1 have no common right factor. */
        pcurv_i_ore other = ore_product(&ring, &rest, &q);
        const uint64_t one[PCURV_MAX_FIELD_DEGREE] = {1};
        OK(pcurv_i_row_add(&ring, other.rows, 1, 0, pcurv_i_view(one, 1, ring.field)));
        a = ore_product(&ring, &q, &b);
        other = ore_product(&ring, &other, &b);
        OK(pcurv_i_ore_gcd(&ring, &a, &other));
        CHECK(same_ore(&ring, &a, &b));
    }
}

/* A left multiple of least order of both. */
static pcurv_i_ore common_multiple(pcurv_i_ore_ring *ring, const pcurv_i_ore *a,
                                   const pcurv_i_ore *b)
{
    /* Euclid's algorithm, with each remainder u times a, modulo b. */
    pcurv_i_ore x = PCURV_INIT, y = x, u = x, v = x;
    OK(pcurv_i_ore_set(ring, &x, a));
    OK(pcurv_i_ore_set(ring, &y, b));
    OK(pcurv_i_ore_set(ring, &u, a));
    while (y.count) {
        pcurv_i_ore quotient = PCURV_INIT, remainder = PCURV_INIT;
        pcurv_i_poly scale = {NULL, 0};
        OK(pcurv_i_ore_set(ring, &remainder, &x));
        OK(pcurv_i_ore_divide(ring, &quotient, &remainder, &y));
        pcurv_i_ore product = ore_product(ring, &quotient, &y),
                    next = ore_product(ring, &quotient, &v);
        if (quotient.count)
            OK(pcurv_i_poly_divide(ring->w, &scale, NULL, product.rows[x.count - 1],
                                   x.rows[x.count - 1], ring->field));
        OK(pcurv_i_ore_scale(ring, &u, scale));
        OK(pcurv_i_ore_negate(ring, &next));
        OK(pcurv_i_ore_add(ring, &next, &u));
        x = y;
        y = remainder;
        u = v;
        v = next;
    }
    OK(pcurv_i_ore_normalize(ring, &v));
    return v;
}

/* Sets `out` to that of two random operators of degree d, which has many apparent singularities.
 * With `simple`, the second has the rational solutions 1, x and x^2. */
static void apparent_operator(pcurv_equation *out, size_t d, int simple, const pcurv_ff *field)
{
    pcurv_i_ore_ring ring = pcurv_i_ore_ring_over(&scratch_work, field);
    pcurv_i_ore b = random_ore(&ring, d, 2), a = random_ore(&ring, d, simple ? 3 : 2);
    for (size_t i = 0; simple && i < 3; i++) pcurv_i_poly_drop(ring.w, &a.rows[i]);
    const pcurv_i_ore v = common_multiple(&ring, &a, &b);
    OK(pcurv_i_equation_publish(ring.w, out, v.rows, v.count - 1, 0, "x", field));
}

/* The matrix must not depend on the multiple, also at the points that are singular for it alone. */
static void multiples(void)
{
    static const size_t fields[][2] = {{101, 1}, {13, 2}, {1009, 1}, {2, 6}, {40009, 1}, {5, 1}};
    pcurv_equation equation = PCURV_INIT;
    pcurv_local plain = PCURV_INIT, shorter = PCURV_INIT;
    pcurv_options always = PCURV_INIT, never = PCURV_INIT;
    size_t gains = 0, own_singularities = 0;
    always.multiple = PCURV_MULTIPLE_ALWAYS;
    never.multiple = PCURV_MULTIPLE_NEVER;
    for (size_t round = 0; round < (quick ? 6 : 24); round++) {
        const pcurv_ff *field = field_of(fields[round % 6][0], fields[round % 6][1]);
        pcurv_i_route route = {&equation, NULL, PCURV_METHOD_AUTO};
        uint64_t point[6] = {0}, value[6];
        /* The search over an extension is slow, and has no vector code. */
        if (field->degree > (env.backend != PCURV_BACKEND_PORTABLE ? 1 : quick ? 2 : 6)) continue;
        CASE("back end %d, round %u", (int)env.backend, (unsigned)round);
        apparent_operator(&equation, 3 + below(field->p > 100 ? 3 : 1), round % 4 == 2, field);
        OK(pcurv_i_find_multiple(&scratch_work, &route, PCURV_MULTIPLE_ALWAYS, 1, field->degree));
        if (!route.multiple) continue;
        gains += pcurv_i_recurrence_shape(route.multiple, 1).size <
                 pcurv_i_recurrence_shape(&equation, 1).size;
        for (point[0] = 0; point[0] < field->p; point[0]++) {
            pcurv_i_poly_value(value, pcurv_i_singular_poly(route.multiple), point, field);
            const int singular = pcurv_ff_is_zero(value, field);
            if ((!singular && point[0] > 1) || pcurv_at(&plain, &equation, point, &never, &env))
                continue;
            OK(pcurv_at(&shorter, &equation, point, &always, &env));
            CHECK(pcurv_i_equal(plain.matrix.entries, shorter.matrix.entries,
                                equation.order * equation.order * field->degree));
            own_singularities += (size_t)singular;
        }
        if (field->degree > 1 && (quick || round > 1)) continue;
        pcurv_result results[2] = {PCURV_INIT, PCURV_INIT};
        OK(pcurv_invariants(results, &equation, &never, &env));
        OK(pcurv_invariants(results + 1, &equation, &always, &env));
        CHECK(!strcmp(text_of(results), text_of(results + 1)) &&
              results[0].points == results[1].points);
        pcurv_result_clear(results);
        pcurv_result_clear(results + 1);
    }
    CASE("%u gains", (unsigned)gains);
    CHECK(gains >= (quick ? 2 : 10) && (quick || own_singularities));
    pcurv_equation_clear(&equation);
    pcurv_local_clear(&plain);
    pcurv_local_clear(&shorter);
}

static void test_multiples(void)
{
    if (!quick) {
        on_every_backend(multiples);
        return;
    }
    env.backend = PCURV_BACKEND_PORTABLE;
    multiples();
    env.backend = PCURV_BACKEND_AUTO;
}

/* Left to itself, the search finds a multiple where that pays, and keeps away from a small job. */
static void test_choice_of_multiple(void)
{
    pcurv_equation equation = PCURV_INIT;
    for (int round = 0; round < 3; round++) {
        const pcurv_ff *field = field_of(round == 1 ? 101 : 268435399, 1);
        pcurv_i_route route = {&equation, NULL, PCURV_METHOD_AUTO};
        uint64_t coeffs[5 * 31];
        pcurv_i_set_random(coeffs, COUNT(coeffs), &random_state, field);
        OK(pcurv_equation_operator(&equation, field, coeffs, 4, 30, &env));
        while (round < 2 && equation.degree < 40) apparent_operator(&equation, 8, 0, field);
        OK(pcurv_i_find_multiple(&scratch_work, &route, PCURV_MULTIPLE_AUTO, 1, 1));
        CHECK(round ? !route.multiple
                    : route.multiple && pcurv_i_recurrence_shape(route.multiple, 1).size < 36);
    }
    pcurv_equation_clear(&equation);
}

/* A job that is too short for a search still gets the multiple that is forecast. */
static void test_forecast_multiples(void)
{
    pcurv_equation equation = PCURV_INIT;
    pcurv_i_route route = {&equation, NULL, PCURV_METHOD_AUTO};
    size_t apparent;
    OK(pcurv_equation_parse(&equation, field_of(101, 1),
                            "x^2*(x^2 - 3)*(x - 1)*Dx^2 - 2*x^3*(x - 1)*Dx", &env));
    OK(pcurv_i_count_apparent(&scratch_work, &apparent, &equation));
    CHECK(apparent == 2);
    while (equation.degree < 40) apparent_operator(&equation, 8, 0, field_of(100003, 1));
    OK(pcurv_i_find_multiple(&scratch_work, &route, PCURV_MULTIPLE_AUTO, 4, 1));
    CHECK(route.multiple && pcurv_i_recurrence_shape(route.multiple, 1).size < 36);
    pcurv_equation_clear(&equation);
}

/* The degrees of a basis are invariants, so descending must give those of a fresh one. */
static void test_descent(void)
{
    enum { SERIES = 7, TERMS = 90 };
    for (size_t round = 0; round < 20; round++) {
        const pcurv_ff *field = field_of(edge_prime(round), 1);
        pcurv_i_poly_matrix series = {random_elements((size_t)SERIES * TERMS, field), SERIES, 1,
                                      TERMS};
        pcurv_i_poly_matrix basis, fresh;
        size_t degrees[SERIES] = {0};
        OK(pcurv_i_order_basis(&scratch_work, &basis, degrees, TERMS, series, NULL, field));
        while (--series.rows) {
            size_t expected[SERIES] = {0}, counts[2][TERMS + 1] = {{0}};
            OK(pcurv_i_drop_last_series(&scratch_work, &basis, degrees, TERMS, field));
            OK(pcurv_i_order_basis(&scratch_work, &fresh, expected, TERMS, series, NULL, field));
            if (!CHECK(basis.rows == series.rows)) break;
            for (size_t i = 0; i < series.rows; i++) {
                counts[0][degrees[i]]++;
                counts[1][expected[i]]++;
            }
            CHECK(!memcmp(counts[0], counts[1], sizeof counts[0]));
        }
    }
}

static void short_products(void)
{
    for (size_t round = 0; round < (quick ? 4 : EDGE_PRIMES); round++) {
        const pcurv_ff *field = field_of(edge_prime(round * 7 % EDGE_PRIMES), 1);
        const size_t m = 1 + below(12), length = 1 + below(50), room = 1 + below(2 * length);
        const pcurv_i_poly_matrix a = {random_elements(m * m * length, field), m, m, length};
        const pcurv_i_poly_matrix b = {random_elements(m * m * 9, field), m, m, 9};
        const pcurv_i_poly_matrix direct = {scratch(m * m * room), m, m, room};
        const pcurv_i_poly_matrix transformed = {scratch(m * m * room), m, m, room};
        pcurv_i_work w;
        OK(pcurv_i_begin(&w, &env));
        OK(pcurv_i_short_product(&w, direct, a, b, field));
        OK(pcurv_i_poly_matrix_slice(&w, transformed, a, b, 0, field));
        CHECK(pcurv_i_equal(direct.coeffs, transformed.coeffs, m * m * room));
        pcurv_i_end(&w, PCURV_OK);
    }
}

static void test_short_products(void)
{
    on_every_backend(short_products);
}

/* The p-curvature from its definition, with nothing but sums and products of polynomials. */

enum { ORACLE_ORDER = 5 };

typedef struct {
    pcurv_poly entries[ORACLE_ORDER * ORACLE_ORDER], denominator;
} oracle;

static void add_product(pcurv_poly *sum, const pcurv_poly *a, const pcurv_poly *b, int sign)
{
    pcurv_poly product = PCURV_INIT;
    OK(pcurv_poly_mul(&product, a, b, &env));
    OK((sign > 0 ? pcurv_poly_add : pcurv_poly_sub)(sum, sum, &product, &env));
    pcurv_poly_clear(&product);
}

/* Sets `out` to c a'. */
static void scaled_derivative(pcurv_poly *out, const pcurv_poly *a, uint64_t c)
{
    const pcurv_ff *field = a->field;
    const size_t s = field->degree;
    uint64_t *coeffs = scratch((a->length + 1) * s), factor[PCURV_MAX_FIELD_DEGREE];
    for (size_t i = 1; i < a->length; i++) {
        pcurv_ff_set_int(factor, (int64_t)(i * c), field);
        pcurv_ff_mul(coeffs + (i - 1) * s, a->coeffs + i * s, factor, field);
    }
    OK(pcurv_poly_set(out, field, coeffs, a->length, &env));
    pcurv_i_drop(&scratch_work, coeffs);
}

/* One step on a vector v / f^k, which leaves it over f^(k+1). For an operator, v is a remainder and
 * is multiplied on the left by Dx. For a system, it is a column, and becomes v' - A v. */
static void oracle_step(pcurv_poly *v, const pcurv_equation *equation, uint64_t k)
{
    const size_t r = equation->order;
    const pcurv_poly *a = equation->coeffs, *f = a + equation->count - 1;
    pcurv_poly next[ORACLE_ORDER] = {PCURV_INIT}, slope = PCURV_INIT;
    scaled_derivative(&slope, f, k);
    for (size_t i = 0; i < r; i++) {
        scaled_derivative(&next[i], &v[i], 1);
        OK(pcurv_poly_mul(&next[i], &next[i], f, &env));
        add_product(&next[i], &slope, &v[i], -1);
        for (size_t j = 0; equation->is_system && j < r; j++)
            add_product(&next[i], &a[i * r + j], &v[j], -1);
        if (!equation->is_system && i) add_product(&next[i], f, &v[i - 1], 1);
        if (!equation->is_system) add_product(&next[i], &a[i], &v[r - 1], -1);
    }
    clear_polys(v, r);
    memcpy(v, next, r * sizeof *v);
    pcurv_poly_clear(&slope);
}

/* Dx^(p+i) is Dx^p times the remainder Dx^i, so row i and column i start alike. */
static void oracle_of(oracle *out, const pcurv_equation *equation)
{
    const pcurv_ff *field = equation->field;
    const size_t r = equation->order;
    memset(out, 0, sizeof *out);
    for (size_t i = 0; i < r; i++) {
        pcurv_poly v[ORACLE_ORDER] = {PCURV_INIT};
        for (size_t j = 0; j < r; j++)
            OK(pcurv_poly_parse(&v[j], field, i == j ? "1" : "0", "x", &env));
        for (uint64_t k = 0; k < field->p; k++) oracle_step(v, equation, k);
        for (size_t j = 0; j < r; j++)
            out->entries[equation->is_system ? j * r + i : i * r + j] = v[j];
    }
    OK(pcurv_poly_parse(&out->denominator, field, "1", "x", &env));
    for (uint64_t k = 0; k < field->p; k++)
        OK(pcurv_poly_mul(&out->denominator, &out->denominator,
                          &equation->coeffs[equation->count - 1], &env));
}

static void oracle_clear(oracle *o)
{
    clear_polys(o->entries, COUNT(o->entries));
    pcurv_poly_clear(&o->denominator);
}

/* Sets `out` to top / bottom at a point. Returns 0 at a pole. */
static int fraction_at(uint64_t *out, const pcurv_poly *top, const pcurv_poly *bottom,
                       const uint64_t *point, const pcurv_ext *ext)
{
    uint64_t inverse[PCURV_MAX_FIELD_DEGREE];
    pcurv_i_ext_evaluate(out, top->coeffs, 1, top->length, point, ext);
    pcurv_i_ext_evaluate(inverse, bottom->coeffs, 1, bottom->length, point, ext);
    if (pcurv_ff_inv(inverse, inverse, &ext->field)) return 0;
    pcurv_ff_mul(out, out, inverse, &ext->field);
    return 1;
}

static int oracle_at(pcurv_mat *out, const oracle *o, size_t r, const uint64_t *point,
                     const pcurv_ext *ext)
{
    int ordinary = 1;
    OK(pcurv_mat_set(out, &ext->field, r, r, NULL, &env));
    for (size_t i = 0; i < r * r; i++)
        ordinary = fraction_at(out->entries + i * ext->field.degree, &o->entries[i],
                               &o->denominator, point, ext);
    return ordinary;
}

/* Chinese remaindering, one modulus at a time, for many polynomials at once. Interpolation is the
 * case of linear moduli. */

/* Element j count + i of `rows` is coefficient j of polynomial i, so that the work is on rows. */
typedef struct {
    size_t count, capacity;
    uint64_t *rows;
    pcurv_i_poly modulus; /* the product of the moduli so far */
} pcurv_i_crt;

/* The degree of the modulus so far, which is the number of rows. */
static inline size_t pcurv_i_crt_weight(const pcurv_i_crt *crt)
{
    return crt->modulus.length - 1;
}

/* Starts afresh, with room for `capacity` rows. `crt` must be zeroed, or have been used. */
static inline pcurv_status pcurv_i_crt_reset(pcurv_i_work *w, pcurv_i_crt *crt, size_t count,
                                             uint64_t capacity, const pcurv_ff *field)
{
    pcurv_i_drop(w, crt->rows);
    PCURV_I_TAKE(w, crt->rows, uint64_t, pcurv_i_times3(capacity, count, field->degree));
    crt->count = count;
    crt->capacity = (size_t)capacity;
    return pcurv_i_poly_one(w, &crt->modulus, field);
}

/* Adds the polynomial `factor` times the `length` rows `in` to the rows `out`. */
static inline void pcurv_i_rows_add_mul(const pcurv_i_work *w, uint64_t *out, pcurv_i_poly factor,
                                        const uint64_t *in, size_t length, size_t count,
                                        const pcurv_ff *field)
{
    const size_t s = field->degree;
    for (size_t j = 0; j < factor.length; j++) {
        uint64_t *row = out + j * count * s;
        pcurv_i_add_mul(w, row, row, factor.coeffs + j * s, in, length * count, field);
    }
}

/* Sets deg m rows `out` to the `length` rows `in` modulo the monic m, by Horner's rule. `out` has
 * room for one row more. */
static inline void pcurv_i_rows_reduce(const pcurv_i_work *w, uint64_t *out, const uint64_t *in,
                                       size_t length, size_t count, pcurv_i_poly m,
                                       const pcurv_ff *field)
{
    const size_t degree = m.length - 1, row = count * field->degree;
    const size_t direct = pcurv_i_min(length, degree);
    pcurv_i_zero(out, degree * row);
    pcurv_i_copy(out, in + (length - direct) * row, direct * row);
    for (size_t j = length - direct; j--;) {
        pcurv_i_copy(out + row, out, degree * row);
        pcurv_i_copy(out, in + j * row, row);
        for (size_t i = 0; i < degree; i++)
            pcurv_i_sub_mul(w, out + i * row, m.coeffs + i * field->degree, out + degree * row,
                            count, field);
    }
}

/* Adds the monic modulus m, with deg m rows of residues. Returns PCURV_SINGULAR if m shares a
 * factor with an earlier one. */
static inline pcurv_status pcurv_i_crt_add(pcurv_i_work *w, pcurv_i_crt *crt, pcurv_i_poly m,
                                           const uint64_t *residues, const pcurv_ff *field)
{
    const size_t degree = m.length - 1, weight = pcurv_i_crt_weight(crt), count = crt->count;
    const size_t row = count * field->degree;
    if (weight + degree > crt->capacity) {
        const uint64_t capacity = (uint64_t)weight + pcurv_i_max(degree, weight / 2);
        PCURV_I_ELEMENTS(w, rows, capacity * count, field);
        pcurv_i_copy(rows, crt->rows, weight * row);
        pcurv_i_drop(w, crt->rows);
        crt->rows = rows;
        crt->capacity = (size_t)capacity;
    }

    /* The correction is the old modulus times (residue - old answer) / (old modulus) mod m. */
    const uint64_t mark = pcurv_i_mark(w);
    pcurv_i_poly gcd = {NULL, 0}, inverse = gcd;
    PCURV_I_TRY(pcurv_i_poly_divide(w, NULL, &gcd, crt->modulus, m, field));
    PCURV_I_TRY(pcurv_i_poly_gcd(w, &gcd, &inverse, gcd, m, field));
    if (gcd.length != 1)
        return PCURV_I_FAIL(w, PCURV_SINGULAR, "two points are equal, or two moduli share a factor");
    PCURV_I_ELEMENTS(w, gap, (uint64_t)3 * degree * count, field);
    uint64_t *product = gap + (degree + 1) * row;
    pcurv_i_rows_reduce(w, gap, crt->rows, weight, count, m, field);
    pcurv_i_sub(gap, residues, gap, degree * count, field);
    pcurv_i_rows_add_mul(w, product, inverse, gap, degree, count, field);
    pcurv_i_rows_reduce(w, gap, product, 2 * degree - 1, count, m, field);
    pcurv_i_rows_add_mul(w, crt->rows, crt->modulus, gap, degree, count, field);
    pcurv_i_release(w, mark);
    return pcurv_i_poly_mul(w, &crt->modulus, crt->modulus, m, field);
}

/* Adds the values that the polynomials take at a point that generates an extension. */
static inline pcurv_status pcurv_i_crt_add_point(pcurv_i_work *w, pcurv_i_crt *crt,
                                                 const uint64_t *values, const uint64_t *point,
                                                 const pcurv_ext *ext)
{
    const pcurv_ff *field = ext->base;
    const size_t rows = ext->degree > 1 ? ext->degree : 0; /* in the base, values are residues */
    size_t degree;
    PCURV_I_ELEMENTS(w, minpoly, (uint64_t)rows * crt->count + ext->degree + 1, field);
    uint64_t *residues = minpoly + (ext->degree + 1) * field->degree;
    PCURV_I_TRY(pcurv_i_ext_express(w, minpoly, &degree, residues, values, rows ? crt->count : 0,
                                    point, ext));
    PCURV_I_TRY(pcurv_i_crt_add(w, crt, pcurv_i_view(minpoly, degree + 1, field),
                                rows ? residues : values, field));
    pcurv_i_drop(w, minpoly);
    return PCURV_OK;
}

/* Sets `out` to the `width` polynomials from number `first` on, interleaved: coefficient j of
 * polynomial first + i becomes coefficient j width + i. */
static inline pcurv_status pcurv_i_crt_get(pcurv_i_work *w, pcurv_i_poly *out,
                                           const pcurv_i_crt *crt, size_t first, size_t width,
                                           const pcurv_ff *field)
{
    const size_t s = field->degree, weight = pcurv_i_crt_weight(crt);
    PCURV_I_ELEMENTS(w, coeffs, (uint64_t)weight * width, field);
    for (size_t j = 0; j < weight; j++)
        pcurv_i_copy(coeffs + j * width * s, crt->rows + (j * crt->count + first) * s, width * s);
    return pcurv_i_poly_adopt(w, out, coeffs, weight * width, field);
}

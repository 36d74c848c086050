/* Polynomials as text. A sum is written term by term, and `first` says whether one has begun. */

typedef struct {
    const char *name;
    size_t exponent;
} pcurv_i_power_of;

static inline void pcurv_i_put_sign(pcurv_i_writer *out, int *first, int negative)
{
    pcurv_i_put(out, *first ? (negative ? "-" : "") : negative ? " - " : " + ");
    *first = 0;
}

/* Writes a product of powers. `started` says whether a factor stands before them. */
static inline void pcurv_i_put_powers(pcurv_i_writer *out, int started,
                                      const pcurv_i_power_of *powers, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (!powers[i].exponent) continue;
        if (started) pcurv_i_put_char(out, '*');
        started = 1;
        pcurv_i_put(out, powers[i].name);
        if (powers[i].exponent == 1) continue;
        pcurv_i_put_char(out, '^');
        pcurv_i_put_number(out, powers[i].exponent);
    }
    if (!started) pcurv_i_put_char(out, '1');
}

static inline size_t pcurv_i_count_terms(const uint64_t *coeffs, size_t length, size_t words)
{
    size_t terms = 0;
    for (size_t i = 0; i < length; i++) terms += !pcurv_i_all_zero(coeffs + i * words, words);
    return terms;
}

/* Adds to a sum the polynomial with these coefficients, of `words` words each, times a monomial.
 * powers[0] names its variable, and the rest of `powers` is the monomial. A coefficient of several
 * words is a polynomial in g, which takes the one level of recursion. */
static inline void pcurv_i_put_terms(pcurv_i_writer *out, int *first, const uint64_t *coeffs,
                                     size_t length, size_t words, const pcurv_i_power_of *powers,
                                     size_t count, uint64_t p)
{
    pcurv_i_power_of inner[3] = {{"g", 0}, {powers[0].name, 0}, {"", 0}};
    const int bracket = pcurv_i_count_terms(coeffs, length, words) > 1 &&
                        ((count > 1 && powers[1].exponent) || (count > 2 && powers[2].exponent));
    int fresh = 1;
    if (bracket) {
        pcurv_i_put_sign(out, first, 0);
        pcurv_i_put_char(out, '(');
        first = &fresh;
    }
    const size_t carried = bracket ? 0 : count - 1;
    for (size_t i = length; i--;) {
        const uint64_t *c = coeffs + i * words;
        if (pcurv_i_all_zero(c, words)) continue;
        inner[1].exponent = i;
        if (words > 1) {
            if (carried) inner[2] = powers[1];
            pcurv_i_put_terms(out, first, c, words, 1, inner, 3, p);
            continue;
        }
        const uint64_t size = pcurv_i_min64(*c, p - *c);
        const int started = size > 1 || i;
        pcurv_i_put_sign(out, first, size != *c);
        if (size > 1) pcurv_i_put_number(out, size);
        if (i) pcurv_i_put_powers(out, size > 1, inner + 1, 1);
        pcurv_i_put_powers(out, started, powers + 1, carried);
    }
    if (!bracket) return;
    pcurv_i_put_char(out, ')');
    pcurv_i_put_powers(out, 1, powers + 1, count - 1);
}

/* Writes the sum of polys[i](inner) outer^i. */
static inline void pcurv_i_put_polys(pcurv_i_writer *out, const pcurv_poly *polys, size_t count,
                                     const char *inner, const char *outer)
{
    int first = 1;
    for (size_t i = count; i--;) {
        const pcurv_i_power_of powers[2] = {{inner, 0}, {outer, i}};
        if (!polys[i].length) continue;
        pcurv_i_put_terms(out, &first, polys[i].coeffs, polys[i].length, polys[i].field->degree,
                          powers, 2, polys[i].field->p);
    }
    if (first) pcurv_i_put_char(out, '0');
}

/* Writes that sum over `denominator`, unless that is 1. */
static inline void pcurv_i_put_fraction(pcurv_i_writer *out, const pcurv_poly *polys, size_t count,
                                        const pcurv_poly *denominator, const char *inner,
                                        const char *outer)
{
    const int whole =
        (count == 1 && !polys->length) ||
        (denominator->length == 1 && pcurv_i_is_one(denominator->coeffs, denominator->field));
    if (!whole) pcurv_i_put_char(out, '(');
    pcurv_i_put_polys(out, polys, count, inner, outer);
    if (whole) return;
    pcurv_i_put(out, ")/(");
    pcurv_i_put_polys(out, denominator, 1, inner, outer);
    pcurv_i_put_char(out, ')');
}

static inline size_t pcurv_poly_format(char *buffer, size_t size, const pcurv_poly *a,
                                       const char *variable)
{
    pcurv_i_writer out = pcurv_i_writer_on(buffer, size);
    if (a) pcurv_i_put_polys(&out, a, 1, variable ? variable : "x", "");
    return out.length;
}

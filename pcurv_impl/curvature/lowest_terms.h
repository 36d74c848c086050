/* Cancelling the common factor of long polynomials, when it divides a power of a short one. */

/* Lowers `*exponent` until u^exponent divides `a`, by a binary search that keeps only the quotient
 * or only the remainder, and so halves its operand each time. Destroys `a`. */
static inline pcurv_status pcurv_i_lower_exponent(pcurv_i_work *w, size_t *exponent, pcurv_i_poly *a,
                                                  pcurv_i_poly u, const pcurv_ff *field)
{
    pcurv_i_poly power = {NULL, 0}, quotient = power;
    size_t more = *exponent;
    for (*exponent = 0; more;) {
        const size_t half = (more + 1) / 2;
        PCURV_I_TRY(pcurv_i_poly_pow(w, &power, u, half, field));
        PCURV_I_TRY(pcurv_i_poly_divide(w, &quotient, a, *a, power, field));
        if (a->length) {
            more = half - 1;
            continue;
        }
        pcurv_i_poly_swap(a, &quotient);
        *exponent += half;
        more -= half;
    }
    pcurv_i_poly_drop(w, &power);
    pcurv_i_poly_drop(w, &quotient);
    return PCURV_OK;
}

/* Divides the polynomials by the highest power of u that divides them all. The last is not zero.
 * The trial power only ever falls, so a quotient taken too early is multiplied up again. */
static inline pcurv_status pcurv_i_cancel_power(pcurv_i_work *w, pcurv_i_poly *polys, size_t count,
                                                pcurv_i_poly u, const pcurv_ff *field)
{
    size_t exponent = SIZE_MAX, longest = 0;
    for (size_t i = 0; i < count; i++) {
        longest = pcurv_i_max(longest, polys[i].length);
        if (polys[i].length) exponent = pcurv_i_min(exponent, (polys[i].length - 1) / (u.length - 1));
    }
    pcurv_i_poly power = {NULL, 0}, quotient = power, rest = power;
    pcurv_i_divisor divisor = PCURV_INIT;
    for (size_t i = 0; i < count;) {
        PCURV_I_TRY(pcurv_i_tick(w, i, count));
        if (!divisor.inverse) {
            PCURV_I_TRY(pcurv_i_poly_pow(w, &power, u, exponent, field));
            PCURV_I_TRY(pcurv_i_divisor_init(w, &divisor, power, longest, field));
        }
        PCURV_I_TRY(pcurv_i_poly_divide_by(w, &quotient, &rest, polys[i], &divisor, field));
        if (!rest.length) {
            pcurv_i_poly_swap(&polys[i++], &quotient);
            continue;
        }
        const size_t before = exponent--;
        pcurv_i_drop(w, divisor.inverse);
        divisor.inverse = NULL;
        PCURV_I_TRY(pcurv_i_lower_exponent(w, &exponent, &rest, u, field));
        if (i) PCURV_I_TRY(pcurv_i_poly_pow(w, &power, u, before - exponent, field));
        for (size_t j = 0; j < i; j++)
            PCURV_I_TRY(pcurv_i_poly_mul(w, &polys[j], polys[j], power, field));
    }
    pcurv_i_drop(w, divisor.inverse);
    pcurv_i_poly_drop(w, &power);
    pcurv_i_poly_drop(w, &quotient);
    pcurv_i_poly_drop(w, &rest);
    return PCURV_OK;
}

/* Brings numerators and their denominator f^p, the last of `polys`, to lowest terms. A long gcd
 * would be slow, so it cancels powers of the factor that f has in common with all of them. That
 * factor shrinks with every round. */
static inline pcurv_status pcurv_i_lowest_terms(pcurv_i_work *w, pcurv_i_poly *polys, size_t count,
                                                pcurv_i_poly f, const pcurv_ff *field)
{
    pcurv_i_poly u = {NULL, 0};
    PCURV_I_TRY(pcurv_i_poly_set(w, &u, f, field));
    for (;;) {
        PCURV_I_TRY(pcurv_i_common_factor(w, &u, polys, count, field));
        if (u.length == 1) break;
        PCURV_I_TRY(pcurv_i_cancel_power(w, polys, count, u, field));
    }
    pcurv_i_make_last_monic(w, polys, count, field);
    return PCURV_OK;
}

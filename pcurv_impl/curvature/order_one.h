/* Order 1, in O(log p) products. For y' = b y, the p-th derivative of y at a point is
 * b^p - [t^(p-1)] b, with b expanded there in t. */

static inline int pcurv_i_has_closed_form(const pcurv_equation *equation, pcurv_method method)
{
    return equation->order == 1 && method == PCURV_METHOD_AUTO;
}

/* Sets `out` to coefficient `index` of the series P / Q, for Q(0) = 1. Both have `length`
 * coefficients, and are destroyed. After Bostan and Mori: Q(t) Q(-t) is even, so multiplying
 * through by Q(-t) halves the index. */
static inline pcurv_status pcurv_i_series_coefficient(pcurv_i_work *w, uint64_t *out, uint64_t *top,
                                                      uint64_t *bottom, size_t length,
                                                      uint64_t index, const pcurv_ff *field)
{
    const size_t s = field->degree;
    PCURV_I_ELEMENTS(w, mirror, (uint64_t)3 * length, field);
    uint64_t *product = mirror + length * s;
    for (; index; index /= 2) {
        PCURV_I_TRY(pcurv_i_tick(w, 0, 1));
        pcurv_i_copy(mirror, bottom, length * s);
        for (size_t i = 1; i < length; i += 2) pcurv_ff_neg(mirror + i * s, mirror + i * s, field);
        for (int which = 0; which < 2; which++) {
            uint64_t *poly = which ? bottom : top;
            const size_t parity = !which && index % 2;
            PCURV_I_TRY(
                pcurv_i_mul_slice(w, product, 0, 2 * length, poly, length, mirror, length, field));
            for (size_t i = 0; i < length; i++)
                pcurv_i_copy(poly + i * s, product + (2 * i + parity) * s, s);
        }
    }
    pcurv_i_copy(out, top, s);
    return PCURV_OK;
}

/* Like pcurv_i_derivative_by_steps, but it destroys the expansion. */
static inline pcurv_status pcurv_i_derivative_order_one(pcurv_i_work *w, uint64_t *out,
                                                        const pcurv_equation *equation,
                                                        uint64_t *taylor, const pcurv_ff *field)
{
    const size_t length = equation->degree + 1;
    uint64_t *denominator = taylor + (length + 1) * field->degree;
    if (!equation->is_system) pcurv_i_neg(taylor, taylor, length, field);
    pcurv_ff_frobenius(out, taylor, 1, field);
    PCURV_I_TRY(
        pcurv_i_series_coefficient(w, taylor, taylor, denominator, length, field->p - 1, field));
    pcurv_ff_sub(out, out, taylor, field);
    return PCURV_OK;
}

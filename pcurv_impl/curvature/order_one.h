/* Order 1, in O(log p) products. For y' = b y, the p-th derivative of y at a point is
 * b^p - [t^(p-1)] b, with b expanded there in t. */
#ifndef PCURV_I_CURVATURE_ORDER_ONE_H
#define PCURV_I_CURVATURE_ORDER_ONE_H

#include "../call/tasks.h"
#include "../ff/element.h"
#include "../poly/mul.h"
#include "../poly/ring.h"
#include "../../pcurv.h"

static inline int pcurv_i_has_closed_form(const pcurv_equation *equation, pcurv_method method)
{
    return equation->order == 1 && method == PCURV_METHOD_AUTO;
}

/* Sets `out` to coefficient `index` of the series P / Q, for Q(0) = 1 and P no shorter than Q. Both
 * are destroyed. After Bostan and Mori: Q(t) Q(-t) is even, so multiplying through by Q(-t) halves
 * the index. */
static inline pcurv_status pcurv_i_series_coefficient(pcurv_i_work *w, uint64_t *out,
                                                      pcurv_i_poly top, pcurv_i_poly bottom,
                                                      uint64_t index, const pcurv_ff *field)
{
    const size_t s = field->degree;
    PCURV_I_ELEMENTS(w, mirror, (uint64_t)3 * top.length, field);
    uint64_t *product = mirror + top.length * s;
    for (; index; index /= 2) {
        PCURV_I_TRY(pcurv_i_tick(w, 0, 1));
        pcurv_i_copy(mirror, bottom.coeffs, bottom.length * s);
        for (size_t i = 1; i < bottom.length; i += 2)
            pcurv_ff_neg(mirror + i * s, mirror + i * s, field);
        for (int which = 0; which < 2; which++) {
            pcurv_i_poly *poly = which ? &bottom : &top;
            const size_t parity = !which && index % 2, length = (poly->length + bottom.length) / 2;
            PCURV_I_TRY(pcurv_i_mul_slice(w, product, 0, 2 * length, poly->coeffs, poly->length,
                                          mirror, bottom.length, field));
            for (size_t i = 0; i < length; i++)
                pcurv_i_copy(poly->coeffs + i * s, product + (2 * i + parity) * s, s);
            poly->length = length;
        }
    }
    pcurv_i_copy(out, top.coeffs, s);
    return PCURV_OK;
}

/* Like pcurv_i_derivative_by_steps, but it destroys the expansion. */
static inline pcurv_status pcurv_i_derivative_order_one(pcurv_i_work *w, uint64_t *out,
                                                        const pcurv_equation *equation,
                                                        uint64_t *taylor, const pcurv_ff *field)
{
    const pcurv_i_poly top = {taylor, equation->degree + 1};
    const pcurv_i_poly bottom =
        pcurv_i_view(taylor + (top.length + 1) * field->degree, top.length, field);
    if (!equation->is_system) pcurv_i_neg(taylor, taylor, top.length, field);
    pcurv_ff_frobenius(out, taylor, 1, field);
    PCURV_I_TRY(pcurv_i_series_coefficient(w, taylor, top, bottom, field->p - 1, field));
    pcurv_ff_sub(out, out, taylor, field);
    return PCURV_OK;
}

#endif

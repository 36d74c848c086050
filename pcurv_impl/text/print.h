/* Equations and results as text. */
#ifndef PCURV_I_TEXT_PRINT_H
#define PCURV_I_TEXT_PRINT_H

#include "../poly/print.h"
#include "lexer.h"
#include "token.h"
#include "../../pcurv.h"

PCURV_I_API size_t pcurv_equation_format(char *buffer, size_t size, const pcurv_equation *equation)
{
    pcurv_i_writer out = pcurv_i_writer_on(buffer, size);
    if (!equation || !equation->coeffs) return 0;
    const size_t r = equation->order;
    if (!equation->is_system) {
        char derivation[PCURV_I_NAME_SIZE + 1] = "D";
        pcurv_i_set_name(derivation + 1, equation->variable);
        pcurv_i_put_polys(&out, equation->coeffs, r + 1, equation->variable, derivation);
        return out.length;
    }
    for (size_t i = 0; i < r * r; i++) {
        pcurv_i_put(&out, !i ? "[[" : i % r ? ", " : "], [");
        pcurv_i_put_fraction(&out, equation->coeffs + i, 1, equation->coeffs + r * r,
                             equation->variable, "D");
    }
    pcurv_i_put(&out, "]]");
    return out.length;
}

static inline void pcurv_i_put_factor(pcurv_i_writer *out, const pcurv_factor *factor)
{
    pcurv_i_put_fraction(out, factor->coeffs, factor->degree + 1, factor->coeffs + factor->degree,
                         "X", "T");
}

PCURV_I_API size_t pcurv_factor_format(char *buffer, size_t size, const pcurv_factor *factor)
{
    pcurv_i_writer out = pcurv_i_writer_on(buffer, size);
    if (factor && factor->coeffs) pcurv_i_put_factor(&out, factor);
    return out.length;
}

PCURV_I_API size_t pcurv_result_format(char *buffer, size_t size, const pcurv_result *result)
{
    pcurv_i_writer out = pcurv_i_writer_on(buffer, size);
    pcurv_i_put_char(&out, '[');
    /* Each factor divides the next, so those of one degree are equal. */
    for (size_t i = 0, copies = 1; result && i < result->count; i++, copies++) {
        const pcurv_factor *factor = &result->factors[i];
        if (i + 1 < result->count && factor[1].degree == factor->degree) continue;
        if (factor->degree) {
            pcurv_i_put_char(&out, '[');
            pcurv_i_put_factor(&out, factor);
            pcurv_i_put(&out, ", ");
            pcurv_i_put_number(&out, copies);
            pcurv_i_put(&out, i + 1 < result->count ? "], " : "]");
        }
        copies = 0;
    }
    pcurv_i_put_char(&out, ']');
    return out.length;
}

#endif

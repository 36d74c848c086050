/* The public matrix factorial. */
#ifndef PCURV_I_FACTORIAL_API_H
#define PCURV_I_FACTORIAL_API_H

#include "../ff/field.h"
#include "../poly/api.h"
#include "../mat/api.h"
#include "../mat/mul.h"
#include "companion.h"
#include "plan.h"

/* Sets `out` to a general matrix of polynomials, by dividing each by n, n - 1, n - 2, ... */
static inline pcurv_status pcurv_i_companion_of(pcurv_i_work *w, pcurv_i_companion *out,
                                                const pcurv_poly *b, size_t n)
{
    const pcurv_ff *field = b->field;
    const pcurv_i_modulus *m = &field->pcurv_i_mod;
    const size_t s = field->degree;
    size_t band = 1;
    for (size_t i = 0; i < n * n; i++) band = pcurv_i_max(band, b[i].length);
    const pcurv_i_shape shape = {n, n, band, band - 1, n * band, pcurv_i_max(band - 1, 1),
                                 0, n, s,    1};
    PCURV_I_TRY(pcurv_i_companion_init(w, out, shape, field));
    for (size_t i = 0; i < n * n; i++) {
        uint64_t *c = pcurv_i_companion_entry(out, i / n, i % n);
        out->bands[i % n].count = band;
        pcurv_i_copy(c, b[i].coeffs, b[i].length * s);
        for (size_t root = 1; root + 1 < b[i].length; root++)
            for (size_t j = (b[i].length - 1) * s; j-- > root * s;)
                c[j] = pcurv_i_add_mod(c[j], pcurv_i_mul_mod(c[j + s], root % m->p, m), m->p);
    }
    return PCURV_OK;
}

static inline pcurv_status pcurv_i_api_mat_factorial(pcurv_i_work *w, pcurv_mat *out,
                                                     const pcurv_poly *b, size_t n, uint64_t start,
                                                     uint64_t count, pcurv_method method)
{
    pcurv_i_companion companion;
    PCURV_I_REQUIRE(w, out && b && n, "an argument is null, or the matrix is empty");
    const pcurv_ff *field = b->field;
    PCURV_I_TRY(pcurv_i_check_field(w, field));
    PCURV_I_TRY(pcurv_i_check_method(w, method));
    PCURV_I_ELEMENTS(w, product, pcurv_i_sat_mul(n, n), field);
    PCURV_I_TRY(pcurv_i_check_polys(w, b, n * n, field));
    PCURV_I_TRY(pcurv_i_companion_of(w, &companion, b, n));
    pcurv_i_set_diagonal(product, n, n, field);
    start %= field->p;
    if (count > field->p) {
        /* B has period p, so whole periods are a power. */
        PCURV_I_ELEMENTS(w, period, n * n, field);
        pcurv_i_set_diagonal(period, n, n, field);
        PCURV_I_TRY(pcurv_i_factorial(w, period, &companion, start, field->p, method));
        for (uint64_t exponent = count / field->p; exponent; exponent /= 2) {
            if (exponent % 2) PCURV_I_TRY(pcurv_i_mat_apply(w, product, period, n, n, field));
            PCURV_I_TRY(pcurv_i_mat_apply(w, period, period, n, n, field));
        }
        count %= field->p;
    }
    PCURV_I_TRY(pcurv_i_factorial(w, product, &companion, start, count, method));
    return pcurv_i_mat_publish(w, out, product, n, n, field);
}

PCURV_I_API pcurv_status pcurv_mat_factorial(pcurv_mat *out, const pcurv_poly *b, size_t n,
                                             uint64_t start, uint64_t count, pcurv_method method,
                                             const pcurv_env *env)
{
    PCURV_I_PUBLIC(env, pcurv_i_api_mat_factorial(w, out, b, n, start, count, method));
}

#endif

/* Vectors of polynomials, and the reduced basis of a module of them over F_q[X].
 *
 * A vector is one array, with coefficient n of entry i at n width + i. So its length says where it
 * leads, and multiplying it by X moves it on by p width. */
#ifndef PCURV_I_SOLVE_VECTORS_H
#define PCURV_I_SOLVE_VECTORS_H

#include "../ff/element.h"
#include "../ff/extension.h"
#include "../ff/vector.h"
#include "../poly/ring.h"
#include "../poly/shift.h"

/* Sets `out` to entry i of a vector. */
PCURV_I_SHARED pcurv_status pcurv_i_vector_entry(pcurv_i_work *w, pcurv_i_poly *out,
                                                 pcurv_i_poly vector, size_t i, size_t width,
                                                 const pcurv_ff *field)
{
    const size_t s = field->degree, length = (vector.length + width - 1 - i) / width;
    PCURV_I_ELEMENTS(w, coeffs, length, field);
    for (size_t n = 0; n < length; n++)
        for (size_t k = 0; k < s; k++) coeffs[n * s + k] = vector.coeffs[(n * width + i) * s + k];
    return pcurv_i_poly_adopt(w, out, coeffs, length, field);
}

/* Rewrites a vector in x - point as one in x. Its block has room for whole terms. */
static inline pcurv_status pcurv_i_vector_shift(pcurv_i_work *w, pcurv_i_poly *vector, size_t width,
                                                const uint64_t *point, const pcurv_ff *field)
{
    const size_t s = field->degree;
    uint64_t back[PCURV_MAX_FIELD_DEGREE];
    pcurv_i_poly entry = PCURV_INIT;
    pcurv_ff_neg(back, point, field);
    for (size_t i = 0; i < width; i++) {
        PCURV_I_TRY(pcurv_i_vector_entry(w, &entry, *vector, i, width, field));
        PCURV_I_TRY(pcurv_i_taylor_shift(w, entry.coeffs, entry.length, back, field));
        for (size_t n = 0; n < entry.length; n++)
            pcurv_i_copy(vector->coeffs + (n * width + i) * s, entry.coeffs + n * s, s);
    }
    pcurv_i_poly_drop(w, &entry);
    return PCURV_OK;
}

/* Replaces a vector whose elements lie in the base of an extension by the same over that base. */
static inline pcurv_status pcurv_i_vector_descend(pcurv_i_work *w, pcurv_i_poly *vector,
                                                  const pcurv_ext *ext)
{
    /* They are written as polynomials in 0, whose minimal polynomial has two coefficients. */
    size_t degree;
    PCURV_I_ELEMENTS(w, zero, 1, &ext->field);
    PCURV_I_ELEMENTS(w, minimal, 2, &ext->field);
    PCURV_I_ELEMENTS(w, coeffs, vector->length, ext->base);
    PCURV_I_TRY(pcurv_i_ext_express(w, minimal, &degree, coeffs, vector->coeffs, vector->length,
                                    zero, ext));
    return pcurv_i_poly_adopt(w, vector, coeffs, vector->length, ext->base);
}

/* Clears, from the top, each place of `v` where one of `count` monic vectors leads, or its multiple
 * by a power of X. That moves it on by `period`. */
static inline void pcurv_i_reduce_vector(const pcurv_i_work *w, pcurv_i_poly *v,
                                         const pcurv_i_poly *basis, size_t count, size_t period,
                                         const pcurv_ff *field)
{
    const size_t s = field->degree;
    for (size_t limit = v->length; limit;) {
        /* Find the longest multiple within the limit. */
        size_t length = 0, owner = 0;
        for (size_t j = 0; j < count; j++) {
            if (basis[j].length > limit) continue;
            const size_t own = limit - (limit - basis[j].length) % period;
            if (own <= length) continue;
            length = own;
            owner = j;
        }
        if (!length) break;
        pcurv_i_sub_mul(w, v->coeffs + (length - basis[owner].length) * s,
                        v->coeffs + (length - 1) * s, basis[owner].coeffs, basis[owner].length,
                        field);
        limit = length - 1;
    }
    *v = pcurv_i_view(v->coeffs, v->length, field);
}

/* Brings a basis to its reduced form, in order of length. */
static inline void pcurv_i_reduce_basis(const pcurv_i_work *w, pcurv_i_poly *basis, size_t count,
                                        size_t period, const pcurv_ff *field)
{
    for (size_t done = 0; done < count;) {
        size_t shortest = done;
        for (size_t j = done + 1; j < count; j++)
            if (basis[j].length < basis[shortest].length) shortest = j;
        pcurv_i_poly *v = basis + done;
        pcurv_i_poly_swap(v, basis + shortest);
        pcurv_i_reduce_vector(w, v, basis, done, period, field);
        pcurv_i_make_monic(w, *v, field);

        /* If it has become shorter than earlier ones, those must be done again. */
        size_t shorter = 0;
        while (shorter < done && basis[shorter].length < v->length) shorter++;
        done = shorter < done ? shorter : done + 1;
    }
}

#endif

/* From the end of a search to a pcurv_result. */
#ifndef PCURV_I_SEARCH_RESULT_H
#define PCURV_I_SEARCH_RESULT_H

#include "../poly/crt.h"
#include "../poly/divide.h"
#include "../poly/ring.h"
#include "bounds.h"
#include "search.h"

PCURV_I_API void pcurv_result_clear(pcurv_result *result)
{
    PCURV_I_CLEAR(result);
}

/* Multiplies `a` by X^power. */
static inline pcurv_status pcurv_i_times_power(pcurv_i_work *w, pcurv_i_poly *a, size_t power,
                                               const pcurv_ff *field)
{
    PCURV_I_ELEMENTS(w, coeffs, (uint64_t)a->length + power, field);
    pcurv_i_copy(coeffs + power * field->degree, a->coeffs, a->length * field->degree);
    return pcurv_i_poly_adopt(w, a, coeffs, a->length + power, field);
}

/* Sets the degree + 1 polynomials at `out` to the factor whose coefficients the search holds from
 * number `start` on, with its denominators cleared. */
static inline pcurv_status pcurv_i_search_factor(pcurv_i_work *w, pcurv_i_poly *out,
                                                 const pcurv_i_search *search, size_t start,
                                                 size_t degree)
{
    const pcurv_i_box *box = search->box;
    const pcurv_ff *field = box->field;
    pcurv_i_poly *leading = out + degree;
    PCURV_I_TRY(pcurv_i_poly_one(w, leading, field));
    if (search->constant) {
        for (size_t i = 0; i < degree; i++) {
            if (!search->constants[start + i]) continue;
            PCURV_I_ELEMENTS(w, constant, 1, field);
            constant[0] = search->constants[start + i];
            pcurv_i_poly_adopt(w, out + i, constant, 1, field);
        }
        return PCURV_OK;
    }
    const pcurv_i_poly scale = pcurv_i_interpolated_scale(box);
    for (size_t i = 0; i < degree; i++) {
        PCURV_I_TRY(pcurv_i_crt_get(w, out + i, &search->crt, start + i, field));
        if (box->graded) PCURV_I_TRY(pcurv_i_poly_mul(w, out + i, out[i], *leading, field));
        if (box->graded || !i) PCURV_I_TRY(pcurv_i_poly_mul(w, leading, *leading, scale, field));
    }
    for (size_t i = 1; pcurv_i_is_in_theta(box) && i <= degree; i++)
        PCURV_I_TRY(pcurv_i_times_power(w, out + i, i, field));
    PCURV_I_TRY(pcurv_i_cancel(w, out, degree + 1, *leading, field));
    pcurv_i_make_last_monic(w, out, degree + 1, field);
    return PCURV_OK;
}

/* Runs a search, and hands over its `count` largest factors: all of them, or the one of a box that
 * gives characteristic polynomials. */
static inline pcurv_status pcurv_i_solve(pcurv_i_work *w, pcurv_result *out, const pcurv_i_box *box,
                                         const pcurv_options *options, int charpoly)
{
    const size_t r = box->size, count = charpoly ? 1 : r;
    pcurv_i_search search;
    pcurv_i_poly *polys;
    pcurv_poly *coeffs;
    pcurv_factor *factors;
    size_t *blocks, solutions = 0, nilpotent = 0;
    PCURV_I_TRY(pcurv_i_search_run(w, &search, box, options));
    PCURV_I_TAKE(w, polys, pcurv_i_poly, r + count);
    PCURV_I_TAKE(w, coeffs, pcurv_poly, r + count);
    PCURV_I_TAKE(w, factors, pcurv_factor, count);
    PCURV_I_TAKE(w, blocks, size_t, count);
    for (size_t j = 0, start = 0; j < count; start += search.profile[j++]) {
        pcurv_i_poly *factor = polys + start + j;
        PCURV_I_TRY(pcurv_i_search_factor(w, factor, &search, start, search.profile[j]));
        factors[count - 1 - j].degree = search.profile[j];
        factors[count - 1 - j].coeffs = coeffs + start + j;
        while (!factor[blocks[j]].length) blocks[j]++;
        solutions += blocks[j] > 0;
        nilpotent += blocks[j];
    }

    pcurv_result_clear(out);
    pcurv_i_polys_lend(w, coeffs, polys, r + count, &out->pcurv_i_owned, box->field);
    pcurv_i_keep(w, &out->pcurv_i_owned, factors);
    out->field = box->field;
    out->order = r;
    out->count = count;
    out->factors = factors;
    out->nilpotent = nilpotent == r;
    out->proved = search.proved;
    out->error_bits = search.proved ? 0 : (unsigned)pcurv_i_min(options->error_bits, 64);
    out->points = search.evaluated;
    if (charpoly) return PCURV_OK;
    pcurv_i_keep(w, &out->pcurv_i_owned, blocks);
    out->zero = solutions == r;
    out->solutions = solutions;
    out->blocks = blocks;
    return PCURV_OK;
}

#endif

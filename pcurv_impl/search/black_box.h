/* The caller's black box, whose answers are checked before they are believed. */
#ifndef PCURV_I_SEARCH_BLACK_BOX_H
#define PCURV_I_SEARCH_BLACK_BOX_H

#include "../ff/element.h"
#include "../ff/field.h"
#include "../poly/ring.h"
#include "../mat/frobenius.h"
#include "bounds.h"
#include "options.h"
#include "result.h"

static inline pcurv_status pcurv_i_read_factors(pcurv_i_work *w, pcurv_i_form form,
                                                const pcurv_poly *factors, size_t size,
                                                const pcurv_ff *field)
{
    const size_t s = field->degree;
    size_t start = 0;
    PCURV_I_ELEMENTS(w, scratch, size + 1, field);
    for (size_t j = 0; j < size; j++) {
        const pcurv_poly *f = &factors[size - 1 - j];
        PCURV_I_REQUIRE(w, f->length, "the black box left a factor unset or zero");
        PCURV_I_TRY(pcurv_i_check_same_field(w, f->field, field));
        const size_t degree = form.degrees[j] = f->length - 1;
        PCURV_I_REQUIRE(w, pcurv_i_is_one(f->coeffs + degree * s, field),
                        "the black box gave a factor that is not monic");
        PCURV_I_REQUIRE(w, degree <= size - start && (j + 1 < size || degree == size - start),
                        "the degrees of the black box's factors do not add up to its size");
        pcurv_i_copy(form.coeffs + start * s, f->coeffs, degree * s);
        PCURV_I_REQUIRE(w,
                        !j || pcurv_i_divides_previous(w, form.coeffs + start * s, degree,
                                                       form.degrees[j - 1], scratch, field),
                        "the black box gave a factor that does not divide the next");
        start += degree;
    }
    return PCURV_OK;
}

static inline pcurv_status pcurv_i_callback_factors(pcurv_i_work *w, const pcurv_i_box *box,
                                                    pcurv_i_form form, const uint64_t *point,
                                                    size_t count, const pcurv_ext *ext)
{
    const pcurv_black_box *given = (const pcurv_black_box *)box->state;
    pcurv_poly *factors;
    (void)count; /* its groups have one point */
    PCURV_I_TAKE(w, factors, pcurv_poly, box->size);
    pcurv_status status = given->factors_at(given->state, factors, point, ext);
    if (status) pcurv_i_report(w, status, "the black box failed: %s", pcurv_status_text(status));
    if (!status) status = pcurv_i_read_factors(w, form, factors, box->size, &ext->field);
    for (size_t i = 0; i < box->size; i++) pcurv_poly_clear(factors + i);
    return status;
}

static inline pcurv_i_sharing pcurv_i_callback_share(const pcurv_i_work *w, const pcurv_i_box *box,
                                                     const pcurv_ext *ext, size_t count)
{
    const pcurv_i_sharing sharing = {
        1, ((const pcurv_black_box *)box->state)->thread_safe ? count : 0, w->env.threads};
    (void)ext;
    return sharing;
}

static inline pcurv_status pcurv_i_black_box_invariants(pcurv_i_work *w, pcurv_result *out,
                                                        const pcurv_black_box *given,
                                                        const pcurv_options *given_options)
{
    pcurv_options options;
    pcurv_i_box box = PCURV_INIT;
    PCURV_I_REQUIRE(w, out && given && given->factors_at && given->size,
                    "an argument or the callback is null, or the size is zero");
    PCURV_I_TRY(pcurv_i_check_field(w, given->field));
    PCURV_I_TRY(pcurv_i_read_options(w, &options, given_options));
    PCURV_I_TRY(pcurv_i_poly_one(w, &box.scale, given->field));
    box.field = given->field;
    box.size = given->size;
    box.degree = given->degree_bound;
    box.unlucky = given->unlucky_bound;
    box.check_bounds = options.mode != PCURV_MODE_SINGLE_POINT;
    box.factors_at = pcurv_i_callback_factors;
    box.share = pcurv_i_callback_share;
    box.state = given;
    return pcurv_i_solve(w, out, &box, &options, 0);
}

PCURV_I_API pcurv_status pcurv_black_box_invariants(pcurv_result *out, const pcurv_black_box *box,
                                                    const pcurv_options *options,
                                                    const pcurv_env *env)
{
    PCURV_I_PUBLIC(env, pcurv_i_black_box_invariants(w, out, box, options));
}

#endif

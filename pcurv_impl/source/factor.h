/* The factors of a source over Q(x), as the caller gets them. */
#ifndef PCURV_I_SOURCE_FACTOR_H
#define PCURV_I_SOURCE_FACTOR_H

#include "../search/options.h"
#include "../solve/driver.h"
#include "../zore/ring.h"
#include "../lift/factor.h"
#include "decimal.h"
#include "source.h"

static inline pcurv_status pcurv_i_source_factorize(pcurv_i_work *w, pcurv_factorization *out,
                                                    const pcurv_source *source,
                                                    const pcurv_options *given)
{
    pcurv_options options;
    PCURV_I_TRY(pcurv_i_read_options(w, &options, given));
    PCURV_I_TRY(pcurv_i_check_source(w, out, source));
    if (source->is_system) return pcurv_i_refuse_system(w);

    pcurv_i_zore whole = PCURV_INIT;
    pcurv_i_rational_parts q = PCURV_INIT;
    pcurv_i_factoring f = {&options, PCURV_INIT, NULL, pcurv_i_test_rational, &q};
    PCURV_I_TRY(pcurv_i_source_exact(w, &whole, source));
    const size_t r = whole.count - 1;
    q.w = w;
    PCURV_I_TAKE(w, q.parts, pcurv_i_zore, r);
    q.parts[0] = whole;
    PCURV_I_TRY(pcurv_i_take_apart(w, &f, r, source->degree));

    for (size_t i = 0; i < f.list.count; i++)
        PCURV_I_TRY(pcurv_i_exact_write(w, &f.list.factors[i].exact, &q.parts[f.slots[i]], 0,
                                        source->variable));
    pcurv_factorization_clear(out);
    *out = f.list;
    pcurv_i_keep(w, &out->pcurv_i_owned, out->factors);
    for (size_t i = 0; i < out->count; i++)
        pcurv_i_keep(w, &out->pcurv_i_owned, (void *)out->factors[i].exact.coeffs);
    return PCURV_OK;
}

PCURV_I_API pcurv_status pcurv_source_factorize(pcurv_factorization *out,
                                                const pcurv_source *source,
                                                const pcurv_options *options, const pcurv_env *env)
{
    PCURV_I_PUBLIC(env, pcurv_i_source_factorize(w, out, source, options));
}

#endif

/* The options of a call. */
#ifndef PCURV_I_SEARCH_OPTIONS_H
#define PCURV_I_SEARCH_OPTIONS_H

#include "../factorial/plan.h"
#include "../../pcurv.h"

#define PCURV_I_MAX_ERROR_BITS 1000

/* Checks the options, and fills in the defaults. */
static inline pcurv_status pcurv_i_read_options(pcurv_i_work *w, pcurv_options *out,
                                                const pcurv_options *options)
{
    PCURV_I_MEMSET(out, 0, sizeof *out);
    if (options) *out = *options;
    if (!out->error_bits) out->error_bits = 64;
    PCURV_I_REQUIRE(w, (unsigned)out->mode <= PCURV_MODE_SINGLE_POINT, "the mode is unknown");
    PCURV_I_REQUIRE(w, out->error_bits <= PCURV_I_MAX_ERROR_BITS, "error_bits must be at most %z",
                    (size_t)PCURV_I_MAX_ERROR_BITS);
    PCURV_I_REQUIRE(w, (unsigned)out->multiple <= PCURV_MULTIPLE_ALWAYS,
                    "the choice of multiple is unknown");
    return pcurv_i_check_method(w, out->method);
}

#endif

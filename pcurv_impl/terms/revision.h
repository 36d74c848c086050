/* Whether release 1.1 made the same guess. If not, the answers that it stored for these terms are
 * about another operator, or claim another confidence, which pcurv_source.revision tells the
 * caller. No guess depends on this file.
 *
 * That release tried only operators, and took the first with enough conditions beyond its unknowns.
 */
#ifndef PCURV_I_TERMS_REVISION_H
#define PCURV_I_TERMS_REVISION_H

#include "../ore/divide.h"
#include "../ore/ring.h"
#include "least.h"
#include "prediction.h"
#include "relation.h"
#include "search.h"
#include "suspect.h"

/* It was confident with this many to spare, which also had to be worth so many bits. */
#define PCURV_I_OLD_SAFE_TERMS 6
#define PCURV_I_OLD_SAFE_BITS 40
#define PCURV_I_OLD_MAX_ORDER 32

/* The revision of a source with another guess. The texts of release 1.0 have 1. */
#define PCURV_I_GUESS_REVISION 2

/* Sets `*same` only if it is sure that release 1.1 was confident of the operator `least`. `found`
 * is the relation that gave it. */
static inline pcurv_status pcurv_i_was_same_guess(int *same, pcurv_i_residues *f,
                                                  const pcurv_i_ore *least,
                                                  const pcurv_i_relation *found)
{
    const size_t safe =
        pcurv_i_margin(f->ring.field->p, PCURV_I_OLD_SAFE_TERMS, PCURV_I_OLD_SAFE_BITS);
    const size_t last =
        pcurv_i_min(pcurv_i_max(least->count - 1, found->shape.size), PCURV_I_OLD_MAX_ORDER);
    *same = 0;
    for (size_t order = pcurv_i_next_order(f, 0); order && order <= last;
         order = pcurv_i_next_order(f, order)) {
        const pcurv_i_guess_shape shape = {PCURV_SHAPE_OPERATOR, order, 0};
        pcurv_i_relation old = *found;
        if (found->shape.kind != shape.kind || found->shape.size != order)
            PCURV_I_TRY(pcurv_i_fit_shape(&old, f, shape));
        if (!old.rows->count || pcurv_i_spare_conditions(f, old.rows) < safe) continue;

        pcurv_i_ore own = PCURV_INIT, its = PCURV_INIT;
        pcurv_i_derivation how = {least->count - 1, 0};
        size_t suspect;
        PCURV_I_TRY(pcurv_i_find_suspect(f, &suspect, old.rows));
        PCURV_I_TRY(pcurv_i_least_operator(&its, f, &old, &how));
        PCURV_I_TRY(pcurv_i_ore_set(&f->ring, &own, least));
        PCURV_I_TRY(pcurv_i_ore_normalize(&f->ring, &own));
        PCURV_I_TRY(pcurv_i_ore_normalize(&f->ring, &its));
        *same = !suspect && pcurv_i_ore_equal(&own, &its, f->ring.field);
        break;
    }
    return PCURV_OK;
}

#endif

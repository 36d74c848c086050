/* The invariant factors of a polynomial matrix that is no p-curvature: the adjacency matrix of a
 * star with four rays, with X on the diagonal at the centre. Only its values are ever formed. */
#include <stdio.h>
#include "pcurv.h"

enum { SIZE = 5 };

static pcurv_status factors_at(void *state, pcurv_poly *factors, const uint64_t *point,
                               const pcurv_ext *ext)
{
    const size_t words = ext->field.degree;
    pcurv_mat star = PCURV_INIT;
    pcurv_status status = pcurv_mat_set(&star, &ext->field, SIZE, SIZE, NULL, NULL);
    (void)state;
    if (status) return status;
    for (size_t i = 0; i < words; i++) star.entries[i] = point[i];
    for (size_t ray = 1; ray < SIZE; ray++) {
        pcurv_ff_set_int(star.entries + ray * words, 1, &ext->field);
        pcurv_ff_set_int(star.entries + ray * SIZE * words, 1, &ext->field);
    }
    status = pcurv_mat_invariant_factors(factors, &star, NULL);
    pcurv_mat_clear(&star);
    return status;
}

int main(void)
{
    pcurv_ff field;
    pcurv_black_box box = PCURV_INIT;
    pcurv_options options = PCURV_INIT;
    pcurv_result result = PCURV_INIT;
    char text[256];

    if (pcurv_ff_init(&field, 11, NULL)) return 1;
    box.field = &field;
    box.size = SIZE;
    box.degree_bound = 1; /* X stands in one entry only */
    box.unlucky_bound = SIZE * (SIZE - 1) / 2;
    box.factors_at = factors_at;
    for (int mode = PCURV_MODE_MONTE_CARLO; mode <= PCURV_MODE_SINGLE_POINT; mode++) {
        options.mode = (pcurv_mode)mode;
        if (pcurv_black_box_invariants(&result, &box, &options, NULL)) return 1;
        pcurv_result_format(text, sizeof text, &result);
        printf("%s, points: %lu\n", text, (unsigned long)result.points);
    }
    pcurv_result_clear(&result);
    return 0;
}

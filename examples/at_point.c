/* A system from an array of coefficients, and its p-curvature at one point. */
#include <stdio.h>
#include "pcurv.h"

int main(void)
{
    /* A = [[0, 1], [x^2, 1]] / x, with three coefficients for each polynomial. */
    const uint64_t coeffs[] = {0, 0, 0, 1, 0, 0, 0, 0, 1, 1, 0, 0, 0, 1, 0};
    const uint64_t point = 15;
    pcurv_error error;
    pcurv_env env = PCURV_INIT;
    pcurv_ff field;
    pcurv_equation system = PCURV_INIT;
    pcurv_local local = PCURV_INIT;

    env.error = &error;
    const int failed = pcurv_ff_init(&field, 1000000007, &env) ||
                       pcurv_equation_system(&system, &field, coeffs, 2, 2, &env) ||
                       pcurv_at(&local, &system, &point, NULL, &env);
    if (failed) fprintf(stderr, "%s\n", error.message);
    for (size_t i = 0; !failed && i < 4; i++)
        printf("%lu%c", (unsigned long)local.matrix.entries[i], i % 2 ? '\n' : ' ');
    pcurv_local_clear(&local);
    pcurv_equation_clear(&system);
    return failed;
}

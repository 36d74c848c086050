#include <stdio.h>
#include "pcurv.h"

int main(void)
{
    pcurv_ff field;
    pcurv_equation airy = PCURV_INIT;
    pcurv_result result = PCURV_INIT;
    char text[256];

    if (pcurv_ff_init(&field, 1000003, NULL) ||
        pcurv_equation_parse(&airy, &field, "Dx^2 - x", NULL) ||
        pcurv_invariants(&result, &airy, NULL, NULL))
        return 1;
    pcurv_result_format(text, sizeof text, &result);
    puts(text); /* [[T^2 - X, 1]] */
    pcurv_result_clear(&result);
    pcurv_equation_clear(&airy);
    return 0;
}

/* Decides whether the series of a recurrence is algebraic, and prints its first terms. */
#include <stdio.h>
#include <string.h>

#include "pcurv.h"

int main(void)
{
    const char *text = "(n + 2)*a(n) = (2*n + 1)*a(n-1) + (3*n - 3)*a(n-2), a(0) = a(1) = 1";
    pcurv_source source = PCURV_INIT;
    pcurv_sequence sequence = PCURV_INIT;
    pcurv_algebraicity verdict = PCURV_INIT;
    pcurv_error error;
    pcurv_env env = PCURV_INIT;
    env.error = &error;

    pcurv_status status = pcurv_source_read_series(&source, text, strlen(text), NULL, NULL, &env);
    if (!status) status = pcurv_source_extend(&sequence, &source, 6, &env);
    if (!status) status = pcurv_source_algebraic(&verdict, &source, NULL, &env);
    if (status) {
        fprintf(stderr, "%s\n", error.message);
    } else {
        for (size_t n = 0; n < sequence.count; n++) printf("%s, ", sequence.terms[n]);
        puts("...");
        puts(!verdict.proof ? "not proved" : verdict.algebraic ? "algebraic" : "transcendental");
        if (verdict.formula) puts(verdict.formula);
    }
    pcurv_algebraicity_clear(&verdict);
    pcurv_sequence_clear(&sequence);
    pcurv_source_clear(&source);
    return status != PCURV_OK;
}

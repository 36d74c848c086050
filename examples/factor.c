/* From the terms of a series to the factors of its operator over Q(x). */
#include <stdio.h>
#include "pcurv.h"

int main(void)
{
    static const char terms[] = "1, 1, 2, 5, 14, 42, 132, 429, 1430, 4862, 16796, 58786";
    static const char *const verdicts[] = {"undecided", "no small factor", "irreducible"};
    pcurv_error error;
    pcurv_env env = PCURV_INIT;
    pcurv_source source = PCURV_INIT;
    pcurv_factorization list = PCURV_INIT;
    char text[256];

    env.error = &error;
    const int failed = pcurv_source_guess(&source, terms, sizeof terms - 1, NULL, &env) ||
                       pcurv_source_factorize(&list, &source, NULL, &env);
    if (failed) fprintf(stderr, "%s\n", error.message);
    if (!failed) printf("order %zu, with %zu terms to spare\n", source.order, source.guess.spare);
    for (size_t i = 0; i < list.count; i++) {
        pcurv_exact_format(text, sizeof text, &list.factors[i].exact);
        printf("%s: %s\n", verdicts[list.factors[i].verdict], text);
    }
    pcurv_factorization_clear(&list);
    pcurv_source_clear(&source);
    return failed;
}

/* From an array of terms to the factors of its operator over Q(x), and on to their p-curvatures. */
#include <stdio.h>
#include "pcurv.h"

static pcurv_status describe(const pcurv_operator_factor *factor, const pcurv_ff *field,
                             const pcurv_env *env)
{
    static const char *const verdicts[] = {"undecided", "no small factor", "irreducible"};
    pcurv_source source = PCURV_INIT;
    pcurv_equation equation = PCURV_INIT;
    pcurv_result result = PCURV_INIT;
    char text[256];

    pcurv_status status = pcurv_source_from_exact(&source, &factor->exact, env);
    if (!status) status = pcurv_source_reduce(&equation, &source, field, env);
    if (!status) status = pcurv_invariants(&result, &equation, NULL, env);
    if (!status) {
        pcurv_exact_format(text, sizeof text, &factor->exact);
        printf("%s: %s\n", verdicts[factor->verdict], text);
        pcurv_result_format(text, sizeof text, &result);
        printf("  its p-curvature: %s\n", text);
    }
    pcurv_result_clear(&result);
    pcurv_equation_clear(&equation);
    pcurv_source_clear(&source);
    return status;
}

int main(void)
{
    static const int64_t catalan[] = {1, 1, 2, 5, 14, 42, 132, 429, 1430, 4862, 16796, 58786};
    pcurv_error error;
    pcurv_env env = PCURV_INIT;
    pcurv_ff field;
    pcurv_source source = PCURV_INIT;
    pcurv_factorization list = PCURV_INIT;

    env.error = &error;
    pcurv_status status = pcurv_ff_init(&field, 101, &env);
    if (!status)
        status = pcurv_source_guess_words(&source, catalan, sizeof catalan / sizeof *catalan, NULL,
                                          &env);
    if (!status) status = pcurv_source_factorize(&list, &source, NULL, &env);
    if (!status) printf("order %zu, with %zu terms to spare\n", source.order, source.guess.spare);
    for (size_t i = 0; !status && i < list.count; i++)
        status = describe(&list.factors[i], &field, &env);
    if (status) fprintf(stderr, "%s\n", error.message);
    pcurv_factorization_clear(&list);
    pcurv_source_clear(&source);
    return status != PCURV_OK;
}

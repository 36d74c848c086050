/* pcurv with no heap and no C library. board.h is all that it needs of its surroundings.
 *
 * With PCURV_NO_NTT this is the small image, which does the first job only. */
#include "pcurv.h"
#include "board.h"

#ifdef PCURV_NO_NTT
static uint64_t buffer[9 * 1024 / 8];
#else
static uint64_t buffer[160 * 1024 / 8];
#endif

static pcurv_arena arena;
static pcurv_env env;
static pcurv_ff field;
static pcurv_equation equation;

static void write_words(const uint64_t *words, size_t count)
{
    for (size_t i = 0; i < count; i++) board_write_number(i ? " " : "  ", words[i]);
    board_write("\n");
}

/* The invariant factors of an operator of order 4 and degree 2. */
static pcurv_status first_job(void)
{
    static const uint64_t coeffs[] = {3, 1, 4, 1, 5, 9, 2, 6, 5, 3, 5, 8, 9, 7, 9};
    pcurv_result result = PCURV_INIT;
    pcurv_status status = pcurv_ff_init(&field, 32647, &env);
    if (!status) status = pcurv_equation_operator(&equation, &field, coeffs, 4, 2, &env);
    if (!status) status = pcurv_invariants(&result, &equation, NULL, &env);
    for (size_t i = 0; i < result.count; i++) {
        board_write_number("invariant factor ", i + 1);
        board_write("\n");
        for (size_t j = 0; j <= result.factors[i].degree; j++)
            write_words(result.factors[i].coeffs[j].coeffs, result.factors[i].coeffs[j].length);
    }
    pcurv_result_clear(&result);
    pcurv_equation_clear(&equation);
    return status;
}

#ifndef PCURV_NO_NTT
/* A point by baby steps / giant steps, for an operator given as text. */
static pcurv_status second_job(void)
{
    const uint64_t point = 15;
    pcurv_options options = PCURV_INIT;
    pcurv_local local = PCURV_INIT;
    options.method = PCURV_METHOD_BSGS;
    pcurv_status status = pcurv_ff_init(&field, 16777213, &env);
    if (!status)
        status =
            pcurv_equation_parse(&equation, &field, "(x^2 + 3)*Dx^2 + (x*Dx - 1)^2/7 + x^2", &env);
    if (!status) status = pcurv_at(&local, &equation, &point, &options, &env);
    board_write("p-curvature at a point\n");
    write_words(local.matrix.entries, local.matrix.rows * local.matrix.columns);
    pcurv_local_clear(&local);
    pcurv_equation_clear(&equation);
    return status;
}
#endif

int main(void)
{
    pcurv_arena_init(&arena, &env, buffer, sizeof buffer);
    pcurv_status status = first_job();
#ifndef PCURV_NO_NTT
    if (!status) status = second_job();
#endif
    board_write(pcurv_status_text(status));
    board_write_number("\n# bytes of the arena used: ", arena.peak);
    board_write("\n");
    return status != PCURV_OK;
}

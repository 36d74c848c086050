/* A libFuzzer target for the parser. The first byte chooses the field, the syntax and the reader.
 *
 *     clang -g -O1 -fsanitize=fuzzer,address,undefined -I. test/fuzz/parser.c -o fuzz
 *     ./fuzz -dict=test/fuzz/parser.dict CORPUS examples/equations
 *
 * Beyond not crashing, a refusal must have a message, and an operator must read back the same. */
#define PCURV_NO_VECTOR
#include "pcurv.h"

static void require(int holds)
{
    if (!holds) abort();
}

static void check_round_trip(const pcurv_equation *equation, pcurv_syntax syntax)
{
    static char first[4096], second[4096];
    pcurv_source source = PCURV_INIT;
    pcurv_equation again = PCURV_INIT;
    const size_t length = pcurv_equation_format(first, sizeof first, equation);
    if (length >= sizeof first || equation->is_system || strcmp(equation->variable, "x") != 0)
        return;
    syntax.variable = "x";
    require(!pcurv_source_read(&source, first, length, &syntax, NULL));
    require(!pcurv_source_reduce(&again, &source, equation->field, NULL));
    pcurv_equation_format(second, sizeof second, &again);
    require(!strcmp(first, second));
    pcurv_source_clear(&source);
    pcurv_equation_clear(&again);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const uint64_t primes[] = {2, 3, 101, UINT64_C(4611686018427387847)};
    pcurv_error error = PCURV_INIT;
    pcurv_env env = PCURV_INIT;
    pcurv_syntax syntax = PCURV_INIT;
    pcurv_source source = PCURV_INIT;
    pcurv_equation equation = PCURV_INIT;
    pcurv_ff field;
    if (!size) return 0;
    env.error = &error;
    env.memory = 1 << 18; /* which also keeps each run short */
    syntax.product = (pcurv_product)(data[0] / 8 % 3);
    syntax.generator = data[0] & 4 ? "g" : NULL;
    syntax.values = data[0] & 64 ? "a=-1/2,d=3" : NULL;
    syntax.homogenize = data[0] >> 7;
    require(
        !pcurv_ff_init_modulus(&field, primes[data[0] % 4], NULL, syntax.generator ? 2 : 1, &env));
    pcurv_terms how = PCURV_INIT;
    how.exponential = syntax.homogenize;
    how.modulo = syntax.values && field.degree == 1 ? &field : NULL;
    pcurv_text_kind kind;
    const pcurv_status classified = pcurv_text_classify(&kind, data + 1, size - 1, &env);
    require(error.status == classified);
    error.status = PCURV_OK;
    const int reader = data[0] / 8 % 8;
    pcurv_status status =
        reader == 7   ? pcurv_source_guess(&source, data + 1, size - 1, &how, &env)
        : reader == 6 ? pcurv_source_read_series(&source, data + 1, size - 1, &syntax, NULL, &env)
                      : pcurv_source_read(&source, data + 1, size - 1, &syntax, &env);
    if (!status) status = pcurv_source_reduce(&equation, &source, &field, &env);
    require(error.status == status && (!status || error.message[0]));
    if (!status) check_round_trip(&equation, syntax);
    pcurv_source_clear(&source);
    pcurv_equation_clear(&equation);
    return 0;
}

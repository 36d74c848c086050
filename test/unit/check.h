/* Checks, and seeded random inputs. */

static int quick; /* fewer and smaller cases, for emulators and slow builds */
static size_t failures, checks;
static uint64_t random_state;
static char context[200]; /* names the case in hand */
static pcurv_error error;
static pcurv_env env;

static int note_check(int holds, const char *text, const char *file, int line)
{
    checks++;
    if (!holds && failures++ < 5)
        printf("  %s:%d: %s [%s] [%s]\n", file, line, text, context, error.message);
    return holds;
}

#define CHECK(condition) note_check((condition) != 0, #condition, __FILE__, __LINE__)
#define COUNT(array) (sizeof(array) / sizeof *(array))
#define CASE(...) snprintf(context, sizeof context, __VA_ARGS__)

/* What follows a failed call could not run, so that ends the program. */
#define OK(call)                                                                                   \
    do {                                                                                           \
        if (!CHECK((call) == PCURV_OK)) exit(1);                                                   \
    } while (0)

/* A call must fail so, with this word in its message. */
#define REFUSED(call, wanted, word)                                                                \
    (error.message[0] = 0,                                                                         \
     CHECK((call) == (wanted) && error.status == (wanted) && strstr(error.message, word)))

static size_t below(size_t bound)
{
    return (size_t)pcurv_i_random_below(&random_state, bound);
}

/* Zeroed words that last until the end of the test. */
static pcurv_i_work scratch_work;

static uint64_t *scratch(size_t words)
{
    uint64_t *memory = (uint64_t *)pcurv_i_take(&scratch_work, words + 1, sizeof *memory);
    if (!memory) exit(1);
    return memory;
}

/* Random elements, or sometimes the largest ones, which is where a lazy reduction
 * would overflow. */
static uint64_t *random_elements(size_t count, const pcurv_ff *field)
{
    uint64_t *out = scratch(count * field->degree);
    const int extreme = below(4) == 0;
    pcurv_i_set_random(out, count, &random_state, field);
    for (size_t i = 0; extreme && i < count * field->degree; i++)
        if (below(16)) out[i] = field->p - 1;
    return out;
}

static const pcurv_ff *field_of(uint64_t p, size_t degree)
{
    pcurv_ff *field = (pcurv_ff *)scratch(sizeof *field / sizeof(uint64_t));
    OK(pcurv_ff_init_modulus(field, p, NULL, degree, &env));
    return field;
}

/* The primes on both sides of each size at which some kernel changes its lanes or its method. */
static uint64_t edge_prime(size_t index)
{
    static const unsigned bits[] = {15, 16, 26, 30, 31, 32, 50, 52, 60, 62};
    static const uint64_t small[] = {2, 3, 5, 101, 19997};
    if (index < COUNT(small)) return small[index];
    index -= COUNT(small);
    uint64_t p = (uint64_t)1 << bits[index / 2];
    while (!pcurv_is_prime(p)) p = index % 2 ? p + 1 : p - 1;
    return p;
}

enum { EDGE_PRIMES = 24 };

/* Runs a test on each back end that is here, from the same seed. */
static void on_every_backend(void (*test)(void))
{
    const uint64_t seed = random_state;
    for (int backend = PCURV_BACKEND_PORTABLE; backend <= PCURV_BACKEND_NEON; backend++) {
        if (!pcurv_backend_available((pcurv_backend)backend)) continue;
        env.backend = (pcurv_backend)backend;
        random_state = seed;
        test();
    }
    env.backend = PCURV_BACKEND_AUTO;
}

static int same_poly(const pcurv_poly *a, const pcurv_poly *b)
{
    return a->length == b->length &&
           pcurv_i_equal(a->coeffs, b->coeffs, a->length * a->field->degree);
}

static void random_poly(pcurv_poly *out, size_t length, const pcurv_ff *field)
{
    uint64_t *coeffs = random_elements(length, field);
    if (length && pcurv_ff_is_zero(coeffs + (length - 1) * field->degree, field))
        coeffs[(length - 1) * field->degree] = 1;
    OK(pcurv_poly_set(out, field, coeffs, length, &env));
}

static void clear_polys(pcurv_poly *polys, size_t count)
{
    for (size_t i = 0; i < count; i++) pcurv_poly_clear(polys + i);
}

static void random_equation(pcurv_equation *out, size_t degree, size_t order, int system,
                            const pcurv_ff *field)
{
    const size_t count = ((system ? order * order : order) + 1) * (degree + 1);
    uint64_t *coeffs = random_elements(count, field);
    /* Sparse ones have more structure: unlucky points, common factors, short recurrences. */
    const int sparse = below(3) == 0;
    for (size_t i = 0; sparse && i < count; i++)
        if (below(3)) pcurv_ff_set_int(coeffs + i * field->degree, 0, field);
    coeffs[(count - 1 - below(degree + 1)) * field->degree] = 1;
    OK((system ? pcurv_equation_system : pcurv_equation_operator)(out, field, coeffs, order, degree,
                                                                  &env));
}

/* The text of a result. It lasts until the end of the test. */
static const char *text_of(const pcurv_result *result)
{
    const size_t size = pcurv_result_format(NULL, 0, result) + 1;
    char *text = (char *)scratch(size / 8 + 1);
    pcurv_result_format(text, size, result);
    return text;
}

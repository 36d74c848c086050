/* Equations and factors over Q, against their reductions. */

static const char *exact_text(const pcurv_exact *exact)
{
    const size_t size = pcurv_exact_format(NULL, 0, exact) + 1;
    char *text = (char *)scratch(size / 8 + 1);
    pcurv_exact_format(text, size, exact);
    return text;
}

/* The equation of a source over Q, which it clears. */
static const char *lifted_text(pcurv_source *source)
{
    pcurv_exact exact = PCURV_INIT;
    OK(pcurv_source_lift(&exact, source, &env));
    const char *text = exact_text(&exact);
    pcurv_exact_clear(&exact);
    pcurv_source_clear(source);
    return text;
}

static void check_lift(const char *text, const char *expected)
{
    pcurv_source source = PCURV_INIT;
    CASE("%.150s", text);
    OK(pcurv_source_read(&source, text, strlen(text), NULL, &env));
    const char *lifted = lifted_text(&source);
    CASE("%.90s => %.90s", text, lifted);
    CHECK(!strcmp(lifted, expected));
}

static void test_lifted_equations(void)
{
    pcurv_source source = PCURV_INIT;
    pcurv_exact exact = PCURV_INIT;
    check_lift("-(x + 1)*(x/6*Dx - 1/4)", "2*x*Dx - 3");
    check_lift("Dx - 2^200/3",
               "3*Dx - 1606938044258990275541962092341162602522202993782792835301376");
    check_lift("[[1/x, 1/2], [0, x]]", "[[2, x], [0, 2*x^2]]/(2*x)");
    /* The first primes that the lift takes, 2^61 + 15 and + 21, must not mislead it. */
    check_lift("Dx + 1 + (2^61 + 15)*(2^61 + 21)*x",
               "Dx + 5316911983139663574625576572814360891*x + 1");
    check_lift("(2^61 + 15)*Dx^2 + Dx/(2^61 + 21)",
               "5316911983139663574625576572814360891*Dx^2 + Dx");
    OK(pcurv_source_read(&source, "Dx - Mod(2, 7)", 14, NULL, &env));
    REFUSED(pcurv_source_lift(&exact, &source, &env), PCURV_INVALID, "not over Q");
    pcurv_source_clear(&source);
}

/* A product of irreducible pieces has factors of their orders, which multiply to it at a prime that
 * played no part. */
static void test_factors_over_q(void)
{
    pcurv_i_ore_ring ring = pcurv_i_ore_ring_over(&scratch_work, field_of(1000003, 1));
    pcurv_factorization list = PCURV_INIT;
    pcurv_source source = PCURV_INIT;
    pcurv_syntax compose = PCURV_INIT;
    size_t complete = 0;
    const size_t rounds = quick ? 2 : 30;
    compose.product = PCURV_PRODUCT_COMPOSE;
    for (size_t round = 0; round < rounds; round++) {
        const size_t count = 2 + below(2);
        char text[300] = "1";
        pcurv_i_ore factors[9];
        for (size_t i = 0; i < count; i++)
            snprintf(text + strlen(text), 90, "*(%.80s)", irreducible_piece(0));
        CASE("%.190s", text);
        OK(pcurv_source_read(&source, text, strlen(text), &compose, &env));
        OK(pcurv_source_factorize(&list, &source, NULL, &env));
        for (size_t i = 0; i < list.count; i++)
            factors[i] = ore_of_text(&ring, exact_text(&list.factors[i].exact));
        pcurv_i_ore whole = ore_of_text(&ring, lifted_text(&source));
        CHECK(list.count <= count && multiplies_to(&ring, factors, list.count, &whole));
        int undecided = 0;
        for (size_t i = 0; i < list.count; i++) undecided |= !list.factors[i].verdict;
        CHECK(list.count == count || undecided);
        complete += list.count == count;
    }
    CHECK(10 * complete >= 9 * rounds);

    /* This splits at half the primes, and never over Q. */
    OK(pcurv_source_read(&source, "Dx^2 - 2", 8, NULL, &env));
    OK(pcurv_source_factorize(&list, &source, NULL, &env));
    CHECK(list.count == 1 && list.factors->verdict != PCURV_UNDECIDED);
    pcurv_source_clear(&source);
    pcurv_factorization_clear(&list);
}

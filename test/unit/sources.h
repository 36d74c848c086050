/* Sources from integers, guesses from arrays, the reasons of errors, and the verdict on a sweep. */

/* The text of a source over a field. */
static const char *reduced_text(const pcurv_source *source, const pcurv_ff *field)
{
    enum { SIZE = 200 };
    pcurv_equation equation = PCURV_INIT;
    char *text = (char *)scratch(SIZE / 8);
    OK(pcurv_source_reduce(&equation, source, field, &env));
    pcurv_equation_format(text, SIZE, &equation);
    pcurv_equation_clear(&equation);
    return text;
}

static void test_sources_from_integers(void)
{
    static const int64_t words[] = {-6, 0, 0, 0, 0, INT64_MIN};
    static const int64_t matrix[] = {0, 2, 0, 0, 0, 0, 0, 4, 0, 6};
    const char *decimals[] = {"-100000000000000000000", "0", "+3", "007"};
    pcurv_source source = PCURV_INIT;
    pcurv_equation equation = PCURV_INIT;
    pcurv_exact exact = PCURV_INIT;

    OK(pcurv_source_from_words(&source, PCURV_KIND_OPERATOR, words, 2, 1, &env));
    CHECK(source.order == 2 && source.degree == 1 && !source.is_system);
    CHECK(!strcmp(reduced_text(&source, field_of(7, 2)), "-x*Dx^2 + 1"));
    REFUSED(pcurv_source_reduce(&equation, &source, field_of(2, 1), &env), PCURV_BAD_REDUCTION,
            "order drops");
    CHECK(!strcmp(lifted_text(&source), "4611686018427387904*x*Dx^2 + 3"));

    OK(pcurv_source_from_words(&source, PCURV_KIND_SYSTEM, matrix, 2, 1, &env));
    CHECK(!strcmp(reduced_text(&source, field_of(7, 1)), "[[-2, 0], [0, 3]]"));
    REFUSED(pcurv_source_reduce(&equation, &source, field_of(3, 1), &env), PCURV_BAD_REDUCTION,
            "denominator");
    OK(pcurv_source_lift(&exact, &source, &env));
    OK(pcurv_source_from_exact(&source, &exact, &env));
    CHECK(source.is_system && !strcmp(lifted_text(&source), "[[1, 0], [0, 2]]/(3)"));

    OK(pcurv_source_from_decimals(&source, PCURV_KIND_OPERATOR, decimals, 1, 1, &env));
    CHECK(!strcmp(lifted_text(&source), "(7*x + 3)*Dx - 100000000000000000000"));

    OK(pcurv_source_read(&source, "t*Dt - 1/2", 10, NULL, &env));
    OK(pcurv_source_lift(&exact, &source, &env));
    OK(pcurv_source_from_exact(&source, &exact, &env));
    pcurv_exact_clear(&exact);
    CHECK(!strcmp(lifted_text(&source), "2*t*Dt - 1"));

    static const char *const wrong[] = {"", "-", "1 ", "1.5", "1/2", "0x1"};
    for (size_t i = 0; i < COUNT(wrong); i++) {
        decimals[1] = wrong[i];
        REFUSED(pcurv_source_from_decimals(&source, PCURV_KIND_OPERATOR, decimals, 1, 1, &env),
                PCURV_SYNTAX, "at index 1");
    }
    decimals[1] = NULL;
    REFUSED(pcurv_source_from_decimals(&source, PCURV_KIND_OPERATOR, decimals, 1, 1, &env),
            PCURV_INVALID, "null");
    decimals[1] = (char *)memset(scratch(PCURV_I_MAX_DIGITS / 8 + 1), '1', PCURV_I_MAX_DIGITS + 1);
    REFUSED(pcurv_source_from_decimals(&source, PCURV_KIND_OPERATOR, decimals, 1, 1, &env),
            PCURV_LIMIT, "too long");
    REFUSED(pcurv_source_from_words(&source, PCURV_KIND_OPERATOR, words, 1, 1, &env), PCURV_INVALID,
            "leading coefficient is zero");
    REFUSED(pcurv_source_from_words(&source, PCURV_KIND_OPERATOR, words, 0, 1, &env), PCURV_INVALID,
            "order");
    REFUSED(pcurv_source_from_words(&source, PCURV_KIND_SYSTEM, words, SIZE_MAX, 1, &env),
            PCURV_LIMIT, "too large");
    REFUSED(pcurv_source_from_exact(&source, &exact, &env), PCURV_INVALID, "empty");
}

static void test_guesses_from_arrays(void)
{
    static const int64_t catalan[] = {1, 1, 2, 5, 14, 42, 132, 429, 1430, 4862, 16796, 58786};
    const char *halves[] = {"1", "-1/2", "1/4", "-1/8", "1/16", "-1/32", "1/64", "-2/256"};
    const uint64_t unreduced[] = {1, 2, 101};
    pcurv_source source = PCURV_INIT;
    pcurv_terms how = PCURV_INIT;
    OK(pcurv_source_guess_words(&source, catalan, COUNT(catalan), NULL, &env));
    CHECK(source.guess.confident && !strcmp(lifted_text(&source), CATALAN_OPERATOR));
    OK(pcurv_source_guess_decimals(&source, halves, COUNT(halves), NULL, &env));
    CHECK(!strcmp(lifted_text(&source), "(x + 2)*Dx + 1"));

    halves[2] = "1/0";
    REFUSED(pcurv_source_guess_decimals(&source, halves, COUNT(halves), NULL, &env), PCURV_SYNTAX,
            "index 2 divides by zero");
    REFUSED(pcurv_source_guess_words(&source, catalan, 0, NULL, &env), PCURV_INVALID, "no terms");
    REFUSED(pcurv_source_guess_words(&source, catalan, PCURV_MAX_TERMS + 1, NULL, &env),
            PCURV_LIMIT, "too many");
    REFUSED(pcurv_source_guess_residues(&source, unreduced, 3, NULL, &env), PCURV_INVALID, "field");
    how.modulo = field_of(101, 1);
    REFUSED(pcurv_source_guess_residues(&source, unreduced, 3, &how, &env), PCURV_INVALID,
            "not reduced");
}

/* Each refusal has its reason and its symbol, and names no flag of the command. */
static void test_reasons(void)
{
    static const struct {
        const char *text;
        pcurv_reason reason;
        const char *symbol;
    } cases[] = {{"# nothing", PCURV_REASON_EMPTY, ""},
                 {"Dx - x;\nDx + x", PCURV_REASON_SEVERAL_EQUATIONS, ""},
                 {"Dx - x\nDx + x", PCURV_REASON_SEVERAL_EQUATIONS, ""},
                 {"[Dx, x*Dx + 1]", PCURV_REASON_SEVERAL_EQUATIONS, ""},
                 {CATALAN, PCURV_REASON_TERMS, ""},
                 {"0 1\n1 1\n2 2", PCURV_REASON_TERMS, ""},
                 {"a(n) = n*a(n-1)^2", PCURV_REASON_OTHER_RECURRENCE, ""},
                 {"y' = x", PCURV_REASON_INHOMOGENEOUS, ""},
                 {"Dx*x*2", PCURV_REASON_PRODUCT, ""},
                 {"(x*Dx + 1)/x", PCURV_REASON_PRODUCT, ""},
                 {"theta + Dx*x", PCURV_REASON_COMPOSITION, ""},
                 {"Sn*n - 1", PCURV_REASON_COMMUTATIVE, ""},
                 {"Dx + g", PCURV_REASON_PARAMETER, "g"},
                 {"{{d/x, 1}, {1, 2}}", PCURV_REASON_PARAMETER, "d"},
                 {"D + a", PCURV_REASON_VARIABLE, "a"},
                 {"Eq(y.diff(), a*y)", PCURV_REASON_VARIABLE, "a"},
                 {"\\delta^2 - z", PCURV_REASON_DERIVATION, "delta"},
                 {"Dx + I", PCURV_REASON_IMAGINARY_UNIT, "I"},
                 {"Dx + 0.5", PCURV_REASON_NONE, ""}};
    pcurv_source source = PCURV_INIT;
    pcurv_syntax syntax = PCURV_INIT;
    for (size_t i = 0; i < COUNT(cases); i++) {
        CASE("%.150s", cases[i].text);
        CHECK(pcurv_source_read(&source, cases[i].text, strlen(cases[i].text), NULL, &env) ==
              PCURV_SYNTAX);
        CHECK(error.reason == cases[i].reason && !strcmp(error.symbol, cases[i].symbol));
        CHECK(!strstr(error.message, "--"));
    }
    syntax.system = 1;
    CHECK(pcurv_source_read(&source, "Dx", 2, &syntax, &env) &&
          error.reason == PCURV_REASON_NOT_A_SYSTEM);
    syntax.values = "a";
    CHECK(pcurv_source_read(&source, "Dx", 2, &syntax, &env) &&
          error.reason == PCURV_REASON_VALUES);
}

static void test_revisions(void)
{
    static const char *const revised[] = {"\\partial^2\n\\\\ - x", "(1)  Dx - x", "Dx - x   (1)",
                                          "(D(y))(x) = y(x)", "y(x)^{(1)} = y(x)"};
    static const char *const unchanged[] = {"\\partial^2 \\\\\n - x", "\\\\ a note\nDx - x",
                                            "Dx - x = 0 (1)", "y'(x) = y(x)"};
    pcurv_source source = PCURV_INIT;
    for (size_t i = 0; i < COUNT(revised) + COUNT(unchanged); i++) {
        const char *text = i < COUNT(revised) ? revised[i] : unchanged[i - COUNT(revised)];
        CASE("%.150s", text);
        OK(pcurv_source_read(&source, text, strlen(text), NULL, &env));
        CHECK(source.revision == (i < COUNT(revised)));
    }
    pcurv_source_clear(&source);
}

/* The verdict on outcomes at the numbers from 2 on, each given by a digit. */
static pcurv_evidence evidence_of(const pcurv_source *source, const char *behaviours)
{
    pcurv_outcome outcomes[40];
    pcurv_evidence evidence = PCURV_EVIDENCE_UNCLEAR;
    const size_t count = strlen(behaviours);
    for (size_t i = 0; i < count; i++) {
        outcomes[i].p = i + 2;
        outcomes[i].behaviour = (pcurv_behaviour)(behaviours[i] - '0');
    }
    OK(pcurv_sweep_evidence(&evidence, source, outcomes, count, &env));
    return evidence;
}

static void test_sweep_evidence(void)
{
    const pcurv_outcome backwards[] = {{5, PCURV_BEHAVIOUR_ZERO}, {3, PCURV_BEHAVIOUR_ZERO}};
    pcurv_source source = PCURV_INIT;
    pcurv_evidence evidence;
    OK(pcurv_source_read(&source, "Dx^3", 4, NULL, &env));
    CHECK(evidence_of(&source, "1000000000000") == PCURV_EVIDENCE_ALGEBRAIC);
    CHECK(evidence_of(&source, "1000000300000") == PCURV_EVIDENCE_TOO_FEW);
    CHECK(evidence_of(&source, "1020102010201") == PCURV_EVIDENCE_TRANSCENDENTAL);
    CHECK(evidence_of(&source, "1200000000000") == PCURV_EVIDENCE_UNCLEAR);
    CHECK(evidence_of(&source, "100000000000044444") == PCURV_EVIDENCE_UNCLEAR);
    CHECK(evidence_of(&source, "1222222222222222222220000") == PCURV_EVIDENCE_TRANSCENDENTAL);
    CHECK(evidence_of(&source, "1222222222222222222000000") == PCURV_EVIDENCE_UNCLEAR);
    REFUSED(pcurv_sweep_evidence(&evidence, &source, backwards, 2, &env), PCURV_INVALID,
            "increase");
    OK(pcurv_source_guess(&source, "1 2 1 2 1 2 1 2", 15, NULL, &env));
    CHECK(evidence_of(&source, "0000000000000") == PCURV_EVIDENCE_DOUBTFUL_GUESS);
    pcurv_source_clear(&source);
}

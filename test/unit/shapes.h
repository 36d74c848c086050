/* What a guess is found as, what it is worth, and the forms in which the OEIS writes its input. */

#define MENAGE                                                                                     \
    "1, -1, 0, 1, 2, 13, 80, 579, 4738, 43387, 439792, 4890741, 59216642, 775596313, "             \
    "10927434464, 164806435783, 2649391469058, 45226435601207, 817056406224416, "                  \
    "15574618910994665, 312400218671253762"
#define DERANGEMENTS "0, 1, 2, 9, 44, 265, 1854, 14833, 133496, 1334961, 14684570, 176214841"

static void check_shape(const char *text, const pcurv_terms *how, pcurv_shape shape,
                        const char *formula)
{
    pcurv_source source = PCURV_INIT;
    CASE("%.100s", text);
    OK(pcurv_source_guess(&source, text, strlen(text), how, &env));
    const char *found = source.guess.formula ? source.guess.formula : "";
    CASE("%.60s => %.120s", text, found);
    CHECK(source.guess.confident && source.guess.shape == shape && !strcmp(found, formula));
    pcurv_source_clear(&source);
}

static void test_shapes(void)
{
    pcurv_terms exponential = PCURV_INIT, from_two = PCURV_INIT;
    exponential.exponential = 1;
    from_two.has_offset = 1;
    from_two.offset = 2;
    check_shape(CATALAN, NULL, PCURV_SHAPE_EQUATION, "x*y^2 - y + 1 = 0");
    check_shape(CATALAN, &from_two, PCURV_SHAPE_EQUATION, "y^2 - x*y + x^3 = 0");
    check_shape("1 0 1 0 2 0 5 0 14 0 42 0 132 0 429 0 1430 0 4862 0 16796", NULL,
                PCURV_SHAPE_EQUATION, "x^2*y^2 - y + 1 = 0");
    check_shape("1 1 2 3 5 8 13 21 34 55 89 144", NULL, PCURV_SHAPE_RATIONAL,
                "y = 1/(-x^2 - x + 1)");
    check_shape("7 0 3 1 2 4 8 16 32 64 128 256 512 1024 2048", NULL, PCURV_SHAPE_RATIONAL,
                "y = (-5*x^3 + 3*x^2 - 14*x + 7)/(-2*x + 1)");
    check_shape(MENAGE, NULL, PCURV_SHAPE_RECURRENCE,
                "a(n) - n*a(n-1) - 2*a(n-2) + (n - 4)*a(n-3) + a(n-4) = 0 for n >= 5");
    check_shape("1 4 36 400 4900 63504 853776 11778624 165636900 2363904400", NULL,
                PCURV_SHAPE_OPERATOR, "");
    check_shape("1 1 2 6 24 120 720 5040 40320", &exponential, PCURV_SHAPE_RATIONAL,
                "y = 1/(-x + 1)");
}

/* The index of the first term changes an exponential series, and so must be known or owned up to.
 */
static void test_offsets(void)
{
    static const char entry[] = "%S A000000 " DERANGEMENTS "\n%O A000000 1,3\n";
    pcurv_source from_entry = PCURV_INIT, from_list = PCURV_INIT;
    pcurv_terms how = PCURV_INIT;
    how.exponential = 1;
    OK(pcurv_source_guess(&from_entry, entry, sizeof entry - 1, &how, &env));
    CHECK(from_entry.guess.offset == 1 && !from_entry.guess.offset_assumed);
    OK(pcurv_source_guess(&from_list, DERANGEMENTS, sizeof DERANGEMENTS - 1, &how, &env));
    CHECK(from_list.guess.offset == 0 && from_list.guess.offset_assumed);
    how.has_offset = 1;
    how.offset = 1;
    pcurv_source same = PCURV_INIT;
    OK(pcurv_source_guess(&same, DERANGEMENTS, sizeof DERANGEMENTS - 1, &how, &env));
    const char *expected = lifted_text(&from_entry);
    CHECK(!same.guess.offset_assumed && !strcmp(lifted_text(&same), expected));
    CHECK(strcmp(lifted_text(&from_list), expected) != 0);
    how.offset = 2;
    REFUSED(pcurv_source_guess(&same, entry, sizeof entry - 1, &how, &env), PCURV_SYNTAX, "offset");
    CHECK(error.reason == PCURV_REASON_OFFSET);
}

static uint64_t prime_count(size_t n)
{
    uint64_t count = 0;
    for (size_t k = 2; k <= n + 1; k++) count += (uint64_t)pcurv_is_prime(k);
    return count;
}

static uint64_t whole_root(size_t n)
{
    uint64_t root = 0;
    while ((root + 1) * (root + 1) <= n) root++;
    return root;
}

static uint64_t non_square(size_t n)
{
    return n + 1 + whole_root(n + 1 + (size_t)whole_root(n + 1));
}

/* Whether n, as a sum of the largest Fibonacci numbers that fit, uses 1. */
static uint64_t fibonacci_word(size_t n)
{
    while (n > 1) {
        size_t low = 1, high = 2;
        while (low + high <= n) {
            high += low;
            low = high - low;
        }
        n -= high;
    }
    return n;
}

/* These have long stretches that follow a rule, and no operator. */
static void test_stretches_are_no_rule(void)
{
    uint64_t (*const rules[])(size_t) = {prime_count, whole_root, non_square, fibonacci_word};
    uint64_t terms[120];
    size_t suspect;
    for (size_t i = 0; i < COUNT(rules); i++) {
        for (size_t n = 0; n < COUNT(terms); n++) terms[n] = rules[i](n);
        for (size_t count = 20; count <= COUNT(terms); count += quick ? 45 : 3) {
            CASE("rule %u, %u terms", (unsigned)i, (unsigned)count);
            CHECK(!is_confident(terms, count, NULL, &suspect));
        }
    }
    for (size_t count = 10; count < 60; count += quick ? 12 : 1) {
        for (size_t n = 0; n < count; n++)
            terms[n] = n + 3 < count ? (uint64_t)1 << n : 1 + below(99);
        CASE("powers of 2 and three strays, %u terms", (unsigned)count);
        CHECK(!is_confident(terms, count, NULL, &suspect));
    }
}

static void test_oeis_terms(void)
{
    static const char *const texts[] = {
        "%S A000108 1,1,2,5,14,42,\n%T A000108 132,429,1430,\n%U A000108 4862,16796,58786",
        "%I A000108 M1459\n%S A000108 " CATALAN "\n%N A000108 Numbers 1, 2, 3.\n%O A000108 0,3\n",
        "A000108: " CATALAN,
        "DATA " CATALAN,
        "A000108 1 1 2 5 14\n42, 132, 429, 1430, 4862, 16796, 58786 (list; graph)",
        "\"data\": \"" CATALAN "\",",
        CATALAN ", ... (sequence A000108 in the OEIS).",
        ("A000108 Numbers (2n)!/(n!(n+1)!).\n(Formerly M1459)\n4120\n1, 1, 2, 5, 14, 42,\n132, "
         "429, "
         "1430, 4862, 16796, 58786\n(list; graph; refs)\nOFFSET\n0,3\nCOMMENTS"),
        "\"" CATALAN "\"",
        CATALAN " (list; graph; refs; listen; history; text; internal format)",
        ("1 + x + 2*x^2 + 5*x^3 + 14*x^4 + 42*x^5 + 132*x^6 + 429*x^7 + 1430*x^8 + 4862*x^9 + "
         "O(x^10)")};
    for (size_t i = 0; i < COUNT(texts); i++) check_terms(texts[i], 0, CATALAN_OPERATOR);
    /* The terms that a series leaves out are 0, up to its O. */
    check_terms("1 - t^2 + t^4 - t^6 + t^8 - t^10 + t^12 + O(t^14)", 0, "(x^2 + 1)*Dx + 2*x");
    check_terms("1 + x + x^2 + x^3 + x^4 + x^5 + x^6 + O(x^9)", 0, "no operator");
}

static void test_prose(void)
{
#define RULE "(n+1)*a(n) + 2*(1-2*n)*a(n-1) = 0"
    static const char *const accepted[] = {
        "D-finite with recurrence " RULE,
        "Conjecture D-finite with recurrence +" RULE ". - _A. Name_, Nov 30 2012",
        "%F A000108 Conjecture: " RULE ". - _Some Body_, Jan 02 2001 [corrected by _A. Name_]",
        "Recurrence (for n>2): " RULE ".",
        "The terms satisfy " RULE " with n>1, a(0)=1.",
        RULE ". - Sign flipped by _A. Name_, Feb 16 2020",
        RULE " (see the link). - A. Name, Feb 16 2020",
        RULE ", if n > 0.",
        RULE ", n > 1. [Handbook] - _A. Name_, Feb 16 2020",
        RULE " with a(0) = 1. See Eq. (3.4) in Name (1996), p. 12.",
        RULE " (conjectured).",
        RULE ", n = 1, 2, 3, ...",
        "a(n) satisfies Name's recurrence " RULE};
    static const char *const refused[] = {
        "For even n: " RULE,          "Conjecture: " RULE " (mod 5)",
        RULE " if n is prime.",       RULE ", except for n = 7.",
        "Approximately, " RULE,       "Recurrence: " RULE " - 1. - _A. Name_, Nov 30 2012",
        RULE " for n < 10.",          RULE ", and a(n) = 2*a(n-3).",
        RULE " [only when n is odd]", RULE ", n = 1, 3, 5, ...",
        RULE ", n = 1, 2, ..., 9",    RULE ", n = 1, 2",
        RULE " + 2. (n + 1)*a(n-2)",  RULE " + a(n-2) (epsilon)",
        "Recurrence 2. " RULE};
#undef RULE
    error.status = PCURV_OK;
    for (size_t i = 0; i < COUNT(accepted); i++)
        check_lift(accepted[i], "(4*x^2 - x)*Dx + 2*x - 1");
    CHECK(error.status == PCURV_OK); /* the first reading failed, but leaves no trace */
    for (size_t i = 0; i < COUNT(refused); i++) check_refusal(refused[i], NULL, "");
    check_refusal("Dx + 2. Pi", NULL, "decimal");
    check_lift("The g.f. A(x) satisfies (1 - x)*A'(x) = A(x), where D = d/dx.", "(x - 1)*Dx + 1");
}

static void test_kinds_of_text(void)
{
    static const char *const terms[] = {"1, 1, 2, 5",
                                        "0 1\n1 5\n2 73",
                                        "c := [1, 1/2, 1/3];",
                                        "A000108 ,1,1,2,5,",
                                        "%S A000108 1,1,2\n%F A000108 a(n) = n*a(n-1)",
                                        "1 + 5*x + 73*x^2 + O(x^3)",
                                        "1, 1, 2, 5, 14, x, 132",
                                        "1, 1, 2, 5, 14.5"};
    static const char *const equations[] = {"Dx^2 - x",
                                            "1 + x + x^2 + x^3*Dx",
                                            "1 + 2*x + 3*x^2 + 4*x^3 - Dx",
                                            "[[0, 1], [-1, 0]]",
                                            "[0, 1, 2; 3, 4, 5; 6, 7, x]",
                                            "%F A000108 a(n) = n*a(n-1)",
                                            "a(0) = 1, a(n) = 2*a(n-1)",
                                            "Dx + (",
                                            ""};
    pcurv_text_kind kind;
    for (size_t i = 0; i < COUNT(terms) + COUNT(equations); i++) {
        const int is_terms = i < COUNT(terms);
        const char *text = is_terms ? terms[i] : equations[i - COUNT(terms)];
        CASE("%s", text);
        error.status = PCURV_OK;
        OK(pcurv_text_classify(&kind, text, strlen(text), &env));
        CHECK(kind == (is_terms ? PCURV_TEXT_TERMS : PCURV_TEXT_EQUATION) && !error.status);
    }
    REFUSED(pcurv_text_classify(NULL, "1", 1, &env), PCURV_INVALID, "null");
}

/* Text as people paste it: what is read quietly, with a warning, or not at all. */

static char warned[1024];

static void note_warning(void *state, const pcurv_error *warning)
{
    const size_t length = strlen(warned);
    (void)state;
    CHECK(warning->status == PCURV_OK);
    snprintf(warned + length, sizeof warned - length, "%u:%u: %.250s\n", (unsigned)warning->line,
             (unsigned)warning->column, warning->message);
}

/* The text must be read so, with this word in a warning, or with none if that is null. */
static void check_pasted(const char *text, const pcurv_syntax *syntax, const char *expected,
                         const char *word)
{
    warned[0] = 0;
    env.warning = note_warning;
    check_reading(text, syntax, expected);
    env.warning = NULL;
    CASE("%.90s => %.90s", text, warned);
    CHECK(word ? strstr(warned, word) != NULL : !warned[0]);
}

#define AIRY "Dx^2 - x"

static void test_quiet_readings(void)
{
    static const char *const airy[] = {
        "((D@@2)(y))(x) - x*y(x)",
        "`@@`(D,2)(y)(x) = x*y(x)",
        "D(D(y))(x) - x*y(x)",
        "(y'')[x] == x y[x]",
        "{y}''(x) - x y(x)",
        "(y')'(x) - x y(x)",
        "diff(y(x), x, x)(x) - x*y(x)",
        "(y')^{\\prime} = x y",
        "y'' - x y{\\left(x \\right)}",
        "\\mathrm{D}^{\\left(2\\right)}\\left(y\\right)\\left(x\\right) = x y",
        "y_{xx} = x y",
        "\\ddot y(x) = x y",
        "P_n''(x) = xP_n(x)",
        "'diff(y,x,2) = x*y",
        "y.diff().diff() - x*y",
        "\\frac{{\\mathrm{d}}^{2}w}{{\\mathrm{d}x}^{2}}=xw,",
        "{\\frac {{\\rm d}^{2}}{{\\rm d}{x}^{2}}}y - xy",
        "{\\displaystyle L=D^{2}-x.}",
        "\\boxed{y'' = x y} \\tag{1}",
        "y'' - x y = 0 (2.1)",
        "y'' = xy, (4)",
        "\\mathcal{L} := \\partial^2 - x",
        "\\hat{L} \\coloneqq \\partial^2 - x",
        "L[y] = y'' - x y",
        "L: Dx^2 - x$",
        "\\begin{align} D^2\n\\\\ &\\quad - x \\end{align} % note",
        "D^2\n\\\\[2mm] - x",
        "Dx^2 - x \\\\ in GP",
        "Dx^2 - x // L2",
        "Dx^2 - x // Calabi-Yau",
        "Dx^2 - x;\n\\\\ + 1",
        "Dx^2 - 3//3*x",
        "Dx^2 - x*1.",
        "DSolve[y''[x] == x y[x], y[x], x]",
        "dsolve(Eq(f(x).diff(x, 2), x*f(x)), f(x))",
        "[Dx^2 - x]",
        ("r\"\"\"\nDx + 1\n\"\"\"\nDops, x, Dx = DifferentialOperators()\na = -1/3\nL = Dx**2 + "
         "3*a*x"),
        "sage: R.<x> = QQ[]; A.<Dx> = OreAlgebra(R)\nsage: Dx^2 - x",
        ">>> (Dx^2\n... - x)",
        "%12 = Dx^2 - x",
        "Out[3]= y''[x] - x y[x]",
        "(%o1) Dx^2 - x",
        "S(2)*Rational(1, 2)*Dx^2 - Mod(1, 202)*x",
        "\\tfrac12 (2) D^2 - x",
        "D^2 - 2 3^{2} 11 x/198",
        "D^2 - 2^3 17*x/136",
        "\\partial^2 - 2 3 x/6"};
    for (size_t i = 0; i < COUNT(airy); i++) check_pasted(airy[i], NULL, AIRY, NULL);
    static const char *const matrices[] = {
        "matrix([x + 1, -1], [0, x])",
        "[x + 1 -1]\n[    0  x]",
        "[x+1 -1; 0 x]",
        "[[x + 1 -1]\n [0 x]]",
        "x*[[1, 0], [0, 1]] + {{2, -2}, {0, 0}}/2",
        "Y'[x] == {{x + 1, -1}, {0, x}}.Y[x]",
        ("\\frac{dY}{dx} = \\frac12\\left[\\begin{array}{cc} 2x + 2 & -2 \\\\[2mm] 0 & 2x "
         "\\end{array}\\right] Y"),
        "A(x) := Matrix([[1, 0], [0, 0]]) - [[-x^2, x], [0, -x^2]]/x"};
    for (size_t i = 0; i < COUNT(matrices); i++)
        check_pasted(matrices[i], NULL, "[[x + 1, -1], [0, x]]", NULL);
    check_pasted("Dx*x*Dx + (1 - x)*Dx", NULL, "x*Dx^2 + (-x + 2)*Dx", NULL);
    check_pasted("y'(x)(x + 1) + y(x)", NULL, "(x + 1)*Dx + 1", NULL);
    check_pasted("(1 - x^2)D^2 - 2xD + 6", NULL, "(-x^2 + 1)*Dx^2 - 2*x*Dx + 6", NULL);
}

static void test_warnings(void)
{
    static const char *const cases[][3] = {
        {"theta*x*(theta + 1)", "x^3*Dx^2 + 3*x^2*Dx + x", "1:6: this product"},
        {"D^2 - x(D + 1)^2", "(-x + 1)*Dx^2 - 2*x*Dx - x", "as if D were"},
        {"(1 - x)*D^2 - x*D - x", "(-x + 1)*Dx^2 - x*Dx - x", "as if D were"},
        {"y'' - y/1x", AIRY, "parentheses"},
        {"[[1, 0], [2, 3]]", "[[1, 0], [2, 3]]", "constant matrix"},
        {"{y(0) = 1, D(y)(0) = 0, diff(y(x), x$2) - x*y(x)}", AIRY, "1:2: initial"},
        {"[{D(y)(-1/2) = 1, (D@@2)(y)(x) = x*y(x)}, ogf];", AIRY, "initial"},
        {"y'' = x y, y(0) = 1", AIRY, "initial"},
        {"y''[x] == x y[x] && y'[0] == 1", AIRY, "initial"},
        {"DifferentialRoot[Function[{\\[FormalY], \\[FormalX]}, {\\[FormalY]''[\\[FormalX]] == "
         "\\[FormalX] \\[FormalY][\\[FormalX]], \\[FormalY][0] == 1}]][z]",
         AIRY, "initial"},
        {"(y')(x + 1) + y", "(x + 1)*Dx + 1", "not as an argument"},
        {"diff(y(x), x) (x) + y(x)", "x*Dx + 1", "not as an argument"},
        {"y'' + w y", "Dw^2 + w", "w is read as the variable"},
        {"f = y'' - x y", AIRY, "name of the equation"},
        {"D^2 - x \\qquad (3)", AIRY, "ignored"},
        {"(3)  D^2 - x", AIRY, "ignored"},
        {"D^2 - x (3)", "Dx^2 - 3*x", "read as a factor"},
        {"(3) D^2 - x", "3*Dx^2 - x", "read as a factor"},
        {"y'' - y \\quad x = 0", AIRY, "gap"},
        {"\\partial - 2 101 x", "Dx", "remove the space"},
        {"   2\n- x D", "-x*Dx + 2", "exponent"}};
    for (size_t i = 0; i < COUNT(cases); i++)
        check_pasted(cases[i][0], NULL, cases[i][1], cases[i][2]);
    pcurv_syntax syntax = PCURV_INIT;
    syntax.product = PCURV_PRODUCT_COMPOSE;
    syntax.derivation = "D";
    check_pasted(cases[1][0], &syntax, cases[1][1], NULL);
    syntax.derivation = NULL;
    check_pasted(cases[0][0], &syntax, cases[0][1], NULL);
    syntax.variable = "w";
    check_pasted("y'' + w y", &syntax, "Dw^2 + w", NULL);
    syntax.system = 1;
    check_pasted(cases[4][0], &syntax, cases[4][1], NULL);
    check_refusal("Dw", &syntax, "not a matrix");
}

static void test_unsafe_texts(void)
{
    static const char *const cases[][2] = {{"(D(y))(x - 1) + y(x)", "argument"},
                                           {"(D(y))(0) + D(y)(x)", "argument"},
                                           {"y' - y{\\left(x - 1 \\right)}", "argument"},
                                           {"y'(x) - y \\left(2 x\\right)", "argument"},
                                           {"x*Dx + 1 // x", "'//' may start"},
                                           {"dlam + 1 // lam * dlam", "'//' may start"},
                                           {"x D + 1\n\\\\ + 5 x", "line break"},
                                           {"Dx +\n%i*x\n+ 1", "'%'"},
                                           {"x = y' + y", "homogeneous"},
                                           {"Dx + x 2", "'2'"},
                                           {"Dx + 2 3 x", "'3'"},
                                           {"Dx + x\n---\n2", "fraction bar"},
                                           {"Dx + 1\n... + x^9", "left out"},
                                           {"D + 1 + \\cdots", "left out"},
                                           {"y' = 2 y, where x is twice t", "after the equation"},
                                           {"y' = y for x > 0", "words after"},
                                           {"Subs(y') + y", "unknown function"},
                                           {"Dx*x + theta", "unless this is a composition"},
                                           {"[[x]]*[[x]]", "before a matrix"},
                                           {"1/[[x]]", "divide"},
                                           {"[[x]]^2", "exponent"},
                                           {"[[x]] + [[x, 0], [0, x]]", "of its size"},
                                           {"Y' = [[x]]", "Y' = A Y"},
                                           {"0 = [[x]]", "Y' = A Y"},
                                           {"Mod(1, 7)*Dx", "nothing modulo 101"},
                                           {"Mod(1, 7)*Dx + Mod(1, 5)", "same integer"},
                                           {"Rational(1, x)*Dx", "a denominator"},
                                           {"\"\"\" Dx", "never closed"},
                                           {"a = 1; a = 2; Dx", "two values"}};
    for (size_t i = 0; i < COUNT(cases); i++) check_refusal(cases[i][0], NULL, cases[i][1]);
}

static void test_parameters(void)
{
    pcurv_syntax syntax = PCURV_INIT;
    syntax.values = "a=2, b=-1/2,d=3,\xce\xb5=100000000000000000000/10000000000000000000";
    check_pasted("y'' + abxy + (d - 3) \\varepsilon y'", &syntax, AIRY, NULL);
    check_pasted("\\frac{d}{dx} + x^a/epsilon*10", &syntax, "Dx + x^2", NULL);
    check_pasted("{{d x, \\[Epsilon]}, {0, b}}", &syntax, "[[3*x, 10], [0, 50]]", NULL);
    check_pasted("y' + a(x) y", &syntax, "Dx + 2*x", "not as an argument");
    check_refusal("Dx + x^b", &syntax, "integer exponent");
    check_refusal("Dx + 1/(a - 2)", &syntax, "division by zero");
    static const char *const wrong[] = {"a", "a=", "a=0.5", "a=1/0", "a=x", "a=1 b=2", ""};
    for (size_t i = 0; i < COUNT(wrong); i++) {
        syntax.values = wrong[i];
        check_refusal("Dx", &syntax, "integers or fractions");
    }
    syntax.values = "a=1/101";
    check_refusal("Dx + a", &syntax, "bad reduction");

    syntax.homogenize = 1;
    check_pasted("y' + y = x", &syntax, "-x*Dx^2 + (-x + 1)*Dx + 1", NULL);
    check_pasted("(y + x)' = 1 + 1/x", &syntax, "-x*Dx^2 - Dx", NULL);
    check_pasted("theta*y = x", &syntax, "-x^3*Dx^2", NULL);
    check_pasted("y' + x = x", &syntax, "Dx", NULL);
    check_refusal("y' = 101", &syntax, "order drops");
}

/* How a system or a paper writes a sum of terms c x^m y^(i). In `derivative`, # stands for i. */
typedef struct {
    const char *before, *times, *power, *unknown, *derivative, *after;
} style;

static void put_pattern(pcurv_i_writer *out, const char *pattern, size_t number, char variable)
{
    for (; *pattern; pattern++) {
        if (*pattern == '#') pcurv_i_put_number(out, number);
        for (size_t i = 0; *pattern == '~' && i < number; i++) pcurv_i_put(out, "'");
        if (*pattern != '#' && *pattern != '~')
            pcurv_i_put_char(out, (char)(*pattern == 'X' ? variable : *pattern));
    }
}

/* Random operators, printed in each style with their terms in any order, must be read back. */
static void test_random_styles(void)
{
    static const style styles[] = {
        {"sage: L = ", "*", "X^#", "1", "DX^#", ""},
        {"dop = (", "*", "X**#", "1", "DX**#", ")\n"},
        {"%7 = ", "*", "X^#", "1", "dX^#", "; \\\\ done"},
        {"deq := ", "*", "X^#", "y(X)", "diff(y(X),X$#)", ":"},
        {"", "*", "X^#", "y(X)", "((D@@#)(y))(X)", " = 0;"},
        {"", "*", "X^#", "f(X)", "`@@`(D,#)(f)(X)", ""},
        {"Eq(", "*", "X**#", "f(X)", "Derivative(f(X), (X, #))", ", 0)"},
        {"(%o2) ", "*", "X^#", "y", "'diff(y,X,#)", " = 0"},
        {"Out[1]= ", " ", "X^#", "y[X]", "y~[X]", " == 0"},
        {"DSolve[", " ", "X^#", "u[X]", "Derivative[#][u][X]", " == 0, u, X]"},
        {"", " ", "X^#", "y[X]", "D[y[X], {X, #}]", ""},
        {"$", " ", "X^{#}", "y{\\left(X \\right)}", "\\frac{d^{#}}{d X^{#}} y{\\left(X \\right)}",
         "$"},
        {"\\[", "", "X^{#}", "w", "\\frac{{\\mathrm{d}}^{#}w}{{\\mathrm{d}X}^{#}}", "=0,\\]"},
        {"{\\displaystyle ", "\\,", "{X}^{#}", "y", "{\\frac {d^{#}y}{dX^{#}}}", "=0.}"},
        {"\\begin{equation}\\mathcal{L} = ", "\\cdot ", "X^{#}", "1", "\\partial_{X}^{#}",
         ".\\end{equation}"},
        {"", " ", "X^#", "y", "y^{(#)}", " = 0."}};
    const pcurv_ff *field = field_of(101, 1);
    pcurv_equation equation = PCURV_INIT;
    for (size_t round = 0; round < COUNT(styles) * (quick ? 3 : 40); round++) {
        const style *s = &styles[round % COUNT(styles)];
        const char x = "xtz"[below(3)];
        const size_t r = 1 + below(3), d = 1 + below(3), count = (r + 1) * (d + 1),
                     start = below(count);
        uint64_t coeffs[16];
        char text[4096], expected[400];
        pcurv_i_writer out = pcurv_i_writer_on(text, sizeof text);
        put_pattern(&out, s->before, 0, x);
        for (size_t k = 0; k < count; k++) {
            const size_t at = (start + k) % count, i = at / (d + 1), size = 1 + below(100),
                         negative = below(2);
            coeffs[at] = negative ? 101 - size : size;
            pcurv_i_put(&out, negative ? (k && below(4) == 0 ? "\n- " : " - ") : k ? " + " : "");
            pcurv_i_put_number(&out, size);
            pcurv_i_put(&out, s->times);
            put_pattern(&out, s->power, at % (d + 1), x);
            pcurv_i_put(&out, s->times);
            put_pattern(&out, i ? s->derivative : s->unknown, i, x);
        }
        put_pattern(&out, s->after, 0, x);
        OK(pcurv_equation_operator(&equation, field, coeffs, r, d, &env));
        equation.variable[0] = x;
        pcurv_equation_format(expected, sizeof expected, &equation);
        check_pasted(text, NULL, expected, NULL);
    }
    pcurv_equation_clear(&equation);
}

/* A sum of any length comes back from its groups, and none of them is long. */
static void test_long_sums(void)
{
    static const size_t lengths[] = {256, 257, 513, 66000};
    pcurv_poly a = PCURV_INIT, b = PCURV_INIT;
    for (size_t i = 0; i < COUNT(lengths) - (size_t)quick; i++) {
        random_poly(&a, lengths[i], field_of(1000003, 1 + i % 2 * (i < 3)));
        const size_t size = pcurv_poly_format(NULL, 0, &a, "x") + 1;
        char *text = (char *)scratch(size / 8 + 1);
        size_t terms[5] = {0}, depth = 0, longest = 0;
        pcurv_poly_format(text, size, &a, "x");
        for (const char *c = text; *c; c++) {
            if (*c == '(') terms[++depth] = 0;
            depth -= *c == ')';
            if (*c == ' ') longest = pcurv_i_max(longest, ++terms[depth] / 2);
        }
        OK(pcurv_poly_parse(&b, a.field, text, "x", &env));
        CHECK(same_poly(&a, &b) && longest < 260);
    }
    pcurv_poly_clear(&a);
    pcurv_poly_clear(&b);
}

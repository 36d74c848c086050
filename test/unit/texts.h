/* Reading and writing text. */

/* The equation as it is understood modulo 101, or the error. */
static const char *understood(const void *text, size_t size, const pcurv_syntax *syntax)
{
    enum { SIZE = 400 };
    pcurv_source source = PCURV_INIT;
    pcurv_equation equation = PCURV_INIT;
    char *out = (char *)scratch(SIZE / 8);
    pcurv_status status = pcurv_source_read(&source, text, size, syntax, &env);
    if (!status) status = pcurv_source_reduce(&equation, &source, field_of(101, 1), &env);
    if (!status) pcurv_equation_format(out, SIZE, &equation);
    if (status)
        snprintf(out, SIZE, "%s %u:%u: %s", pcurv_status_text(status), (unsigned)error.line,
                 (unsigned)error.column, error.message);
    pcurv_source_clear(&source);
    pcurv_equation_clear(&equation);
    return out;
}

static void check_reading(const char *text, const pcurv_syntax *syntax, const char *expected)
{
    const char *read = understood(text, strlen(text), syntax);
    CASE("%.90s => %.90s", text, read);
    CHECK(!strcmp(read, expected));
}

static void check_refusal(const char *text, const pcurv_syntax *syntax, const char *word)
{
    error.status = PCURV_OK;
    const char *read = understood(text, strlen(text), syntax);
    CASE("%.90s => %.90s", text, read);
    CHECK(error.status && strstr(read, word));
}

#define PLAIN "x*Dx^2 + (2*x + 1)*Dx - 3*x^2"

static void test_notations(void)
{
    static const char *const texts[] = {
        PLAIN,
        "L := x*D^2+(2*x+1)*D-3*x**2:",
        "dop = x DF^2 + (2x + 1) DF - 3x^2 # note\n",
        "// note\n/* more */ x*dx^2 (* a (* nested *) note *) + 2*x*dx + dx - 3*x^2; \\\\ PARI",
        "% note\n$xD^2 + [2x + 1]D - 3x^{2}$",
        "x*D_x^ZZ(2) + (QQ(4/2)*x + Integer(1))*D_x + -3*x^(+2)",
        "Dx*x*Dx + 2*x*Dx - 3*x^2",
        "restart; with(DEtools): L := x*Dx^2 + (2*x + 1)*Dx - 3*x^2:",
        "from ore_algebra import *\ndop = x*Dx^2 + (2*x + 1)*Dx - 3*x^2",
        "x Der[x]^2 + (1 + 2 x) Der[x] - 3 x^2",
        "x*diff(y(x),`$`(x,2))+(2*x+1)*diff(y(x),x)-3*x^2*y(x)",
        "\033[1;32mx*Dx^2\033[0m + (2*x + 1)*Dx - 3*x^2",
        "theta*Dx + 2*theta + Dx - 3*x^2",
        "xDx^2 + (2*x + 1)*Dx - 300000000000000000000\\\n  00000/10^25*x^2",
        "x·∂ₓ² + (2x + 1)∂ₓ − 3/x⁻²",
        "𝑥 𝜕^2 ＋ (2x+1) 𝜕 - 3 x^2",
        "x\267D\xb2 + (2x + 1)\327D \x96 3x\xb2 # caf\xe9 \x93\x92\x95\x80",
        "\\[ x \\partial_{x}^{2} + \\left(2\\,x + 1\\right) \\cdot \\partial_{x} - \\frac{6 x^3}{2 "
        "x} \\]",
        "\\begin{align} L &= x\\mathit{Dx}^2 \\\\\n &+ \\bigl\\{2x+1\\bigr\\}\\mathit{Dx} - 3x^2 "
        "\\label{a} \\end{align}",
        "xy'' + (2x + 1)y' - 3x^2y = 0.",
        "x y\xe2\x80\xb3 + (2x + 1) y\xe2\x80\xb2 = 3x^2 y",
        "x*f^(2)(x) + (2*x + 1)*f^{\\prime}(x) - 3*x^2*f^{(0)}",
        "x y\xe2\x81\xbd\xc2\xb2\xe2\x81\xbe + (2x + 1) y' - 3 x^2 y",
        "(x y')' + 2 x y' - 3 x^2 y",
        "ode := diff(x*diff(y(x), x), x) + 2*diff(y(x), [x$1])*x = 3*y(x)*x^2;",
        "x*(D@@2)(y)(x) + (2*x + 1)*D(y)(x) - 3*x^2*y(x)",
        "eq = x*diff(u, x, 2) + (2*x + 1)*u.diff(x) - 3*x^2*u == 0",
        "Eq(x*Derivative(y(x), (x, 2)) + (2*x + 1)*Derivative(y(x), x), 3*x**2*y(x))",
        "x*diff(y, x, x) + (2*x + 1)*y(x).derivative(x) - 3*x^2*y",
        "x D[y[x], {x, 2}] + (1 + 2 x) D[y[x], x] - 3 x^2 y[x] == 0",
        "x Derivative[2][y][x] + (1 + 2 x) y'[x] - 3 x^2 y[x] == 0",
        "x d^2y/dx^2 + (2x + 1) dy/dx - 3x^2 y = 0",
        "x \\frac{\\mathrm{d}^{2} y(x)}{\\mathrm{d} x^{2}} + (2x + 1) \\frac{d}{dx} y - 3x^2 y = 0",
        "x d\xc2\xb2/dx\xc2\xb2 + (2x + 1) d/dx - 3x^2",
        "(x*Dx^2 + (2*x + 1)*Dx - 3*x^2)*y = 0",
        "x*Dx^2*y(x) + (2*x + 1)*Dx*y(x) - 3*x^2*y(x)",
        "x*Dx^2 + (2*x + 1)*Dx - 3*x^2 = 0",
        "Dx^2 + (2 + 1/x)*Dx - 3*x",
        "1/(x^2 - 1)*Dx^7 + 1/x*(" PLAIN ") - 1/(x - 1)/(x + 1)*Dx^7"};
    for (size_t i = 0; i < COUNT(texts); i++) check_reading(texts[i], NULL, PLAIN);

    check_reading("y = x*y'", NULL, "-x*Dx + 1");
    check_reading("y'' = ty", NULL, "Dt^2 - t");
    check_reading("x'' + x = 0", NULL, "Dt^2 + 1");
    check_reading("\\[Theta]^2 - z", NULL, "z^2*Dz^2 + z*Dz - z");
    check_reading("\xce\xb8\xc2\xb2 - t", NULL, "t^2*Dt^2 + t*Dt - t");
    check_reading("(x*Dx)^2", NULL, "x^2*Dx^2 + x*Dx");
    check_reading("Dx*(1/x*Dx)", NULL, "x*Dx^2 - Dx");
    check_reading("theta*(1/(x + 1)*theta)", NULL, "(x^3 + x^2)*Dx^2 + x*Dx");
    check_reading("Dlam^2 - lam", NULL, "Dlam^2 - lam");
}

static void test_matrix_notations(void)
{
    static const char *const texts[] = {
        "[[x, 1/(2*x - 2)], [0, -1]]",
        "A = [x, 1/(2*x - 2); 0, -1];",
        "Y' = [[x, 1/(2*x - 2)], [0, -1]] Y",
        "{{x, 1/(2 x - 2)}, {0, -1}}",
        "matrix(K, 2, 2, [x, 1/(2*x - 2), 0, -1])",
        "Matrix(2, [[x^2/x, 1/(2*x - 2)],\n [0/x, -1],])",
        "\\begin{pmatrix} x & \\frac{1}{2x - 2} \\\\ 0 & -1 \\\\ \\end{pmatrix}",
        "\\left(\\begin{array}{rr}\nx & \\frac{1}{2 \\, x - 2} \\\\\n0 & -1\n\\end{array}\\right)"};
    for (size_t i = 0; i < COUNT(texts); i++)
        check_reading(texts[i], NULL,
                      "[[(x^2 - x)/(x - 1), (-50)/(x - 1)], [0, (-x + 1)/(x - 1)]]");
}

static void test_syntax_options(void)
{
    pcurv_syntax syntax = PCURV_INIT;
    syntax.product = PCURV_PRODUCT_COMMUTATIVE;
    check_reading("(Dx*x)^2 + Dx/x*x^2", &syntax, "x^2*Dx^2 + x*Dx");
    check_reading("(theta + x)^2", &syntax, "x^2*Dx^2 + (2*x^2 + x)*Dx + x^2");
    check_reading("diff(x*y(x), x)", &syntax, "x*Dx + 1");
    check_refusal("theta + Dx", &syntax, "another derivation");
    syntax.product = PCURV_PRODUCT_COMPOSE;
    check_reading("Dx^2*x^2", &syntax, "x^2*Dx^2 + 4*x*Dx + 2");
    check_reading("Dx^2/x", &syntax, "x^2*Dx^2 - 2*x*Dx + 2");
    syntax.variable = "a";
    syntax.derivation = "S";
    check_reading("S^2 - a", &syntax, "Da^2 - a");
    syntax.theta = "a";
    check_refusal("S", &syntax, "two roles");
    syntax.theta = "1+";
    check_refusal("S", &syntax, "not a name");
}

static void test_refusals(void)
{
    static const char *const cases[][2] = {
        {"Dx*x", "1:3: x after a derivation is ambiguous"},
        {"R.<x> = GF(7)[]\nDx", "declares a ring"},
        {"X' = [[X]] X", "'X'"},
        {"Y' = [[x]] Z", "'Z'"},
        {"Y' = [[x]]*Y + 1", "added to a matrix"},

        {"\\frac{Dx}{x}", "ambiguous"},
        {"Dx + 1/x(x - 1)", "denominator"},
        {"Dx + x^2^3", "power of a power"},
        {"Dx - x\nDx + x", "2:1: no operator joins"},
        {"Dx + 12 345", "unexpected '345'"},
        {"Dx + 0.5", "decimal number '0.5'"},
        {"Dx + 1e-3", "'1e-3'"},
        {"Dx + .5", "decimal"},
        {"Dx + 2.*x", "decimal"},
        {"Dx + 1,5*x", "unexpected"},
        {"Dx + 1/7//2", "parentheses"},
        {"Dx + %1", "unexpected '%'"},
        {"Dx + 3!", "'!'"},
        {"Dx + \xc2\xbd", "'\xc2\xbd'"},
        {"Dx + x \\\\ + 1", "a formula follows"},
        {"Dx + x\xe2\x81\xbb", "unexpected"},
        {"Dx + x^(1/2)", "integer exponent"},
        {"Dx + x^n", "integer exponent"},
        {"Dx + t", "unknown symbol 't'"},
        {"Dx + d*x", "'d'"},
        {"Dx + \\alpha", "'alpha'"},
        {"Dx + \xce\xb1", "'\xce\xb1'"},
        {"Dx + Dt", "'Dt'"},
        {"y'' + d*y", "'d'"},
        {"y'' + k*y", "'k'"},
        {"y' + z'", "'z' has a derivative"},
        {"dy/dx + dy/dt", "by 't'"},
        {"diff(y(x), x) + diff(y(x), t)", "variable of the derivative"},
        {"diff(y(x), x$n)", "an order"},
        {"y' + diff(x^2, x)*y", "differentiated"},
        {"Dx + exp(x)", "unknown function 'exp'"},
        {"Dx + f(x)", "'f' is an unknown function"},
        {"y'(x) + y(2*x)", "argument of 'y'"},
        {"y' + y^(2)", "not linear"},
        {"y'*y", "not linear"},
        {"y' + 1/y", "not linear"},
        {"Dx - x = 1", "homogeneous"},
        {"y(x)*Dx = 0", "after the unknown"},
        {"Dx^-1", "divide"},
        {"Dx +\n  1/(2 - 2)", "2:4: division by zero"},
        {"Dx + (x", "1:6: this bracket is never closed"},
        {"Dx + (x]", "')'"},
        {"Dx +  \n", "1:5: the text ends"},
        {"Dx (* note", "never closed"},
        {"\\frac 1 Dx", "opening bracket"},
        {"\\text{a b} Dx", "unexpected"},
        {" # nothing", "empty"},
        {"x", "order 0"},
        {"Dx - Dx", "zero"},
        {"[[1, 2]]", "1 by 2"},
        {"[1, 2; 3]", "row 2"},
        {"Matrix(3, 3, [[1]])", "dimensions"},
        {"Matrix([[Dx]])", "derivation"},
        {"Matrix(2, x)", "list of rows"},
        {"[[f(x)]]", "'f'"},
        {"\\begin{pmatrix} 1 ", "\\end"},
        {"Dx^1001", "order is too large"},
        {"x^1000001*Dx", "degree is too large"},
        {"x^99999*Dx^99", "coefficients"},
        {"2^99999999999999999999*Dx", "exponent is too large"},
        {"[[x^999999, x, x], [x, x, x], [x, x, x]]", "matrix is too large"},
        {"Dx + aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa", "unexpected"},
        {"Dx + 1/202", "bad reduction"},
        {"202*Dx^2 + Dx", "order drops"},
        {"[[1/(101*x)]]", "denominator vanishes"},
        {"4611686018427387847*2305843009213693951*101*Dx", "order drops"}};
    for (size_t i = 0; i < COUNT(cases); i++) check_refusal(cases[i][0], NULL, cases[i][1]);

    char *deep = (char *)scratch(PCURV_MAX_NESTING);
    memset(deep, '(', PCURV_MAX_NESTING);
    memset(deep + PCURV_MAX_NESTING, ')', PCURV_MAX_NESTING + 1);
    deep[PCURV_MAX_NESTING] = 'D';
    check_reading(deep, NULL, "Dx");
    deep[PCURV_MAX_NESTING] = '(';
    check_refusal(deep, NULL, "nested");
    CHECK(strstr(understood(scratch(PCURV_MAX_TEXT / 8), PCURV_MAX_TEXT + 1, NULL), "16 MiB"));
    if (!quick) check_refusal("(x + Dx + 1)^1000", NULL, "too large to multiply out");
}

static void test_encodings(void)
{
    static const uint32_t text[] = {0xfeff, '#',  0xe9,   '\r',    'D',   0xb2,
                                    '\r',   '\n', 0x2212, 0x1d465, 0x2028};
    for (size_t form = 0; form < 8; form++) {
        const size_t unit = form & 1 ? 4 : 2, big_endian = form & 2;
        unsigned char bytes[64];
        char decoded[32];
        size_t size = 0;
        for (size_t i = form & 4 ? 1 : 0; i < COUNT(text); i++) {
            const int pair = unit == 2 && text[i] > 0xffff;
            for (int half = 0; half <= pair; half++) {
                const uint32_t c = !pair  ? text[i]
                                   : half ? 0xdc00 + (text[i] & 0x3ff)
                                          : 0xd7c0 + (text[i] >> 10);
                for (size_t k = 0; k < unit; k++)
                    bytes[size++] = (unsigned char)(c >> 8 * (big_endian ? unit - 1 - k : k));
            }
        }
        CASE("form %u", (unsigned)form);
        CHECK(!strcmp(understood(bytes, size, NULL), "Dx^2 - x"));
        CHECK(pcurv_text_decode(decoded, 3, bytes, size) == 16 && strlen(decoded) == 2);
        CHECK(strstr(understood(bytes, size - 1, NULL), "unexpected"));
    }
    CHECK(strstr(understood("Dx^2 + x^3 + x^2\0+ 1", 20, NULL), "1:17: unexpected"));
}

static void test_text_round_trip(void)
{
    static char text[20000];
    pcurv_equation equation = PCURV_INIT, again = PCURV_INIT;
    pcurv_result result = PCURV_INIT;
    for (size_t round = 0; round < 100; round++) {
        const pcurv_ff *field = some_field(round);
        random_equation(&equation, below(4), 1 + below(4), 0, field);
        CHECK(pcurv_equation_format(text, sizeof text, &equation) < sizeof text);
        CASE("%.190s", text);
        OK(pcurv_equation_parse(&again, field, text, &env));
        for (size_t i = 0; i < equation.count && CHECK(again.count == equation.count); i++)
            CHECK(same_poly(&equation.coeffs[i], &again.coeffs[i]));
    }
    const pcurv_ff *field = field_of(7, 1);
    OK(pcurv_equation_parse(&equation, field, "x*Dx^2 + Dx - 1", &env));
    OK(pcurv_invariants(&result, &equation, NULL, &env));
    CHECK(pcurv_factor_format(text, sizeof text, &result.factors[1]) == 15 &&
          !strcmp(text, "(X*T^2 - 1)/(X)"));
    CHECK(pcurv_poly_format(text, 2, &equation.coeffs[0], "t") == 2 && !strcmp(text, "-"));
    pcurv_equation_clear(&equation);
    pcurv_equation_clear(&again);
    pcurv_result_clear(&result);
}

/* Sets `out` to the characteristic polynomial of a text's p-curvature at a point. */
static void charpoly_at(pcurv_poly *out, const char *text, const uint64_t *point,
                        const pcurv_ff *field)
{
    pcurv_syntax syntax = PCURV_INIT;
    pcurv_source source = PCURV_INIT;
    pcurv_equation equation = PCURV_INIT;
    pcurv_local local = PCURV_INIT;
    syntax.product = PCURV_PRODUCT_COMPOSE;
    OK(pcurv_source_read(&source, text, strlen(text), &syntax, &env));
    OK(pcurv_source_reduce(&equation, &source, field, &env));
    OK(pcurv_at(&local, &equation, point, NULL, &env));
    OK(pcurv_mat_charpoly(out, &local.matrix, &env));
    pcurv_source_clear(&source);
    pcurv_equation_clear(&equation);
    pcurv_local_clear(&local);
}

/* The characteristic polynomial of a composition is the product of those of its factors. */
static void test_composition(void)
{
    const pcurv_ff *field = field_of(13, 6);
    pcurv_poly polys[3] = {PCURV_INIT};
    for (size_t round = 0; round < (quick ? 9 : 60); round++) {
        char factors[2][80];
        uint64_t point[6];
        for (size_t k = 0; k < 2; k++) {
            const char *d = round % 3 > k ? "theta" : "Dx";
            unsigned n[6];
            for (size_t i = 0; i < 6; i++) n[i] = 1 + (unsigned)below(i ? 12 : 2);
            snprintf(factors[k], sizeof *factors,
                     "%s^%u/(x^2 + %u) + (x + %u)/(%u*x + 1)*%s + x^-%u - %u", d, n[0] + 1, n[1],
                     n[2], n[3], d, n[4] % 3, n[5]);
        }
        CASE("(%s)*(%s)^2", factors[0], factors[1]);
        pcurv_i_set_random(point, 1, &random_state, field);
        for (size_t k = 0; k < 3; k++)
            charpoly_at(polys + k, k < 2 ? factors[k] : context, point, field);
        for (int twice = 0; twice < 2; twice++) OK(pcurv_poly_mul(polys, polys, polys + 1, &env));
        CHECK(same_poly(polys, polys + 2));
    }
    clear_polys(polys, 3);
}

/* The benchmarks on published operators: invariants, factors, solutions and guessing. */

static const char *operators; /* their folder */

/* Reads a published operator, if it is in the folder. */
static int read_published(pcurv_source *source, const char *name)
{
    static char text[1 << 20];
    pcurv_syntax syntax = PCURV_INIT;
    snprintf(text, sizeof text, "%s/%s.txt", operators, name);
    FILE *file = fopen(text, "rb");
    if (!file) {
        printf("%s is not there\n", text);
        return 0;
    }
    syntax.product = PCURV_PRODUCT_COMMUTATIVE;
    must(pcurv_source_read(source, text, fread(text, 1, sizeof text, file), &syntax, &env));
    fclose(file);
    return 1;
}

static problem *published(const pcurv_source *source, uint64_t p, pcurv_job job)
{
    problem *q = dense(p, 1, 1, 1, 0);
    must(pcurv_source_reduce(&q->equation, source, &q->field, &env));
    q->job = job;
    return q;
}

static void bench_real(void)
{
    static const char *const names[] = {"fcc6", "kite", "queens_3d", "period_24.95"};
    pcurv_source source = PCURV_INIT;
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        if (!read_published(&source, names[i])) continue;
        problem *problems[3] = {published(&source, 1000003, PCURV_JOB_INVARIANTS),
                                published(&source, 1000003, PCURV_JOB_INVARIANTS),
                                published(&source, 32749, PCURV_JOB_INVARIANTS)};
        double times[3];
        problems[1]->options.multiple = PCURV_MULTIPLE_NEVER;
        problems[2]->options.mode = PCURV_MODE_PROVE;
        time_problems(times, problems, 3);
        printf("%-12s (%zu, %zu)  p = 1000003: %.3f s, %.1f times that without a multiple  proof "
               "at 32749: %.3f s, %zu points",
               names[i], source.degree, source.order, times[0], times[1] / times[0], times[2],
               problems[2]->points);
        printf("  a point near 2^31: %.2f s\n",
               time_of(solve, published(&source, 2147483629, PCURV_JOB_AT)));
    }
    pcurv_source_clear(&source);
}

typedef struct {
    pcurv_source source;
    pcurv_factorization list;
} factoring;

static void factor_over_q(void *context)
{
    factoring *f = (factoring *)context;
    must(pcurv_source_factorize(&f->list, &f->source, NULL, &env));
}

static void bench_factor(void)
{
    static const char *const names[] = {"tardigrade_3pt", "tardigrade_5pt", "kite", "queens_3d",
                                        "fcc6"};
    static const char *const verdicts[] = {"undecided", "no small factor", "irreducible"};
    factoring f = PCURV_INIT;
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        if (!read_published(&f.source, names[i])) continue;
        runner runners[2] = {{factor_over_q, &f, 0, 0},
                             {solve, published(&f.source, 1000003, PCURV_JOB_INVARIANTS), 0, 0}};
        race(runners, 2);
        printf("%-14s over Q(x): %.3f s, %.1f times its invariants at p = 1000003; orders",
               names[i], runners[0].time, runners[0].time / runners[1].time);
        for (size_t k = 0; k < f.list.count; k++)
            printf(" %zu (%s)", f.list.factors[k].exact.order, verdicts[f.list.factors[k].verdict]);
        puts("");
    }
    pcurv_source_clear(&f.source);
    pcurv_factorization_clear(&f.list);
}

static void find_solutions(void *context)
{
    pcurv_basis basis = PCURV_INIT;
    must(pcurv_solutions(&basis, &((problem *)context)->equation, NULL, &env));
    pcurv_basis_clear(&basis);
}

static void bench_solutions(void)
{
    static const char *const texts[][2] = {
        {"Apery", "theta^3 - x*(2*theta + 1)*(17*theta^2 + 17*theta + 5) + x^2*(theta + 1)^3"},
        {"Gessel", "(48*x^3 - 3*x^2)*Dx^3 + (256*x^2 - 14*x)*Dx^2 + (244*x - 10)*Dx + 20"}};
    pcurv_source source = PCURV_INIT;
    for (size_t i = 0; i < 2; i++) {
        must(pcurv_source_read(&source, texts[i][1], strlen(texts[i][1]), NULL, &env));
        runner runners[2] = {{find_solutions, published(&source, 1000003, PCURV_JOB_AT), 0, 0},
                             {solve, published(&source, 100003, PCURV_JOB_WHOLE_MATRIX), 0, 0}};
        race(runners, 2);
        printf("%-6s solutions at p = 1000003: %.3f s, %.1f times its whole matrix at 100003\n",
               texts[i][0], runners[0].time, runners[0].time / runners[1].time);
    }
    pcurv_source_clear(&source);
}

typedef struct {
    const pcurv_ff *field;
    const uint64_t *terms;
    size_t count;
    pcurv_source source; /* its order is 0 if none fits */
} guessing;

static void guess_residues(void *context)
{
    guessing *g = (guessing *)context;
    pcurv_terms how = PCURV_INIT;
    how.modulo = g->field;
    pcurv_source_clear(&g->source);
    const pcurv_status status =
        pcurv_source_guess_residues(&g->source, g->terms, g->count, &how, &env);
    if (status != PCURV_NO_OPERATOR) must(status);
}

/* The power series solution of an operator that starts with 1, in a block of the work. */
static uint64_t *series_solution(pcurv_i_work *w, const pcurv_equation *equation, size_t count)
{
    const uint64_t zero[1] = {0}, known[8] = {1};
    const pcurv_i_first_terms start = {zero, known, 8, 1};
    pcurv_i_ore_ring ring = pcurv_i_ore_ring_over(w, equation->field);
    pcurv_i_ore a = PCURV_INIT;
    pcurv_i_expansion e;
    uint64_t *z;
    size_t made;
    must(pcurv_i_ore_of(&ring, &a, equation));
    must(pcurv_i_ore_expand(&ring, &e, &a, zero));
    must(pcurv_i_local_series(w, &z, &made, &e, start, count));
    if (made < count) exit(1);
    for (size_t k = 0; k < count; k++) z[k] = z[k * a.count];
    return z;
}

static void bench_terms(void)
{
    enum { COUNT = 2000 };
    pcurv_source fcc6 = PCURV_INIT;
    pcurv_i_work w;
    if (!read_published(&fcc6, "fcc6")) return;
    const problem *q = published(&fcc6, 2147483629, PCURV_JOB_AT);
    must(pcurv_i_begin(&w, &env));
    uint64_t *noise = random_elements((size_t)10 * COUNT, &q->field),
             *series = series_solution(&w, &q->equation, (size_t)10 * COUNT);
    for (int found = 0; found < 2; found++) {
        guessing few = {&q->field, found ? series : noise, COUNT, PCURV_INIT}, many = few;
        runner runners[3] = {{guess_residues, &few, 0, 0},
                             {guess_residues, &many, 0, 0},
                             {solve, published(&fcc6, 1000003, PCURV_JOB_INVARIANTS), 0, 0}};
        many.count *= 10;
        race(runners, 3);
        printf("%d %-14s order %zu in %.3f s, %.2f times the invariants of fcc6 at p = 1000003; "
               "ten times the terms take %.1f times as long\n",
               COUNT, found ? "terms of fcc6:" : "random terms:", few.source.order, runners[0].time,
               runners[0].time / runners[2].time, runners[1].time / runners[0].time);
        pcurv_source_clear(&few.source);
        pcurv_source_clear(&many.source);
    }
    guessing least = {&q->field, series, 100, PCURV_INIT};
    while (least.count < COUNT && least.source.order != fcc6.order) {
        least.count++;
        guess_residues(&least);
    }
    const size_t degree = least.source.degree;
    size_t low = SIZE_MAX, high = 0; /* of the lags m - i */
    for (size_t i = 0; i <= fcc6.order; i++)
        for (size_t m = 0; m < q->equation.coeffs[i].length; m++)
            if (q->equation.coeffs[i].coeffs[m]) {
                low = pcurv_i_min(low, m + fcc6.order - i);
                high = pcurv_i_max(high, m + fcc6.order - i);
            }
    printf("fcc6 (%zu, %zu) is found from %zu terms; in theta, it has %zu unknowns\n", degree,
           least.source.order, least.count, (fcc6.order + 1) * (high - low + 1));
    pcurv_source_clear(&least.source);
    pcurv_source_clear(&fcc6);
    pcurv_i_end(&w, PCURV_OK);
    free(noise);
}

/* An operator of the paper's size, from hardly more residues than it has unknowns in theta. */
static void bench_large_guess(void)
{
    enum { ORDER = 77, DEGREE = 140, COUNT = 11200 };
    problem *own = dense(32749, 1, DEGREE, ORDER, 0);
    uint64_t one = 1;
    pcurv_i_work w;
    must(pcurv_i_begin(&w, &env));
    pcurv_i_residues first = {pcurv_i_ore_ring_over(&w, &own->field), &one, 1}, series;
    pcurv_i_ore a = PCURV_INIT;
    /* Read in theta, and with theta^77 alone at x^0, it has the series that starts with 1. */
    must(pcurv_i_ore_of(&first.ring, &a, &own->equation));
    for (size_t i = 0; i <= ORDER; i++) a.rows[i].coeffs[0] = i == ORDER;
    must(pcurv_i_continue(&series, &first, &a, COUNT));
    guessing g = {&own->field, series.terms, series.count, PCURV_INIT};
    guess_residues(&g);
    if (g.source.order != ORDER) exit(1);
    runner runners[2] = {{guess_residues, &g, 0, 0},
                         {solve, published(&g.source, 32749, PCURV_JOB_INVARIANTS), 0, 0}};
    race(runners, 2);
    printf("order %d and degree %d in theta, from %d residues: %.2f s, %.2f times its invariants\n",
           ORDER, DEGREE, COUNT, runners[0].time, runners[0].time / runners[1].time);
    pcurv_source_clear(&g.source);
    pcurv_i_end(&w, PCURV_OK);
}

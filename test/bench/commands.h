/* The benchmarks of whole commands that users wait for, with the best back end and with AVX2. */

static const char *command; /* the pcurv command */

static void run_command(void *line)
{
    if (system((const char *)line)) exit(1); /* NOLINT: running the command is the point */
}

static int is_there(const char *path)
{
    FILE *file = fopen(path, "rb");
    if (file) fclose(file);
    return file != NULL;
}

static void time_command(const char *name, const char *arguments, const char *path)
{
    static const char *const backends[2] = {"auto", "avx2"};
    char lines[2][2048];
    runner runners[2] = {{run_command, lines[0], 0, 0}, {run_command, lines[1], 0, 0}};
    const size_t count = pcurv_backend_available(PCURV_BACKEND_AVX2) ? 2 : 1;
    if (*path && !is_there(path)) {
        printf("%s is not there\n", path);
        return;
    }
    for (size_t k = 0; k < count; k++)
        snprintf(lines[k], sizeof lines[k], "%s %s --json --threads 1 --backend %s %s >/dev/null",
                 command, arguments, backends[k], path);
    race(runners, count);
    printf("%-42s %.3f s", name, runners[0].time);
    if (count == 2) printf("  with AVX2 %.3f s", runners[1].time);
    puts("");
}

/* Writes a dense operator to a file beside the command, and returns the path. */
static const char *dense_file(uint64_t p, size_t degree, size_t order)
{
    static char text[1 << 20], path[1024];
    snprintf(path, sizeof path, "%s-operator.txt", command);
    pcurv_equation_format(text, sizeof text, &dense(p, 1, degree, order, 0)->equation);
    FILE *file = fopen(path, "w");
    if (!file || fputs(text, file) < 0 || fclose(file)) exit(1);
    return path;
}

static void bench_commands(void)
{
    static const char *const published_jobs[][3] = {
        {"picard_fuchs_16, factors", "factor", "picard_fuchs_16"},
        {"kite, factors", "factor", "kite"},
        {"fcc6, a point at 2^31 - 1", "at --point 7 -p 2147483647", "fcc6"},
        {"fcc6, all primes to 10000", "-p 2..10000", "fcc6"},
        {"calabi_yau_list, all primes to 200", "--each -p 2..200", "calabi_yau_list"}};
    time_command("equivalent_squares, factors", "factor --compose",
                 "test/data/equivalent_squares.txt");
    time_command("four_factors, factors", "factor --compose", "test/data/four_factors.txt");
    time_command("Dx^50 - x, factors", "factor -e 'Dx^50 - x'", "");
    for (size_t i = 0; i < sizeof published_jobs / sizeof *published_jobs; i++) {
        char path[1024];
        snprintf(path, sizeof path, "%s/%s.txt", operators, published_jobs[i][2]);
        time_command(published_jobs[i][0], published_jobs[i][1], path);
    }
    time_command("(140, 77), a point at 32647", "at --point 7 -p 32647",
                 dense_file(32647, 140, 77));
    time_command("(5, 5) near 2^28", "-p 268435399", dense_file(268435399, 5, 5));
}

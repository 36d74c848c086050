/* The kernels: beside other libraries, and beside the multiplier's own speed. */

typedef struct {
    int matrices;
    pcurv_poly polys[3];
    pcurv_mat mats[3];
} operands;

static void multiply(void *context)
{
    operands *x = (operands *)context;
    must(x->matrices ? pcurv_mat_mul(&x->mats[0], &x->mats[1], &x->mats[2], &env)
                     : pcurv_poly_mul(&x->polys[0], &x->polys[1], &x->polys[2], &env));
}

static double time_product(int matrices, uint64_t p, size_t n)
{
    operands x = PCURV_INIT;
    pcurv_ff field;
    must(pcurv_ff_init(&field, p, &env));
    x.matrices = matrices;
    for (int i = 1; i < 3; i++) {
        uint64_t *entries = random_elements(matrices ? n * n : n, &field);
        must(matrices ? pcurv_mat_set(&x.mats[i], &field, n, n, entries, &env)
                      : pcurv_poly_set(&x.polys[i], &field, entries, n, &env));
        free(entries);
    }
    const double time = time_of(multiply, &x);
    for (int i = 0; i < 3; i++) {
        pcurv_poly_clear(&x.polys[i]);
        pcurv_mat_clear(&x.mats[i]);
    }
    return time;
}

static void compare_products(int matrices, int bits, size_t n)
{
    const uint64_t p = prime_below(power_of_two(bits));
    const double ours = time_product(matrices, p, n);
    double best = 0;
    printf("%-10s %2d bits  n = %-8zu pcurv %10.2f us", matrices ? "matrix" : "polynomial", bits, n,
           ours * 1e6);
    for (int ntl = 0; ntl < 2; ntl++) {
        const peer_task task = (ntl ? peer_ntl : peer_flint)(matrices, p, (long)n);
        if (!task) continue;
        const double theirs = time_of(task, NULL);
        printf("  %s %11.2f us", ntl ? "NTL" : "FLINT", theirs * 1e6);
        if (!(best > 0) || theirs < best) best = theirs;
    }
    if (best > 0) printf("  ratio %5.2f", best / ours);
    puts("");
}

static void bench_kernels(void)
{
    for (int bits = 15; bits <= 60; bits *= 2)
        for (size_t n = 1024; n <= 1 << 20; n *= 4) compare_products(0, bits, n);
    for (int bits = 15; bits <= 60; bits *= 2)
        for (size_t n = 8; n <= 256; n *= 2) compare_products(1, bits, n);
}

#ifdef PCURV_I_X86
enum { MULTIPLICATIONS = 12 * 4096 };

#define TWELVE(op) op(0) op(1) op(2) op(3) op(4) op(5) op(6) op(7) op(8) op(9) op(10) op(11)
#define IFMA(n) "vpmadd52luq %%zmm12, %%zmm13, %%zmm" #n "\n"
#define CLOBBER(n) "xmm" #n,

static void multiply_only(void *unused)
{
    (void)unused;
    for (int i = 0; i < MULTIPLICATIONS / 12; i++)
        __asm__ volatile(TWELVE(IFMA)::: TWELVE(CLOBBER) "memory");
}

typedef struct {
    pcurv_i_convolution convolution;
    uint64_t *data;
} transform;

static void convolve(void *context)
{
    const transform *t = (const transform *)context;
    const pcurv_i_convolution *c = &t->convolution;
    c->kernels->ntt_convolve(t->data, c->size, c->fixed, c->size, c->ntt.channel, 1);
}

/* A butterfly takes three multiplications, and a pointwise product four. */
static double transform_time_per_multiplication(unsigned log)
{
    const size_t size = (size_t)1 << log;
    pcurv_i_work w;
    pcurv_ff field;
    transform t;
    must(pcurv_ff_init(&field, 32647, &env));
    must(pcurv_i_begin(&w, &env));
    must(pcurv_i_convolution_init(&w, &t.convolution, &field.pcurv_i_mod, size, 1));
    t.data = pcurv_i_take_aligned(&w, size);
    must(t.data ? PCURV_OK : PCURV_NO_MEMORY);
    pcurv_i_set_random(t.data, size, &random_state, &field);
    pcurv_i_convolution_fix(&t.convolution, size, 1, t.data, size);
    const double time = time_of(convolve, &t);
    pcurv_i_end(&w, PCURV_OK);
    return time / ((double)size / 8 * (3 * log + 4));
}
#endif

static void bench_throughput(void)
{
#ifdef PCURV_I_X86
    if (!pcurv_i_backend_serves(PCURV_BACKEND_AVX512, env.backend)) return;
    const double peak = time_of(multiply_only, NULL) / MULTIPLICATIONS;
    printf("one 512-bit multiplication: %.0f ps\n", peak * 1e12);
    printf("matrix product, n = 256, 24 bits: %.0f%% of that speed\n",
           100 * peak * 256 * 256 * 256 / 8 / time_product(1, 16777213, 256));
    /* A step has 217 by 77 products, and 141 by 78 to make its coefficients; 32 to a vector. */
    printf("walk, bidegree (140, 77), p = 32647, whole point: %.0f%%\n",
           100 * peak * 32647 * (217 * 77 + 141 * 78) / 32 /
               time_point(dense(32647, 1, 140, 77, 0), PCURV_METHOD_WALK));
    for (unsigned log = 10; log <= 20; log += 5)
        printf("transform, length 2^%u: %.0f%%\n", log,
               100 * peak / transform_time_per_multiplication(log));
#endif
}

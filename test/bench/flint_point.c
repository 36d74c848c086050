/* The speed baseline: R_p(a) for an operator, computed as the paper says, on FLINT.
 *
 *   flint_point walk|bsgs P A < coefficients
 *
 * Input: r and d, then a_0 .. a_r, each as d + 1 coefficients mod P, lowest first.
 * Output: the r x r matrix, a row a line. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <flint/nmod_mat.h>
#include <flint/nmod_poly.h>
#include <flint/nmod_poly_mat.h>
#include <flint/nmod_vec.h>

static slong r, d, N;
static nmod_t mod;
static nmod_poly_struct *row; /* the companion matrix's last row, oldest term first */

static void *zeros(slong count, size_t size)
{
    void *memory = calloc((size_t)count + 1, size);
    if (!memory) exit(3);
    return memory;
}

static void read_recurrence(ulong a)
{
    if (scanf("%ld %ld", &r, &d) != 2 || r < 1 || d < 0) exit(2);
    N = r + d;
    row = zeros(N + 1, sizeof *row);
    for (slong j = 0; j <= N; j++) nmod_poly_init(row + j, mod.n);
    nmod_poly_t c, falling, t;
    nmod_poly_init(c, mod.n);
    nmod_poly_init(falling, mod.n);
    nmod_poly_init(t, mod.n);
    for (slong i = 0; i <= r; i++) {
        nmod_poly_zero(c);
        for (slong m = 0; m <= d; m++) {
            ulong v;
            if (scanf("%lu", &v) != 1) exit(2);
            nmod_poly_set_coeff_ui(c, m, v);
        }
        nmod_poly_taylor_shift(c, c, a);
        nmod_poly_one(falling);
        for (slong m = 0; m <= d; m++) {
            nmod_poly_scalar_mul_nmod(t, falling, nmod_poly_get_coeff_ui(c, m));
            nmod_poly_add(row + d + i - m, row + d + i - m, t);
            nmod_poly_zero(t);
            nmod_poly_set_coeff_ui(t, 1, 1);
            nmod_poly_set_coeff_ui(t, 0, nmod_neg((ulong)m % mod.n, mod));
            nmod_poly_mul(falling, falling, t);
        }
    }
    ulong lead = nmod_poly_get_coeff_ui(row + N, 0);
    if (!lead) {
        fputs("singular point\n", stderr);
        exit(3);
    }
    for (slong j = 0; j < N; j++)
        nmod_poly_scalar_mul_nmod(row + j, row + j, nmod_neg(n_invmod(lead, mod.n), mod));
}

/* Steps from <= n < to, on the N x r state Z: finite differences and dot products. */
static void walk(nmod_mat_t Z, ulong from, ulong to)
{
    enum { SLACK = 1024 };
    if (mod.n < 2) exit(2);
    const slong stride = N + SLACK;
    ulong *diff = zeros((d + 1) * N, sizeof *diff), *u = zeros(r * stride, sizeof *u);
    for (slong j = 0; j < N; j++) {
        for (slong m = 0; m <= d; m++)
            diff[m * N + j] = nmod_poly_evaluate_nmod(row + j, (from + (ulong)m) % mod.n);
        for (slong m = 1; m <= d; m++)
            for (slong i = d; i >= m; i--)
                diff[i * N + j] = nmod_sub(diff[i * N + j], diff[(i - 1) * N + j], mod);
        for (slong s = 0; s < r; s++) u[s * stride + j] = nmod_mat_entry(Z, j, s);
    }
#if __FLINT_VERSION >= 3
    const dot_params_t plan = _nmod_vec_dot_params(N, mod);
#else
    const int plan = _nmod_vec_dot_bound_limbs(N, mod);
#endif
    slong at = 0;
    for (ulong n = from; n < to; n++, at++) {
        if (at == SLACK) {
            for (slong s = 0; s < r; s++)
                memmove(u + s * stride, u + s * stride + at, (size_t)N * sizeof *u);
            at = 0;
        }
        for (slong s = 0; s < r; s++)
            u[s * stride + at + N] = _nmod_vec_dot(diff, u + s * stride + at, N, mod, plan);
        for (slong m = 0; m < d; m++)
            _nmod_vec_add(diff + m * N, diff + m * N, diff + (m + 1) * N, N - m, mod);
    }
    for (slong j = 0; j < N; j++)
        for (slong s = 0; s < r; s++) nmod_mat_entry(Z, j, s) = u[s * stride + at + j];
    free(diff);
    free(u);
}

/* P(n) = B(n + k - 1) ... B(n), for k a power of two. */
static void baby_steps(nmod_poly_mat_t P, ulong k)
{
    nmod_poly_mat_t S, T;
    nmod_poly_mat_init(S, N, N, mod.n);
    nmod_poly_mat_init(T, N, N, mod.n);
    for (slong j = 0; j < N; j++) {
        if (j) nmod_poly_one(nmod_poly_mat_entry(P, j - 1, j));
        nmod_poly_set(nmod_poly_mat_entry(P, N - 1, j), row + j);
    }
    for (ulong m = 1; m < k; m *= 2) {
        for (slong i = 0; i < N; i++)
            for (slong j = 0; j < N; j++)
                nmod_poly_taylor_shift(nmod_poly_mat_entry(S, i, j), nmod_poly_mat_entry(P, i, j),
                                       m);
        nmod_poly_mat_mul(T, S, P);
        nmod_poly_mat_swap(P, T);
    }
    nmod_poly_mat_clear(S);
    nmod_poly_mat_clear(T);
}

static void baby_giant(nmod_mat_t Z)
{
    ulong k = 1;
    while (2 * k * k * (ulong)(d ? d : 1) <= mod.n) k *= 2;
    nmod_poly_mat_t P;
    nmod_poly_mat_init(P, N, N, mod.n);
    baby_steps(P, k);

    const slong giants = (slong)(mod.n / k), block = nmod_poly_mat_max_length(P);
    ulong *nodes = zeros(block, sizeof *nodes), *values = zeros(N * N * block, sizeof *values);
    nmod_mat_t M, T;
    nmod_mat_init(M, N, N, mod.n);
    nmod_mat_init(T, N, r, mod.n);
    for (slong done = 0; done < giants; done += block) {
        const slong count = FLINT_MIN(block, giants - done);
        for (slong g = 0; g < count; g++) nodes[g] = (ulong)(done + g) * k;
        ulong **tree = _nmod_poly_tree_alloc(count);
        _nmod_poly_tree_build(tree, nodes, count, mod);
        for (slong e = 0; e < N * N; e++) {
            const nmod_poly_struct *f = nmod_poly_mat_entry(P, e / N, e % N);
            _nmod_poly_evaluate_nmod_vec_fast_precomp(values + e * block, f->coeffs, f->length,
                                                      (void *)tree, count, mod);
        }
        _nmod_poly_tree_free(tree, count);
        for (slong g = 0; g < count; g++) {
            for (slong e = 0; e < N * N; e++)
                nmod_mat_entry(M, e / N, e % N) = values[e * block + g];
            nmod_mat_mul(T, M, Z);
            nmod_mat_swap(T, Z);
        }
    }
    free(nodes);
    free(values);
    walk(Z, (ulong)giants * k, mod.n);
}

int main(int argc, char **argv)
{
    if (argc != 4) {
        fputs("usage: flint_point walk|bsgs P A < coefficients\n", stderr);
        return 2;
    }
    nmod_init(&mod, strtoul(argv[2], NULL, 10));
    read_recurrence(strtoul(argv[3], NULL, 10));
    nmod_mat_t Z;
    nmod_mat_init(Z, N, r, mod.n);
    for (slong s = 0; s < r; s++) nmod_mat_entry(Z, d + s, s) = 1;

    if (strcmp(argv[1], "walk") == 0)
        walk(Z, 0, mod.n);
    else
        baby_giant(Z);
    for (slong i = 0; i < r; i++)
        for (slong s = 0; s < r; s++)
            printf("%lu%c", nmod_mat_entry(Z, d + i, s), s + 1 < r ? ' ' : '\n');
    return 0;
}

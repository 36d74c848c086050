#include <stddef.h>
#include <stdint.h>

#include "peers.h"

#ifdef HAVE_PEER
#include <flint/nmod_mat.h>
#include <flint/nmod_poly.h>

static nmod_poly_t polys[3];
static nmod_mat_t mats[3];

static void multiply_polys(void *unused)
{
    (void)unused;
    nmod_poly_mul(polys[0], polys[1], polys[2]);
}

static void multiply_mats(void *unused)
{
    (void)unused;
    nmod_mat_mul(mats[0], mats[1], mats[2]);
}

peer_task peer_flint(int matrices, uint64_t p, long n)
{
    static int used;
    uint64_t x = 1;
    for (int i = 0; i < 3; i++) {
        const long size = matrices ? n : 1;
        if (used) {
            nmod_poly_clear(polys[i]);
            nmod_mat_clear(mats[i]);
        }
        nmod_poly_init(polys[i], p);
        nmod_mat_init(mats[i], size, size, p);
        for (long j = 0; j < n * size; j++) {
            x = x * UINT64_C(6364136223846793005) + 1;
            if (matrices) nmod_mat_entry(mats[i], j / n, j % n) = x % p;
            if (!matrices) nmod_poly_set_coeff_ui(polys[i], j, x % p);
        }
    }
    used = 1;
    return matrices ? multiply_mats : multiply_polys;
}
#else
peer_task peer_flint(int matrices, uint64_t p, long n)
{
    (void)matrices;
    (void)p;
    (void)n;
    return NULL;
}
#endif

/* Without HAVE_PEER this file is plain C, so that it needs no C++ compiler. */
#include <stddef.h>
#include <stdint.h>

#include "peers.h"

#ifdef HAVE_PEER
#include <NTL/lzz_pX.h>
#include <NTL/mat_lzz_p.h>

static NTL::zz_pX polys[3];
static NTL::mat_zz_p mats[3];

static void multiply_polys(void *)
{
    mul(polys[0], polys[1], polys[2]);
}

static void multiply_mats(void *)
{
    mul(mats[0], mats[1], mats[2]);
}

peer_task peer_ntl(int matrices, uint64_t p, long n)
{
    NTL::zz_p::init((long)p);
    for (int i = 1; i < 3; i++) {
        if (matrices) random(mats[i], n, n);
        if (!matrices) random(polys[i], n);
    }
    return matrices ? multiply_mats : multiply_polys;
}
#else
peer_task peer_ntl(int matrices, uint64_t p, long n)
{
    (void)matrices, (void)p, (void)n;
    return NULL;
}
#endif

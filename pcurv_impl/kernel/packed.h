/* Kernels, for each back end with several lanes: the walk of pcurv_i_packed_walk. */

/* Turns the values of each pair of coefficients at successive steps into their differences. */
PCURV_I_KERNEL PCURV_I_V(packed_differences)(const pcurv_i_packed_walk *job, const pcurv_i_modulus *m)
{
    const PCURV_I_VECTOR p = PCURV_I_V(splat)(m->p * UINT64_C(0x1000100010001));
    uint64_t *rows = job->differences;
    for (size_t pair = 0; pair < job->pairs; rows += (job->degrees[pair++] + 1) * PCURV_I_LANES) {
        for (size_t order = 0; order < job->degrees[pair]; order++) {
            for (size_t e = job->degrees[pair]; e > order; e--) {
                uint64_t *row = rows + e * PCURV_I_LANES;
                const PCURV_I_VECTOR x = PCURV_I_V(quarter_sub)(
                    PCURV_I_V(add)(PCURV_I_V(load)(row), p), PCURV_I_V(load)(row - PCURV_I_LANES));
                PCURV_I_V(store)(row, PCURV_I_V(quarter_fold)(x, p));
            }
        }
    }
}

PCURV_I_KERNEL PCURV_I_V(packed_steps)(const pcurv_i_packed_walk *shared, size_t steps,
                                       const pcurv_i_modulus *m)
{
    const pcurv_i_packed_walk job = *shared;
    const uint64_t half = m->p / 2, quarters = UINT64_C(0x1000100010001), halves = 0x100000001U;
    const PCURV_I_V(modulus) mod = PCURV_I_V(half_modulus_of)(m);
    const PCURV_I_VECTOR p = PCURV_I_V(splat)(m->p * quarters), centre = PCURV_I_V(splat)(half * quarters);
    /* A multiple of p that makes every sum positive, and the shift that centres its residue. */
    const PCURV_I_VECTOR bias = PCURV_I_V(splat)((job.pairs * half * m->p + half) * halves);
    const size_t pitch = job.columns * PCURV_I_LANES;
    for (uint64_t *window = job.window; steps; steps--, window += pitch) {
        uint64_t *row = job.differences;
        for (size_t pair = 0; pair < job.pairs; pair++, row += PCURV_I_LANES) {
            PCURV_I_VECTOR x = PCURV_I_V(load)(row);
            PCURV_I_V(store)(job.current + pair * PCURV_I_LANES, PCURV_I_V(quarter_sub)(x, centre));
            for (size_t e = job.degrees[pair]; e; e--, row += PCURV_I_LANES) {
                const PCURV_I_VECTOR next = PCURV_I_V(load)(row + PCURV_I_LANES);
                PCURV_I_V(store)(row, PCURV_I_V(quarter_fold)(PCURV_I_V(add)(x, next), p));
                x = next;
            }
        }
        for (size_t column = 0; column < pitch; column += (size_t)4 * PCURV_I_LANES) {
            uint64_t *cells = window + column;
            PCURV_I_VECTOR sum[4], newest[4];
            PCURV_I_UNROLLED (j, 4) sum[j] = newest[j] = bias;
            for (size_t pair = 0; pair < job.pairs; pair++, cells += 2 * pitch) {
                const PCURV_I_VECTOR coefficients = PCURV_I_V(load)(job.current + pair * PCURV_I_LANES);
                PCURV_I_UNROLLED (j, 4) {
                    newest[j] = PCURV_I_V(load)(cells + j * PCURV_I_LANES);
                    sum[j] = PCURV_I_V(half_dot)(sum[j], coefficients, newest[j]);
                }
            }
            PCURV_I_UNROLLED (j, 4) {
                const PCURV_I_VECTOR u = PCURV_I_V(quarter_sub)(PCURV_I_V(half_reduce)(sum[j], &mod), centre);
                PCURV_I_V(store)(cells - pitch + j * PCURV_I_LANES, PCURV_I_V(half_join)(newest[j], u));
            }
        }
    }
}

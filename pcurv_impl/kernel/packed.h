/* Kernels, for each back end with several lanes: the walk of pcurv_i_packed_walk. */

PCURV_I_OP PCURV_I_V(quarter_splat)(uint64_t x)
{
    return PCURV_I_V(splat)(x * UINT64_C(0x1000100010001));
}

PCURV_I_KERNEL PCURV_I_V(packed_differences)(const pcurv_i_packed_walk *job,
                                             const pcurv_i_modulus *m)
{
    const PCURV_I_VECTOR p = PCURV_I_V(quarter_splat)(m->p);
    uint64_t *rows = job->differences;
    for (size_t i = 0; i < job->pairs * job->height; i++) {
        const size_t degree = job->degrees[i / job->height];
        for (size_t order = 0; order < degree; order++) {
            for (size_t e = degree; e > order; e--) {
                uint64_t *row = rows + e * PCURV_I_LANES;
                const PCURV_I_VECTOR x = PCURV_I_V(quarter_sub)(
                    PCURV_I_V(add)(PCURV_I_V(load)(row), p), PCURV_I_V(load)(row - PCURV_I_LANES));
                PCURV_I_V(store)(row, PCURV_I_V(quarter_fold)(x, p));
            }
        }
        rows += (degree + 1) * PCURV_I_LANES;
    }
}

/* Sets the current coefficients, and moves their differences on by a step. */
PCURV_I_HELPER void PCURV_I_V(packed_advance)(const pcurv_i_packed_walk *job, size_t height,
                                              PCURV_I_VECTOR p, PCURV_I_VECTOR centre)
{
    uint64_t *row = job->differences, *current = job->current;
    for (size_t pair = 0; pair < job->pairs; pair++) {
        for (size_t i = 0; i < height; i++, row += PCURV_I_LANES, current += PCURV_I_LANES) {
            PCURV_I_VECTOR x = PCURV_I_V(load)(row);
            PCURV_I_V(store)(current, PCURV_I_V(quarter_sub)(x, centre));
            for (size_t e = job->degrees[pair]; e; e--, row += PCURV_I_LANES) {
                const PCURV_I_VECTOR next = PCURV_I_V(load)(row + PCURV_I_LANES);
                PCURV_I_V(store)(row, PCURV_I_V(quarter_fold)(PCURV_I_V(add)(x, next), p));
                x = next;
            }
        }
    }
}

PCURV_I_HELPER void PCURV_I_V(packed_run)(const pcurv_i_packed_walk *shared, size_t steps,
                                          const pcurv_i_modulus *m, size_t height)
{
    const pcurv_i_packed_walk job = *shared;
    const size_t pitch = job.columns * PCURV_I_LANES;
    const PCURV_I_V(modulus) mod = PCURV_I_V(half_modulus_of)(m);
    const PCURV_I_VECTOR p = PCURV_I_V(quarter_splat)(m->p),
                         centre = PCURV_I_V(quarter_splat)(m->p / 2);
    /* A pair moves a sum by less than p (p / 2) either way. So from `bias`, a multiple of p, a run
     * of them stays within 32 bits. The first run also carries the shift that centres the residue.
     */
    const uint64_t reach = m->p * (m->p / 2), half = 0x100000001U;
    const size_t run = (size_t)((((uint64_t)1 << 31) - m->p) / reach);
    const PCURV_I_VECTOR bias = PCURV_I_V(splat)(run * reach * half);
    const PCURV_I_VECTOR start = PCURV_I_V(splat)((run * reach + m->p / 2) * half);

    for (uint64_t *window = job.window; steps; steps--, window += height * pitch) {
        PCURV_I_V(packed_advance)(&job, height, p, centre);
        for (size_t i = 0; i < height; i++) {
            for (size_t column = 0; column < pitch; column += (size_t)4 * PCURV_I_LANES) {
                const uint64_t *cells = window + column, *current = job.current + i * PCURV_I_LANES;
                PCURV_I_VECTOR sum[4];
                PCURV_I_UNROLLED (j, 4) sum[j] = start;
                for (size_t left = job.pairs;;) {
                    size_t count = pcurv_i_min(left, run);
                    left -= count;
                    do {
                        const PCURV_I_VECTOR pair = PCURV_I_V(load)(current);
                        PCURV_I_UNROLLED (j, 4)
                            sum[j] = PCURV_I_V(half_dot)(
                                sum[j], pair, PCURV_I_V(load)(cells + j * PCURV_I_LANES));
                        cells += 2 * pitch, current += height * PCURV_I_LANES;
                    } while (--count);
                    PCURV_I_UNROLLED (j, 4) sum[j] = PCURV_I_V(half_reduce)(sum[j], &mod);
                    if (!left) break;
                    PCURV_I_UNROLLED (j, 4) sum[j] = PCURV_I_V(add)(sum[j], bias);
                }
                uint64_t *last = window + column + (2 * job.pairs - 2 + i) * pitch;
                PCURV_I_UNROLLED (j, 4) {
                    const PCURV_I_VECTOR previous = PCURV_I_V(load)(last + j * PCURV_I_LANES);
                    const PCURV_I_VECTOR u = PCURV_I_V(quarter_sub)(sum[j], centre);
                    uint64_t *next = last + pitch + j * PCURV_I_LANES;
                    PCURV_I_V(store)(next, PCURV_I_V(half_join)(previous, u));
                }
            }
        }
    }
}

PCURV_I_KERNEL PCURV_I_V(packed_steps)(const pcurv_i_packed_walk *job, size_t steps,
                                       const pcurv_i_modulus *m)
{
    if (job->height == 1)
        PCURV_I_V(packed_run)(job, steps, m, 1);
    else
        PCURV_I_V(packed_run)(job, steps, m, job->height);
}

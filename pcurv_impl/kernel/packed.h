/* Kernels, for each back end with several lanes: the walk of pcurv_i_packed_walk. */

PCURV_I_OP PCURV_I_V(quarter_splat)(uint64_t x)
{
    return PCURV_I_V(splat)(x * UINT64_C(0x1000100010001));
}

PCURV_I_OP PCURV_I_V(quarter_fold)(PCURV_I_VECTOR x, PCURV_I_VECTOR p)
{
    return PCURV_I_V(quarter_min)(x, PCURV_I_V(quarter_sub)(x, p));
}

/* Sets the coefficients of the next `steps` steps, and moves their differences on as far. Each
 * difference is loaded once for all of them, from the highest down. */
PCURV_I_HELPER void PCURV_I_V(packed_differences)(const pcurv_i_packed_walk *shared,
                                                  uint64_t modulus, size_t steps)
{
    const pcurv_i_packed_walk job = *shared;
    const PCURV_I_VECTOR p = PCURV_I_V(quarter_splat)(modulus),
                         centre = PCURV_I_V(quarter_splat)(modulus / 2);
    const size_t words = job.pairs * job.height * PCURV_I_LANES;
    uint64_t *first = job.differences, *current = job.current;
    for (size_t pair = 0; pair < job.pairs; pair++) {
        for (size_t i = 0; i < job.height; i++, current += PCURV_I_LANES) {
            uint64_t *row = first + job.degrees[pair] * PCURV_I_LANES, *const next =
                                                                           row + PCURV_I_LANES;
            PCURV_I_VECTOR x[PCURV_I_PACKED_STEPS];
            PCURV_I_UNROLLED (t, steps) x[t] = PCURV_I_V(load)(row);
            while (row > first) {
                PCURV_I_VECTOR y = PCURV_I_V(load)(row -= PCURV_I_LANES);
                PCURV_I_UNROLLED (t, steps) {
                    const PCURV_I_VECTOR sum = PCURV_I_V(quarter_fold)(PCURV_I_V(add)(y, x[t]), p);
                    x[t] = y;
                    y = sum;
                }
                PCURV_I_V(store)(row, y);
            }
            PCURV_I_UNROLLED (t, steps)
                PCURV_I_V(store)(current + t * words, PCURV_I_V(quarter_sub)(x[t], centre));
            first = next;
        }
    }
}

/* The same for as many of the steps that are `left` as suits it. Returns how many. */
PCURV_I_SHARED PCURV_I_TARGET size_t PCURV_I_V(packed_advance)(const pcurv_i_packed_walk *job,
                                                               size_t left, uint64_t p)
{
    if (left < PCURV_I_PACKED_STEPS) {
        PCURV_I_V(packed_differences)(job, p, 1);
        return 1;
    }
    PCURV_I_V(packed_differences)(job, p, PCURV_I_PACKED_STEPS);
    return PCURV_I_PACKED_STEPS;
}

PCURV_I_HELPER void PCURV_I_V(packed_barrett)(const pcurv_i_packed_walk *shared, size_t steps,
                                              const pcurv_i_modulus *m)
{
    const pcurv_i_packed_walk job = *shared;
    const size_t pitch = job.columns * PCURV_I_LANES, height = job.height;
    const PCURV_I_V(modulus) mod = PCURV_I_V(half_modulus_of)(m);
    const PCURV_I_VECTOR centre = PCURV_I_V(quarter_splat)(m->p / 2);
    /* A pair moves a sum by less than p (p / 2) either way. So from `bias`, a multiple of p, a run
     * of them stays within 32 bits. The first run also carries the shift that centres
     * the residue. */
    const uint64_t reach = m->p * (m->p / 2), half = 0x100000001U;
    const size_t run = (size_t)((((uint64_t)1 << 31) - m->p) / reach);
    const PCURV_I_VECTOR bias = PCURV_I_V(splat)(run * reach * half);
    const PCURV_I_VECTOR start = PCURV_I_V(splat)((run * reach + m->p / 2) * half);

    const uint64_t *coeffs = NULL;
    size_t ready = 0;
    for (uint64_t *window = job.window; steps; steps--, ready--, window += height * pitch) {
        coeffs = ready ? coeffs + job.pairs * height * PCURV_I_LANES : job.current;
        if (!ready) ready = PCURV_I_V(packed_advance)(shared, steps, m->p);
        for (size_t i = 0; i < height; i++) {
            for (size_t column = 0; column < pitch; column += (size_t)4 * PCURV_I_LANES) {
                const uint64_t *cells = window + column, *current = coeffs + i * PCURV_I_LANES;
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
                        cells += 2 * pitch;
                        current += height * PCURV_I_LANES;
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

typedef struct {
    PCURV_I_VECTOR upper, inverse,
        negated; /* p in the upper quarters, 1 / p in all, -p in the lower */
} PCURV_I_V(packed_modulus);

/* One step on `width` columns. A sum s becomes s - q p, whose lower quarter is zero, and whose
 * upper one is the new term. That is at most |s| / 2^16 + p / 2, which the caller has checked. */
PCURV_I_HELPER void PCURV_I_V(packed_columns)(uint64_t *cells, size_t pitch, const uint64_t *coeffs,
                                              const uint64_t *end,
                                              const PCURV_I_V(packed_modulus) * m, int held,
                                              size_t width)
{
    PCURV_I_VECTOR sum[4], last[4];
    PCURV_I_UNROLLED (j, width) sum[j] = last[j] = PCURV_I_V(splat)(0);
    /* Four pairs to a turn, since the branches of so short a loop cost as much as its products. */
    for (int more = 1; more;) {
        PCURV_I_UNROLLED (turn, 4) {
            const PCURV_I_VECTOR both = PCURV_I_V(load)(coeffs);
            PCURV_I_UNROLLED (j, width) {
                last[j] = PCURV_I_V(load)(cells + j * PCURV_I_LANES);
                sum[j] = PCURV_I_V(half_dot)(sum[j], both, last[j]);
            }
            cells += 2 * pitch;
            coeffs += PCURV_I_LANES;
            more = coeffs < end;
            if (!more) break;
        }
    }
    PCURV_I_UNROLLED (j, width)
        sum[j] =
            PCURV_I_V(half_dot)(sum[j], PCURV_I_V(quarter_mul)(sum[j], m->inverse), m->negated);
    if (held) {
        PCURV_I_UNROLLED (j, width) sum[j] = PCURV_I_V(quarter_towards)(sum[j], m->upper);
    }
    cells -= pitch;
    PCURV_I_UNROLLED (j, width) PCURV_I_V(store)
    (cells + j * PCURV_I_LANES, PCURV_I_V(add)(sum[j], PCURV_I_V(half_unshift)(last[j])));
}

PCURV_I_HELPER void PCURV_I_V(packed_montgomery)(const pcurv_i_packed_walk *job, size_t steps,
                                                 uint64_t p)
{
    const size_t pitch = job->columns * PCURV_I_LANES, words = job->pairs * PCURV_I_LANES;
    const size_t narrow = (0 - job->columns) % 4 * 3 * PCURV_I_LANES; /* these go three at a time */
    const int held = job->reduction == PCURV_I_MONTGOMERY;
    uint64_t inverse = p; /* modulo 2^3, and then 2^24 by Newton's method */
    for (int i = 0; i < 3; i++) inverse *= 2 - p * inverse;
    const PCURV_I_V(packed_modulus)
        m = {PCURV_I_V(splat)((p << 16) * 0x100000001U), PCURV_I_V(quarter_splat)(inverse & 0xffff),
             PCURV_I_V(splat)((0x10000 - p) * 0x100000001U)};
    for (uint64_t *cells = job->window; steps;) {
        const uint64_t *coeffs = job->current;
        for (size_t run = PCURV_I_V(packed_advance)(job, steps, p); run;
             run--, steps--, coeffs += words) {
            uint64_t *const middle = cells + narrow, *const end = cells + pitch;
            for (; cells < middle; cells += (size_t)3 * PCURV_I_LANES)
                PCURV_I_V(packed_columns)(cells, pitch, coeffs, coeffs + words, &m, held, 3);
            for (; cells < end; cells += (size_t)4 * PCURV_I_LANES)
                PCURV_I_V(packed_columns)(cells, pitch, coeffs, coeffs + words, &m, held, 4);
        }
    }
}

PCURV_I_KERNEL PCURV_I_V(packed_steps)(const pcurv_i_packed_walk *job, size_t steps,
                                       const pcurv_i_modulus *m)
{
    if (job->reduction == PCURV_I_BARRETT)
        PCURV_I_V(packed_barrett)(job, steps, m);
    else
        PCURV_I_V(packed_montgomery)(job, steps, m->p);
}

/* The walk for a scalar recurrence with a short state and p < 2^15, which is what a sweep over
 * small primes spends its time on. Each 32-bit lane takes a stretch of the steps, on the whole
 * square state, and handles two terms of the recurrence at once. */

#define PCURV_I_PACKED_RUN 32

/* Each pair adds less than p^2 / 2 to a sum, in either direction. */
static inline int pcurv_i_packed_serves(const pcurv_i_kernels *kernels, pcurv_i_shape shape,
                                        uint64_t p)
{
    return pcurv_i_narrow_serves(kernels, p) && p > 2 && shape.block * shape.words == 1 &&
           ((uint64_t)shape.size + 2) * p * (p / 2) >> 32 == 0;
}

static inline uint64_t pcurv_i_packed_words(pcurv_i_shape shape, size_t lanes)
{
    const uint64_t size = (uint64_t)shape.size + 4, steps = (uint64_t)shape.degree + 2;
    return pcurv_i_times(pcurv_i_plus(pcurv_i_times(size, size + PCURV_I_PACKED_RUN + steps),
                                      pcurv_i_times3(2, steps, steps + 1)),
                         lanes);
}

/* Sets quarter `which` of the 32-bit cells from `cells` on. Kernels are all little-endian. */
static inline void pcurv_i_set_quarters(uint64_t *cells, size_t which, const uint64_t *values,
                                        size_t count)
{
    for (size_t i = 0; i < count; i += 2) cells[i / 2] |= (values[i] | values[i + 1] << 32) << 16 * which;
}

/* Fills the zeroed rows of differences with the values, plus p / 2, at the first steps. */
static inline void pcurv_i_packed_values(const pcurv_i_work *w, const pcurv_i_packed_walk *job,
                                         const pcurv_i_companion *b, uint64_t *scratch,
                                         uint64_t start, uint64_t spacing)
{
    const uint64_t p = b->field->p;
    const size_t lanes = 2 * w->vector.lanes, width = (b->shape.degree + 1) * lanes;
    const size_t padding = b->shape.size % 2;
    uint64_t *values = scratch, *ones = values + width, *falling = ones;
    for (size_t i = 0; i < width; i++) {
        ones[i] = 1;
        values[i] = !i ? start : i < lanes ? pcurv_i_add_mod(values[i - 1], spacing, p)
                                           : pcurv_i_add_mod(values[i - lanes], 1, p);
    }
    for (size_t e = 0; e < b->shape.degree; e++) {
        pcurv_i_mul_words(w, falling + (e + 1) * width, falling + e * width, values, width, b->field);
        pcurv_i_add_mul_words(w, values, values, p - 1, ones, width, b->field);
    }
    uint64_t *rows = job->differences;
    for (size_t k = 0; k < 2 * job->pairs; k++) {
        const size_t count = (job->degrees[k / 2] + 1) * lanes;
        pcurv_i_add_mul_words(w, values, NULL, p / 2, ones, count, b->field);
        for (size_t term = 0; k >= padding && term < b->bands[k - padding].count; term++)
            pcurv_i_add_mul_words(w, values, values, pcurv_i_companion_entry(b, 0, k - padding)[term],
                                  falling + (b->bands[k - padding].first + term) * width, count, b->field);
        pcurv_i_set_quarters(rows, k % 2, values, count);
        if (k % 2) rows += count / 2;
    }
}

/* Sets the first 2 lanes matrices of `out` to the products of `count` steps, from start,
 * start + count, and so on. An odd state gets one more oldest term, whose coefficient is zero. */
static inline pcurv_status pcurv_i_walk_packed(pcurv_i_work *w, pcurv_i_planes out,
                                               const pcurv_i_companion *b, uint64_t start,
                                               uint64_t count)
{
    const pcurv_i_kernels *kernels = &w->vector;
    const pcurv_i_modulus *m = &b->field->pcurv_i_mod;
    const size_t n = b->shape.size, padding = n % 2, lanes = kernels->lanes;
    const uint64_t mark = pcurv_i_mark(w);
    pcurv_i_packed_walk job;
    size_t *degrees;
    job.pairs = (n + 1) / 2;
    job.columns = pcurv_i_round_up(n, 4);
    PCURV_I_TAKE(w, degrees, size_t, job.pairs);
    PCURV_I_TAKE_ALIGNED(w, job.current, pcurv_i_packed_words(b->shape, lanes));
    for (size_t k = 0; k < n; k++) {
        size_t *degree = &degrees[(k + padding) / 2];
        *degree = pcurv_i_max(*degree, b->bands[k].first + b->bands[k].count - 1);
    }
    const size_t pitch = job.columns * lanes, state = (2 * job.pairs - 1) * pitch;
    job.degrees = degrees;
    job.differences = job.current + job.pairs * lanes;
    job.window = job.differences + job.pairs * (b->shape.degree + 1) * lanes;
    pcurv_i_zero(job.differences, (size_t)(job.window - job.differences));
    pcurv_i_packed_values(w, &job, b, job.window, start, pcurv_i_reduce(count, m));
    kernels->packed_differences(&job, m);

    /* Term t stands in the lower quarters of row t, and in the upper ones of row t - 1. */
    pcurv_i_zero(job.window, state + pitch);
    for (size_t j = 0; j < n * lanes; j++) {
        const size_t term = j / lanes + padding;
        job.window[term * pitch + j] = 0x100000001U;
        if (term) job.window[(term - 1) * pitch + j] = UINT64_C(0x100000001) << 16;
    }
    for (uint64_t done = 0; done < count; done += PCURV_I_PACKED_RUN) {
        const size_t steps = (size_t)pcurv_i_min64(count - done, PCURV_I_PACKED_RUN);
        kernels->packed_steps(&job, steps, m);
        pcurv_i_copy(job.window, job.window + steps * pitch, state);
    }
    for (size_t i = 0; i < n; i++) {
        const size_t upper = i + padding > 0;
        for (size_t j = 0; j < n; j++) {
            const uint64_t *cells = job.window + (i + padding - upper) * pitch + j * lanes;
            uint64_t *plane = out.data + (i * n + j) * out.stride;
            for (size_t lane = 0; lane < 2 * lanes; lane++) {
                const uint64_t centred = cells[lane / 2] >> 16 * (2 * (lane % 2) + upper);
                plane[lane] = pcurv_i_fold((centred + m->p) & 0xffff, m->p);
            }
        }
    }
    return pcurv_i_release(w, mark);
}

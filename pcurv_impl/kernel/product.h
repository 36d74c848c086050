/* Kernels, for each back end: the matrix product of pcurv_i_product. It carries the walk, the
 * baby steps and the giant steps.
 *
 * A block of C, up to 4 rows by 4 vectors, stays in registers while the products add up. The
 * arguments `sums`, `lanewise`, `height` and `width` are constants at every call, so that each
 * combination compiles to a loop of its own. */

typedef struct {
    PCURV_I_VECTOR high, low;
} PCURV_I_V(sum);

typedef struct {
    PCURV_I_V(modulus) mod;
    size_t run;    /* how many products to add between reductions */
    int fits_limb; /* whether every sum fits a limb, which is cheaper to reduce */
#if PCURV_I_LANES > 1
    PCURV_I_V(folding) folding; /* for narrow sums, which need no reduction on the way */
#endif
#ifdef PCURV_I_FLOATS
    pcurv_i_float_reducer floats; /* instead of `mod`, for sums of two words */
#endif
} PCURV_I_V(reducer);

/* The cells that are read for a sum of `inner` products. */
PCURV_I_HELPER size_t PCURV_I_V(cells_read)(size_t inner, int sums)
{
    return sums == PCURV_I_HALF ? (inner + 1) / 2 : inner;
}

/* It is kept in memory, and leaves the registers to the sums. */
PCURV_I_SHARED PCURV_I_TARGET void
PCURV_I_V(reducer_init)(PCURV_I_V(reducer) * out, const pcurv_i_modulus *m, size_t inner, int sums)
{
#ifdef PCURV_I_FLOATS
    if (sums == PCURV_I_DOUBLE) {
        out->run = pcurv_i_min(PCURV_I_FLOAT_TERMS - 4, inner);
        pcurv_i_float_reducer_init(&out->floats, m);
        return;
    }
#endif
#if PCURV_I_LANES > 1
    if (sums == PCURV_I_HALF) {
        out->run = PCURV_I_V(cells_read)(inner, sums);
        out->mod = PCURV_I_V(half_modulus_of)(m);
        PCURV_I_V(folding_init)(&out->folding, m, out->run);
        return;
    }
#endif
    /* The most numbers below p^2 that cannot overflow. On 52-bit limbs the low
     * word takes 2^12 of them, and the whole must stay below 2^104. Each bound is at least 16. */
    const uint64_t reciprocal = m->reciprocal >> (64 - PCURV_I_LIMB);
    uint64_t terms = m->single_terms;
    if (sums == PCURV_I_DOUBLE)
        terms = pcurv_i_min64(pcurv_i_sat_mul(reciprocal, reciprocal), 4096);

    /* Leave room for a reduced partial sum, and for three chained terms. */
    out->run = (size_t)pcurv_i_min64(terms - 4, inner);
    out->fits_limb = PCURV_I_LIMB == 64 || inner + 4 <= m->single_terms >> (64 - PCURV_I_LIMB);
    out->mod = PCURV_I_V(modulus_of)(m);
}

PCURV_I_OP PCURV_I_V(entry)(const char *a, int sums, int lanewise)
{
#if PCURV_I_LANES > 1
    if (sums == PCURV_I_HALF) return PCURV_I_V(half_splat)(a);
#endif
    (void)sums;
    return lanewise ? PCURV_I_V(load)(a) : PCURV_I_V(splat)(*(const uint64_t *)(const void *)a);
}

PCURV_I_HELPER void PCURV_I_V(accumulate)(PCURV_I_V(sum) * sum, PCURV_I_VECTOR a, PCURV_I_VECTOR b,
                                          int sums)
{
    if (sums == PCURV_I_SINGLE) sum->low = PCURV_I_V(mul_low)(sum->low, a, b);
#if PCURV_I_LIMB > 32
    if (sums == PCURV_I_DOUBLE) PCURV_I_V(mul_wide)(&sum->high, &sum->low, a, b);
#elif defined(PCURV_I_FLOATS)
    if (sums == PCURV_I_DOUBLE) pcurv_i_float_accumulate(&sum->high, &sum->low, a, b);
#endif
#if PCURV_I_LANES > 1
    if (sums == PCURV_I_HALF) sum->low = PCURV_I_V(half_dot)(sum->low, a, b);
#endif
}

/* Must follow every `count` products that a sum has taken. */
PCURV_I_HELPER void PCURV_I_V(unbias)(PCURV_I_V(sum) * sum, size_t count, int sums)
{
#ifdef PCURV_I_FLOATS
    if (sums == PCURV_I_DOUBLE) pcurv_i_float_unbias(&sum->high, &sum->low, count);
#else
    (void)sum;
    (void)count;
    (void)sums;
#endif
}

PCURV_I_OP PCURV_I_V(settle)(const PCURV_I_V(sum) * sum, const PCURV_I_V(reducer) * reducer,
                             int sums)
{
    const PCURV_I_V(modulus) *m = &reducer->mod;
#if PCURV_I_LANES > 1
    if (sums == PCURV_I_HALF) return PCURV_I_V(centre_sum)(sum->low, &reducer->folding, m);
#endif
#ifdef PCURV_I_FLOATS
    if (sums == PCURV_I_DOUBLE) return pcurv_i_float_settle(sum->high, sum->low, &reducer->floats);
#endif
    if (sums == PCURV_I_DOUBLE)
        return PCURV_I_V(reduce_limbs)(PCURV_I_V(add)(sum->high, PCURV_I_V(high)(sum->low)),
                                       sum->low, m);
    if (reducer->fits_limb) return PCURV_I_V(reduce_limb)(sum->low, m);
    return PCURV_I_V(reduce_limbs)(PCURV_I_V(high)(sum->low), sum->low, m);
}

/* Stores reduced sums in C. Returns them in the form in which a chained row takes them. */
PCURV_I_OP PCURV_I_V(put)(char *c, PCURV_I_VECTOR x, const pcurv_i_product *job, int sums)
{
#if PCURV_I_LANES > 1
    if (sums == PCURV_I_HALF) {
        const PCURV_I_VECTOR alone = PCURV_I_V(half_join)(PCURV_I_V(splat)(0), x);
        const PCURV_I_VECTOR before = job->c_before ? PCURV_I_V(load)(c - 4 * job->c_before) : x;
        PCURV_I_V(store)(c, PCURV_I_V(half_join)(before, x));
        return alone;
    }
#endif
    (void)job;
    (void)sums;
    PCURV_I_V(store)(c, x);
    return x;
}

/* Where the innermost loop is, in the rows of A that `a` lists and in B, with its steps in bytes.
 */
typedef struct {
    const char *const *a;
    const char *b;
    ptrdiff_t at, a_step, b_step;
} PCURV_I_V(cursor);

/* The innermost loop: `count` cells into each sum of a block. */
PCURV_I_HELPER void PCURV_I_V(add_cells)(PCURV_I_V(sum) sum[4][4], PCURV_I_V(cursor) * from,
                                         size_t count, int sums, int lanewise, size_t height,
                                         size_t width)
{
    do {
        PCURV_I_VECTOR row[4];
        PCURV_I_UNROLLED (j, width) row[j] = PCURV_I_V(load)(from->b + j * sizeof *row);
        PCURV_I_UNROLLED (i, height) {
            const PCURV_I_VECTOR entry = PCURV_I_V(entry)(from->a[i] + from->at, sums, lanewise);
            PCURV_I_UNROLLED (j, width) PCURV_I_V(accumulate)(&sum[i][j], entry, row[j], sums);
        }
        from->at += from->a_step;
        from->b += from->b_step;
    } while (--count);
}

/* Sets the sums of a block from `count` cells. */
PCURV_I_HELPER void PCURV_I_V(block)(PCURV_I_V(sum) out[4][4], PCURV_I_V(cursor) from, size_t count,
                                     const PCURV_I_V(reducer) * reducer, int sums, int lanewise,
                                     size_t height, size_t width)
{
    const PCURV_I_VECTOR zero = PCURV_I_V(splat)(0);
    PCURV_I_V(sum) sum[4][4];
    PCURV_I_UNROLLED (i, height)
        PCURV_I_UNROLLED (j, width) sum[i][j].high = sum[i][j].low = zero;
    if (sums != PCURV_I_HALF)
        PCURV_I_V(add_cells)(sum, &from, count, sums, lanewise, height, width);
#if PCURV_I_LANES > 1
    for (size_t left = sums == PCURV_I_HALF ? count : 0; left;) {
        const PCURV_I_V(folding) *folding = &reducer->folding;
        const size_t run = pcurv_i_min(left, folding->run);
        PCURV_I_V(add_cells)(sum, &from, run, sums, lanewise, height, width);
        PCURV_I_UNROLLED (i, height)
            PCURV_I_UNROLLED (j, width)
                sum[i][j].low = PCURV_I_V(fold_sum)(sum[i][j].low, folding->sign, folding->weights);
        left -= run;
    }
#endif
    (void)reducer;
    PCURV_I_UNROLLED (i, height) {
        PCURV_I_UNROLLED (j, width) {
            PCURV_I_V(unbias)(&sum[i][j], count, sums);
            out[i][j].low = sum[i][j].low;
            if (sums == PCURV_I_DOUBLE) out[i][j].high = sum[i][j].high;
        }
    }
}

/* The widest block whose sums fit the registers. */
PCURV_I_HELPER size_t PCURV_I_V(panel)(int sums, size_t height)
{
    return sums == PCURV_I_DOUBLE && height > 1 ? PCURV_I_PANEL / 2 : PCURV_I_PANEL;
}

/* The sums of a block of any width, reduced on the way if the inner dimension is long. */
PCURV_I_HELPER void PCURV_I_V(sums_of)(PCURV_I_V(sum) sum[4][4], const pcurv_i_product *job,
                                       const PCURV_I_V(reducer) * reducer, const char *const *a,
                                       const char *b, int sums, int lanewise, size_t height,
                                       size_t width)
{
    const size_t panel = PCURV_I_V(panel)(sums, height);
    const size_t count = PCURV_I_V(cells_read)(job->inner, sums);
    /* Narrow cells have half the bytes, and every second one is read. */
    const ptrdiff_t a_step = job->a_inner * 8, b_step = job->b_inner * 8;
    const ptrdiff_t skipped = sums == PCURV_I_HALF && job->inner % 2 == 0 ? 4 : 0;
    PCURV_I_VECTOR carry[4][4];
    for (size_t done = 0;;) {
        const size_t run = pcurv_i_min(count - done, reducer->run);
        const PCURV_I_V(cursor)
            from = {a, b + (ptrdiff_t)done * b_step + skipped * job->b_inner,
                    (ptrdiff_t)done * a_step + skipped * job->a_inner, a_step, b_step};
        if (panel > 2 && width == 4)
            PCURV_I_V(block)(sum, from, run, reducer, sums, lanewise, height, 4);
        else if (panel > 2 && width == 3)
            PCURV_I_V(block)(sum, from, run, reducer, sums, lanewise, height, 3);
        else if (panel > 1 && width == 2)
            PCURV_I_V(block)(sum, from, run, reducer, sums, lanewise, height, 2);
        else
            PCURV_I_V(block)(sum, from, run, reducer, sums, lanewise, height, 1);
        if (sums == PCURV_I_HALF || run == count) return;
        for (size_t k = 0; k < height * width; k++) {
            PCURV_I_V(sum) *part = &sum[k % height][k / height];
            PCURV_I_VECTOR *kept = &carry[k % height][k / height];
            if (done) {
                const PCURV_I_VECTOR one = PCURV_I_V(splat)(1);
                if (sums == PCURV_I_DOUBLE) PCURV_I_V(accumulate)(part, *kept, one, sums);
                PCURV_I_V(unbias)(part, 1, sums);
                if (sums != PCURV_I_DOUBLE) part->low = PCURV_I_V(add)(part->low, *kept);
            }
            *kept = PCURV_I_V(settle)(part, reducer, sums);
        }
        done += run;
        if (done == count) return;
    }
}

/* Reduces column j of a block from the top down, and stores its first `rows` vectors. */
PCURV_I_HELPER void PCURV_I_V(column)(char *c, PCURV_I_V(sum) sum[4][4], size_t j,
                                      const pcurv_i_product *job,
                                      const PCURV_I_V(reducer) * reducer, const char *const *a,
                                      size_t rows, int sums, int lanewise, size_t height)
{
    const ptrdiff_t cell = sums == PCURV_I_HALF ? 4 : 8;
    PCURV_I_VECTOR out[4];
    PCURV_I_UNROLLED (i, height) {
        if (i >= rows) break;
        PCURV_I_V(sum) total;
        total.low = sum[i][j].low;
        total.high = sums == PCURV_I_DOUBLE ? sum[i][j].high : total.low;
        if (!lanewise && job->chained) {
            PCURV_I_UNROLLED (above, i) {
                const ptrdiff_t at = (ptrdiff_t)(job->inner + above) * job->a_inner * cell;
                const PCURV_I_VECTOR entry = PCURV_I_V(entry)(a[i] + at, sums, 0);
                PCURV_I_V(accumulate)(&total, entry, out[above], sums);
            }
            PCURV_I_V(unbias)(&total, i, sums);
        }
        const PCURV_I_VECTOR reduced = PCURV_I_V(settle)(&total, reducer, sums);
        out[i] = PCURV_I_V(put)(c + (ptrdiff_t)i * job->c_row * cell, reduced, job, sums);
    }
}

PCURV_I_HELPER void PCURV_I_V(blocks)(const pcurv_i_product *job, const pcurv_i_modulus *m,
                                      int sums, int lanewise, size_t height)
{
    PCURV_I_V(reducer) reducer;
    PCURV_I_V(reducer_init)(&reducer, m, job->inner, sums);
    const ptrdiff_t cell = sums == PCURV_I_HALF ? 4 : 8;
    for (ptrdiff_t repeat = 0; repeat < (ptrdiff_t)job->repeats; repeat++) {
        const char *b = (const char *)job->b + repeat * job->b_repeat * cell;
        for (size_t top = 0; top < job->rows; top += height) {
            /* A block that hangs over the bottom computes the last row several times. */
            const size_t rows = height == 1 ? 1 : pcurv_i_min(height, job->rows - top);
            char *c =
                (char *)job->c + (repeat * job->c_repeat + (ptrdiff_t)top * job->c_row) * cell;
            const char *a[4];
            PCURV_I_UNROLLED (i, height) {
                const size_t row = top + pcurv_i_min(i, rows - 1);
                const ptrdiff_t at =
                    (ptrdiff_t)(row / 2) * job->a_pair + (row % 2 ? job->a_row : 0);
                a[i] = (const char *)job->a + (repeat * job->a_repeat + at) * cell;
            }
            for (size_t done = 0, width; done < job->vectors; done += width) {
                const size_t left = job->vectors - done;
                const char *from = b + done * sizeof(PCURV_I_VECTOR);
                PCURV_I_V(sum) sum[4][4];
                /* One vector alone would wait on the multiplier, so 5 is 3 + 2. */
                width = pcurv_i_min(left == 5 ? 3 : left, PCURV_I_V(panel)(sums, height));
                PCURV_I_V(sums_of)(sum, job, &reducer, a, from, sums, lanewise, height, width);
                for (size_t j = 0; j < width; j++, c += sizeof(PCURV_I_VECTOR))
                    PCURV_I_V(column)(c, sum, j, job, &reducer, a, rows, sums, lanewise, height);
            }
        }
    }
}

/* Each combination is a function of its own, which has all the registers to itself. */
#define PCURV_I_VARIANT(name, sums, lanewise, height)                                              \
    PCURV_I_SHARED PCURV_I_TARGET void PCURV_I_V(name)(const pcurv_i_product *job,                 \
                                                       const pcurv_i_modulus *m)                   \
    {                                                                                              \
        PCURV_I_V(blocks)(job, m, sums, lanewise, height);                                         \
    }
PCURV_I_VARIANT(single_broadcast, PCURV_I_SINGLE, 0, 4)
PCURV_I_VARIANT(single_lanewise, PCURV_I_SINGLE, 1, 4)
PCURV_I_VARIANT(single_rowwise, PCURV_I_SINGLE, 1, 1)
PCURV_I_VARIANT(double_broadcast, PCURV_I_DOUBLE, 0, 4)
PCURV_I_VARIANT(double_lanewise, PCURV_I_DOUBLE, 1, 4)
PCURV_I_VARIANT(double_rowwise, PCURV_I_DOUBLE, 1, 1)
PCURV_I_VARIANT(half_broadcast, PCURV_I_HALF, 0, 4)
PCURV_I_VARIANT(half_by_threes, PCURV_I_HALF, 0, 3)
#undef PCURV_I_VARIANT

/* The variants that a back end cannot reach are not compiled. */
PCURV_I_KERNEL PCURV_I_V(product)(const pcurv_i_product *job, const pcurv_i_modulus *m)
{
#if PCURV_I_LIMB == 32 && !defined(PCURV_I_FLOATS)
    const int single = 1;
#else
    const int single = pcurv_i_single_terms(m, PCURV_I_LIMB) != 0;
#endif
    if (PCURV_I_LANES > 1 && job->layout == PCURV_I_NARROW)
        (pcurv_i_goes_by_threes(job->rows) ? PCURV_I_V(half_by_threes)
                                           : PCURV_I_V(half_broadcast))(job, m);
    else if (PCURV_I_LANES == 1 || job->layout == PCURV_I_BROADCAST)
        (single ? PCURV_I_V(single_broadcast) : PCURV_I_V(double_broadcast))(job, m);
    else if (job->rows > 2)
        (single ? PCURV_I_V(single_lanewise) : PCURV_I_V(double_lanewise))(job, m);
    else
        (single ? PCURV_I_V(single_rowwise) : PCURV_I_V(double_rowwise))(job, m);
}

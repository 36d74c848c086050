/* Answers as text. A formula has a line to itself, so that it can be pasted. */
#ifndef COMMAND_TEXT_H
#define COMMAND_TEXT_H

#include "message.h"

static const char *plural(size_t count)
{
    return count == 1 ? "" : "s";
}

/* What the Jordan blocks at 0 say of a matrix of this order. */
static void describe_kind(string *out, const size_t *blocks, size_t count, size_t order)
{
    size_t nilpotent = 0;
    for (size_t i = 0; i < count; i++) nilpotent += blocks[i];
    put(out, count == order ? "zero" : nilpotent == order ? "nilpotent" : "not nilpotent");
    if (count == order || !count) return;
    putf(out, nilpotent == order ? " with block%s " : ", with block%s ", plural(count));
    put_sizes(out, blocks, count, ", ");
    if (nilpotent < order) put(out, " at 0");
}

static void describe_verdict(string *out, const pcurv_result *result, const char *x, int charpoly)
{
    if (charpoly) {
        put(out, result->nilpotent ? "nilpotent" : "not nilpotent");
    } else {
        describe_kind(out, result->blocks, result->solutions, result->order);
        putf(out, "; %zu of %zu solution%s rational over F_%c(%s)", result->solutions,
             result->order, plural(result->order), result->field->degree > 1 ? 'q' : 'p', x);
    }
    if (result->proved) put(out, "; proved\n");
    if (!result->proved) putf(out, "; chance of error at most 2^-%u\n", result->error_bits);
}

/* In a sweep the verdict comes first, and the formula is indented under it. */
static void describe_result(string *out, const pcurv_result *result, const char *x, int charpoly,
                            int brief)
{
    if (brief) describe_verdict(out, result, x, charpoly);
    if (!brief)
        putf(out, "%s of the p-curvature, with X = %s^%" PRIu64 "%s:\n",
             charpoly ? "characteristic polynomial" : "invariant factors", x, result->field->p,
             charpoly ? "" : ", as [factor, multiplicity]");
    put(out, "  ");
    if (charpoly) PUT_FORMATTED(out, pcurv_factor_format, result->factors);
    if (!charpoly) PUT_FORMATTED(out, pcurv_result_format, result);
    put(out, "\n");
    if (!brief) describe_verdict(out, result, x, charpoly);
}

/* What stands before entry i of a square matrix, or after the last. PARI/GP ends a statement
 * at a line break, so there is none. */
static const char *matrix_punctuation(size_t i, size_t order)
{
    return !i ? "  [[" : i == order * order ? "]]\n" : i % order ? ", " : "], [";
}

static void describe_local(string *out, const pcurv_local *local, const char *x, const char *point)
{
    const pcurv_ff *field = local->matrix.field;
    const size_t r = local->matrix.rows;
    pcurv_poly value = PCURV_INIT;
    putf(out, "p-curvature at %s = %s:\n", x, point);
    for (size_t i = 0; i < r * r; i++) {
        if (pcurv_poly_set(&value, field, local->matrix.entries + i * field->degree, 1, NULL))
            fail(EXIT_RESOURCES, "out of memory");
        put(out, matrix_punctuation(i, r));
        PUT_FORMATTED(out, pcurv_poly_format, &value, x);
    }
    pcurv_poly_clear(&value);
    put(out, "]]\nits invariant factors, as [factor, multiplicity]:\n  [");
    for (size_t i = 0, first = 0; i < r; i++) {
        if (i + 1 < r && local->factors[i + 1].length == local->factors[i].length) continue;
        if (local->factors[i].length > 1) {
            put(out, "[");
            PUT_FORMATTED(out, pcurv_poly_format, &local->factors[i], "T");
            putf(out, ", %zu]%s", i + 1 - first, i + 1 < r ? ", " : "");
        }
        first = i + 1;
    }
    put(out, "]\nranks of its powers, from the 0th until they settle: ");
    put_sizes(out, local->ranks, local->blocks[0] + 1, ", ");
    put(out, "\nat this point: ");
    describe_kind(out, local->blocks, local->nullity, r);
    put(out, "\n");
}

static void describe_whole(string *out, const pcurv_whole *whole, const char *x)
{
    put(out, "p-curvature, as the matrix\n");
    for (size_t i = 0; i < whole->order * whole->order; i++) {
        put(out, matrix_punctuation(i, whole->order));
        PUT_FORMATTED(out, pcurv_poly_format, &whole->numerator[i], x);
    }
    put(out, "]]\nover the denominator\n  ");
    PUT_FORMATTED(out, pcurv_poly_format, &whole->denominator, x);
    put(out, "\n");
}

static void describe_symmetric(string *out, const pcurv_sym_verdict *verdict, size_t order)
{
    for (size_t i = 0; i < verdict->count; i++) {
        const pcurv_sym_case *c = &verdict->cases[i];
        putf(out, "  Sym^%zu of blocks ", c->power);
        put_sizes(out, c->base, c->base_count, ", ");
        put(out, " has blocks ");
        put_sizes(out, c->blocks, c->count, ", ");
        if (c->obstruction) putf(out, ": no room for block number %zu\n", c->obstruction);
        if (!c->obstruction) put(out, ": fits\n");
    }
    const size_t unlisted = verdict->survivors + verdict->excluded - verdict->count;
    if (unlisted) putf(out, "  and %zu more that do not fit\n", unlisted);
    if (verdict->count) put(out, "  any other has a block longer than all the given ones\n");
    if (!verdict->count) putf(out, "  no Sym^n with n > 1 has order %zu\n", order);
    if (verdict->survivors)
        putf(out, "no obstruction: %zu candidate%s for a symmetric power of order %zu",
             verdict->survivors, plural(verdict->survivors), order);
    else
        putf(out, "obstructed: no nilpotent factor of order %zu is a symmetric power", order);
    putf(out, " (valid for p >= %" PRIu64 ")\n", verdict->least_prime);
}

#endif

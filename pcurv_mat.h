/* pcurv, layer 3 of 4: matrices over a finite field, and matrix factorials.
 *
 * See pcurv_ff.h for the conventions. An output must be empty or hold an object of its type, which
 * is then freed. It may be one of the inputs. */
#ifndef PCURV_MAT_H
#define PCURV_MAT_H

#include "pcurv_poly.h"

/* Entry (i, j) is the element at entries + (i * columns + j) * field->degree. The entries may be
 * written directly. Every function checks that their words are below p. */
typedef struct {
    const pcurv_ff *field;
    size_t rows, columns;
    uint64_t *entries;
    pcurv_i_storage pcurv_i_owned;
} pcurv_mat;

/* Sets `out` from its entries, row by row, or to zero if `entries` is null. */
PCURV_I_API pcurv_status pcurv_mat_set(pcurv_mat *out, const pcurv_ff *field, size_t rows,
                                       size_t columns, const uint64_t *entries,
                                       const pcurv_env *env);

/* Frees a matrix, and leaves it empty. */
PCURV_I_API void pcurv_mat_clear(pcurv_mat *mat);

PCURV_I_API pcurv_status pcurv_mat_mul(pcurv_mat *out, const pcurv_mat *a, const pcurv_mat *b,
                                       const pcurv_env *env);

PCURV_I_API pcurv_status pcurv_mat_rank(size_t *rank, const pcurv_mat *a, const pcurv_env *env);

/* Sets the columns of `out` to a basis of the vectors v with a v = 0. */
PCURV_I_API pcurv_status pcurv_mat_kernel(pcurv_mat *out, const pcurv_mat *a, const pcurv_env *env);

/* Returns PCURV_SINGULAR if there is no inverse. */
PCURV_I_API pcurv_status pcurv_mat_inverse(pcurv_mat *out, const pcurv_mat *a,
                                           const pcurv_env *env);

/* Sets the n polynomials at `out` to the monic invariant factors I_1 | ... | I_n of an n by n
 * matrix, the trivial ones included. They are the blocks of its Frobenius form.
 *
 * This and the next two are always right. Only their time depends on random choices, which are the
 * same in every run, and it is O(n^3) in practice. */
PCURV_I_API pcurv_status pcurv_mat_invariant_factors(pcurv_poly *out, const pcurv_mat *a,
                                                     const pcurv_env *env);
PCURV_I_API pcurv_status pcurv_mat_charpoly(pcurv_poly *out, const pcurv_mat *a,
                                            const pcurv_env *env);
PCURV_I_API pcurv_status pcurv_mat_minpoly(pcurv_poly *out, const pcurv_mat *a,
                                           const pcurv_env *env);

/* How to multiply many values of a polynomial matrix. The answer never depends on it. */
typedef enum {
    PCURV_METHOD_AUTO = 0, /* the cheapest by the cost model, within the memory budget */
    PCURV_METHOD_WALK,     /* one step at a time */
    PCURV_METHOD_BSGS      /* baby steps / giant steps: about the square root of that */
} pcurv_method;

/* Sets `out` to the matrix factorial B(start + count - 1) ... B(start + 1) B(start), where `b`
 * lists the n by n polynomial entries of B row by row, and n >= 1. Any count is allowed. For
 * entries of degree d, baby steps / giant steps costs about n^3 sqrt(d count) operations. */
PCURV_I_API pcurv_status pcurv_mat_factorial(pcurv_mat *out, const pcurv_poly *b, size_t n,
                                             uint64_t start, uint64_t count, pcurv_method method,
                                             const pcurv_env *env);

#ifdef PCURV_I_BODIES
PCURV_I_BEGIN_BODIES
#include "pcurv_impl/mat/api.h"
#include "pcurv_impl/factorial/api.h"
PCURV_I_END_BODIES
#endif

#endif

/* The choices that one value of the p-curvature gives: the first source of E in the lemma of
 * docs/mathematics.md. */
#ifndef PCURV_I_SOLVE_EIGENSPACES_H
#define PCURV_I_SOLVE_EIGENSPACES_H

#include "../ff/element.h"
#include "../ff/vector.h"
#include "../poly/divide.h"
#include "../poly/factor.h"
#include "../poly/ring.h"
#include "../mat/frobenius.h"
#include "../mat/mul.h"
#include "choices.h"

/* A subspace, by the rows of its echelon basis. That is the same at every prime where it is. */
typedef struct {
    uint64_t *rows;
    size_t dimension;
} pcurv_i_subspace;

/* Sets the image and the kernel of f(A), for an r by r matrix A. */
static inline pcurv_status pcurv_i_image_and_kernel(pcurv_i_work *w, pcurv_i_subspace *image,
                                                    pcurv_i_subspace *kernel, pcurv_i_poly f,
                                                    const uint64_t *a, size_t r,
                                                    const pcurv_ff *field)
{
    const size_t s = field->degree, half = r * s;
    PCURV_I_ELEMENTS(w, value, (uint64_t)r * r, field);
    PCURV_I_ELEMENTS(w, both, 2 * (uint64_t)r * r, field);
    for (size_t k = f.length; k--;) {
        PCURV_I_TRY(pcurv_i_mat_apply(w, value, a, r, r, field));
        for (size_t i = 0; i < r * r; i += r + 1)
            pcurv_ff_add(value + i * s, value + i * s, f.coeffs + k * s, field);
    }

    /* Eliminating in (transpose | 1) leaves the image above on the left, and the kernel below on
     * the right. */
    for (size_t i = 0; i < r; i++)
        for (size_t j = 0; j < r; j++)
            pcurv_i_copy(both + 2 * j * half + i * s, value + i * half + j * s, s);
    pcurv_i_set_diagonal(both + half, r, 2 * r, field);
    pcurv_i_echelon(w, both, NULL, r, 2 * r, 2 * r, field);
    size_t rank = 0;
    while (rank < r && !pcurv_i_all_zero(both + 2 * rank * half, half)) rank++;
    for (size_t i = 0; i < r; i++)
        pcurv_i_copy(value + i * half, both + 2 * i * half + (i < rank ? 0 : half), half);
    pcurv_i_drop(w, both);
    image->rows = value;
    image->dimension = rank;
    kernel->rows = value + rank * half;
    kernel->dimension = r - rank;
    return PCURV_OK;
}

/* Adds a choice like `solution` for each row of a space, with the indices that follow its own. The
 * rows are derivatives at the point, and become Taylor coefficients. */
static inline pcurv_status pcurv_i_add_basis(pcurv_i_work *w, pcurv_i_choices *out,
                                             pcurv_i_local_solution solution,
                                             pcurv_i_subspace space, const pcurv_ff *field)
{
    const size_t s = field->degree, r = solution.start.count;
    for (size_t k = 0; k < space.dimension; k++) {
        uint64_t *row = space.rows + k * r * s;
        for (size_t i = 2; i < r; i++)
            pcurv_i_add_mul_words(w, row + i * s, NULL, pcurv_i_inv_mod(i, field->p), row + i * s,
                                  (r - i) * s, field);
        solution.start.known = row;
        PCURV_I_TRY(pcurv_i_add_choice(w, out, solution));
        solution.index++;
    }
    return PCURV_OK;
}

/* Adds the choices of one side, for an irreducible factor n of the minimal polynomial m of its
 * p-curvature. `solution` has the side and the point. If the image of E = (m / n)(psi) has the
 * dimension deg n, any vector of it is decisive. Otherwise its basis is tried, and that of the
 * kernel of n(psi) where that is another space. */
static inline pcurv_status pcurv_i_add_eigenspace(pcurv_i_work *w, pcurv_i_choices *out,
                                                  pcurv_i_local_solution solution,
                                                  const uint64_t *psi, pcurv_i_poly m,
                                                  pcurv_i_prime_power n, const pcurv_ff *field)
{
    const size_t r = solution.start.count;
    pcurv_i_poly cofactor = PCURV_INIT;
    pcurv_i_subspace image, kernel;
    PCURV_I_TRY(pcurv_i_poly_divide(w, &cofactor, NULL, m, n.poly, field));
    PCURV_I_TRY(pcurv_i_image_and_kernel(w, &image, &kernel, cofactor, psi, r, field));
    solution.decisive = image.dimension == n.poly.length - 1;
    solution.spans_image = image.dimension == 1;
    if (solution.decisive) image.dimension = 1;
    PCURV_I_TRY(pcurv_i_add_basis(w, out, solution, image, field));
    if (solution.decisive || n.multiplicity == 1) return PCURV_OK;

    solution.index = image.dimension;
    PCURV_I_TRY(pcurv_i_image_and_kernel(w, &image, &kernel, n.poly, psi, r, field));
    return pcurv_i_add_basis(w, out, solution, kernel, field);
}

/* Sets the minimal polynomial of an r by r matrix, and its irreducible factors. */
static inline pcurv_status pcurv_i_factor_minimal(pcurv_i_work *w, pcurv_i_poly *minimal,
                                                  pcurv_i_prime_powers *factors, const uint64_t *a,
                                                  size_t r, const pcurv_ff *field)
{
    pcurv_i_form form;
    PCURV_I_TRY(pcurv_i_form_init(w, &form, r, field));
    PCURV_I_TRY(pcurv_i_frobenius(w, form, a, r, field));
    PCURV_I_TRY(pcurv_i_poly_monic(w, minimal, form.coeffs, form.degrees[0], field));
    return pcurv_i_poly_factor(w, factors, *minimal, r, field);
}

/* Adds the choices of the p-curvatures at an ordinary point, for p > r. That of the adjoint has
 * been negated, so that both have one minimal polynomial. Either may be null. */
static inline pcurv_status pcurv_i_eigenspace_choices(pcurv_i_work *w, pcurv_i_choices *out,
                                                      uint64_t *const psi[PCURV_I_SIDES], size_t r,
                                                      const uint64_t *point, const pcurv_ff *field)
{
    const uint64_t *either = psi[PCURV_I_OPERATOR] ? psi[PCURV_I_OPERATOR] : psi[PCURV_I_ADJOINT];
    pcurv_i_poly minimal = PCURV_INIT;
    pcurv_i_prime_powers factors;
    PCURV_I_ELEMENTS(w, zero, 1, field);
    PCURV_I_TRY(pcurv_i_factor_minimal(w, &minimal, &factors, either, r, field));
    for (size_t k = 0; k < factors.count; k++) {
        for (int side = 0; side < PCURV_I_SIDES; side++) {
            const pcurv_i_local_solution solution = {side, 0, 0, point, {zero, NULL, r, 1}, 0};
            if (!psi[side]) continue;
            PCURV_I_TRY(pcurv_i_add_eigenspace(w, out, solution, psi[side], minimal,
                                               factors.items[k], field));
        }
    }
    return PCURV_OK;
}

/* No products are formed of more irreducible factors than this. */
#define PCURV_I_MAX_RECOMBINED 8

/* Adds a choice for each product N of irreducible factors of the minimal polynomial: the first
 * vector of the kernel of N(psi). A factor over Q may split modulo every prime, but its solutions
 * are often such a kernel. The index of a choice is the degree of N. That is `degree`, or if this
 * is 0, anything between 1 and r. */
static inline pcurv_status pcurv_i_recombined_choices(pcurv_i_work *w, pcurv_i_choices *out,
                                                      const uint64_t *psi, size_t r,
                                                      const uint64_t *point, size_t degree,
                                                      const pcurv_ff *field)
{
    pcurv_i_poly minimal = PCURV_INIT, product = PCURV_INIT;
    pcurv_i_prime_powers factors;
    PCURV_I_ELEMENTS(w, zero, 1, field);
    PCURV_I_TRY(pcurv_i_factor_minimal(w, &minimal, &factors, psi, r, field));
    if (factors.count > PCURV_I_MAX_RECOMBINED) return PCURV_OK;
    for (size_t subset = 1; subset >> factors.count == 0; subset++) {
        pcurv_i_subspace image, kernel;
        PCURV_I_TRY(pcurv_i_poly_one(w, &product, field));
        for (size_t k = 0; k < factors.count; k++)
            if (subset >> k & 1)
                PCURV_I_TRY(pcurv_i_poly_mul(w, &product, product, factors.items[k].poly, field));
        const size_t own = product.length - 1;
        if (degree ? own != degree : own == 1 || own == r) continue;
        const pcurv_i_local_solution solution = {PCURV_I_OPERATOR,   0, own, point,
                                                 {zero, NULL, r, 1}, 0};
        PCURV_I_TRY(pcurv_i_image_and_kernel(w, &image, &kernel, product, psi, r, field));
        kernel.dimension = 1;
        PCURV_I_TRY(pcurv_i_add_basis(w, out, solution, kernel, field));
    }
    return PCURV_OK;
}

#endif

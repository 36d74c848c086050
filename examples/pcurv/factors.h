/* Factorizations and bases of solutions, as JSON and as text. */
#ifndef COMMAND_FACTORS_H
#define COMMAND_FACTORS_H

#include "message.h"
#include "json.h"
#include "text.h"

static const char *const verdict_keys[] = {"undecided", "no_small_factor", "irreducible"};

static size_t order_of(const pcurv_operator_factor *f)
{
    return f->exact.coeffs ? f->exact.order : f->equation.order;
}

static void json_exact(string *out, const pcurv_exact *exact)
{
    for (size_t i = 0; i < exact->count; i++) {
        const char *const *coeffs = exact->coeffs + i * (exact->degree + 1);
        size_t length = exact->degree + 1;
        while (length && *coeffs[length - 1] == '0') length--;
        put(out, i ? ",[" : "[[");
        for (size_t m = 0; m < length; m++) putf(out, "%s\"%s\"", m ? "," : "", coeffs[m]);
        put(out, "]");
    }
    put(out, "]");
}

/* Adds the members of an equation over Q, whose text is given. */
static void json_equation(string *out, const pcurv_exact *exact, const char *text)
{
    json_number(out, "degree", exact->degree);
    json_text(out, "equation", text);
    if (exact->is_system) return;
    json_key(out, "coefficients");
    json_exact(out, exact);
}

static int compare_sizes(const void *a, const void *b)
{
    return *(const size_t *)a < *(const size_t *)b ? -1 : *(const size_t *)a > *(const size_t *)b;
}

static size_t count_unproved(const pcurv_factorization *list)
{
    size_t count = 0;
    for (size_t i = 0; i < list->count; i++) count += list->factors[i].verdict != PCURV_IRREDUCIBLE;
    return count;
}

static void json_factorization(json j, const pcurv_factorization *list)
{
    size_t *orders = (size_t *)resize(NULL, list->count, sizeof *orders), undecided = 0;
    json_key(j.out, "factors");
    for (size_t i = 0; i < list->count; i++) {
        const pcurv_operator_factor *f = &list->factors[i];
        put(j.out, i ? ",{\"coefficients\":" : "[{\"coefficients\":");
        if (f->exact.coeffs) json_exact(j.out, &f->exact);
        if (!f->exact.coeffs) json_polys(j, f->equation.coeffs, f->equation.count);
        putf(j.out, ",\"verdict\":\"%s\"", verdict_keys[f->verdict]);
        if (f->absolute) json_flag(j.out, "absolutely_irreducible", 1);
        if (f->needed_degree) json_number(j.out, "needed_degree", f->needed_degree);
        if (f->splits_modulo) json_number(j.out, "splits_modulo", f->splits_modulo);
        put(j.out, "}");
        orders[i] = order_of(f);
        undecided += f->verdict == PCURV_UNDECIDED;
    }
    put(j.out, "]");
    qsort(orders, list->count, sizeof *orders, compare_sizes);
    json_sizes(j.out, "orders", orders, list->count);
    json_number(j.out, "undecided", undecided);
    json_number(j.out, "max_degree", list->max_degree);
    json_number(j.out, "unproved", count_unproved(list));
    free(orders);
}

static void put_factors_heading(string *out, const pcurv_factorization *list, const char *x,
                                const pcurv_ff *field)
{
    const char *name = !field ? "Q" : field->degree > 1 ? "F_q" : "F_p";
    const size_t unproved = count_unproved(list);
    if (list->count == 1 && unproved) {
        putf(out, "no factor was found over %s(%s), but it is not proved irreducible\n", name, x);
    } else if (list->count == 1) {
        putf(out, "1 factor over %s(%s)\n", name, x);
    } else {
        putf(out,
             "%zu factors over %s(%s), from left to right. Their monic forms multiply to the "
             "operator's.\n",
             list->count, name, x);
        if (unproved) putf(out, "%zu of them may split further.\n", unproved);
    }
}

/* Says what was left out for a factor that is not proved irreducible, and what to try. */
static void put_factor_advice(string *out, const pcurv_operator_factor *f, size_t max_degree)
{
    if (f->verdict == PCURV_IRREDUCIBLE) return;
    if (f->curvature_left_out)
        put(out,
            "  The p-curvature was left out for its cost. A smaller prime makes it cheaper.\n");
    if (f->needed_degree > max_degree)
        putf(out,
             "  By its exponents, a right factor has degree at most %" PRIu64
             ". The search stopped\n"
             "  short of that%s.\n",
             f->needed_degree,
             f->needed_degree <= PCURV_MAX_DEGREE ? ": --max-degree takes it further" : "");
    else if (f->splits_modulo)
        put(out, "  It may split only over a number field, where pcurv does not look.\n");
    else if (!f->needed_degree)
        put(out,
            "  A right factor of higher degree is not ruled out: try a larger --max-degree.\n");
}

static void put_factor_verdict(string *out, const pcurv_operator_factor *f, size_t max_degree)
{
    if (f->verdict == PCURV_IRREDUCIBLE) put(out, "irreducible");
    if (f->absolute && order_of(f) > 1) put(out, ", even over the algebraic closure");
    if (f->verdict == PCURV_NO_SMALL_FACTOR)
        putf(out, "with no right factor of degree up to %zu", max_degree);
    if (f->verdict == PCURV_UNDECIDED)
        put(out, "undecided (no factor was found, and none is ruled out)");
    if (f->splits_modulo && f->verdict != PCURV_IRREDUCIBLE)
        putf(out, "; it splits modulo %" PRIu64 ", but that did not lift", f->splits_modulo);
}

/* A null field is Q. */
static void describe_factorization(string *out, const pcurv_factorization *list, const char *x,
                                   const pcurv_ff *field)
{
    put_factors_heading(out, list, x, field);
    for (const pcurv_operator_factor *f = list->factors; f < list->factors + list->count; f++) {
        putf(out, "order %zu, ", order_of(f));
        put_factor_verdict(out, f, list->max_degree);
        put(out, ":\n  ");
        if (field) PUT_FORMATTED(out, pcurv_equation_format, &f->equation);
        if (!field) PUT_FORMATTED(out, pcurv_exact_format, &f->exact);
        put(out, "\n");
        put_factor_advice(out, f, list->max_degree);
    }
    if (list->max_degree < list->wanted_degree)
        putf(out, "The bound on the degree is lowered from %zu to %zu: the %s.\n",
             list->wanted_degree, list->max_degree,
             field && field->p < 1 << 18 ? "prime is too small for more"
                                         : "search would take too many terms");
}

static void json_basis(json j, const pcurv_basis *basis, int is_system)
{
    json_number(j.out, "solutions", basis->count);
    json_key(j.out, "basis");
    put(j.out, "[");
    for (size_t i = 0; i < basis->count; i++) {
        const pcurv_poly *y = basis->polys + i * basis->width;
        if (i) put(j.out, ",");
        if (is_system) json_polys(j, y, basis->width);
        if (!is_system) json_elements(j, y->coeffs, y->length);
    }
    put(j.out, "]");
}

static void describe_basis(string *out, const pcurv_basis *basis, const pcurv_equation *equation)
{
    const char *x = equation->variable, field = equation->field->degree > 1 ? 'q' : 'p';
    putf(out, "%zu of %zu solution%s rational over F_%c(%s)", basis->count, equation->order,
         plural(equation->order), field, x);
    if (basis->count) putf(out, ", with this basis over F_%c(%s^p):", field, x);
    for (size_t i = 0; i < basis->count * basis->width; i++) {
        put(out, i % basis->width ? ", " : equation->is_system ? "\n  [" : "\n  ");
        PUT_FORMATTED(out, pcurv_poly_format, basis->polys + i, x);
        if (equation->is_system && (i + 1) % basis->width == 0) put(out, "]");
    }
    put(out, "\n");
}

#endif

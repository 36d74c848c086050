/* The verdict on algebraicity with its reasons, as JSON and as text. */
#ifndef COMMAND_ALGEBRAIC_H
#define COMMAND_ALGEBRAIC_H

#include "message.h"
#include "json.h"
#include "evidence.h"
#include "exponents.h"
#include "factors.h"

static const char *const proof_keys[] = {
    "none",          "equation",        "order_one",           "interlacing",
    "basis",         "irregular_point", "irrational_exponent", "logarithm",
    "no_interlacing"};

static int has_obstacle(const pcurv_algebraicity *v)
{
    return v->proof >= PCURV_PROOF_IRREGULAR && v->proof <= PCURV_PROOF_LOGARITHM;
}

static void json_algebraicity(string *out, const pcurv_algebraicity *v, const pcurv_source *source)
{
    putf(out, ",\"algebraic\":%s", !v->proof ? "null" : v->algebraic ? "true" : "false");
    json_flag(out, "series", source->has_series);
    putf(out, ",\"proof\":\"%s\"", proof_keys[v->proof]);
    if (v->rational) json_flag(out, "rational", 1);
    if (v->formula) {
        json_key(out, "polynomial");
        json_exact(out, &v->polynomial);
        json_text(out, "formula", v->formula);
    }
    json_key(out, "operator");
    json_exact(out, &v->annihilator);
    if (source->has_series) json_flag(out, "least", v->is_least);
    if (v->has_bound) json_number(out, "degree_bound", v->degree_bound);
    if (has_obstacle(v)) {
        json_key(out, "obstacle");
        json_place(out, &v->obstacle);
    }
    if (v->denominator) json_number(out, "parameter_denominator", v->denominator);
    if (v->multiplier) json_number(out, "multiplier", v->multiplier);
    if (v->proof == PCURV_PROOF_BASIS) putf(out, ",\"basis_point\":%" PRId64, v->basis_point);
    if (!v->proof) putf(out, ",\"evidence\":\"%s\"", evidence_keys[v->sweep.evidence]);
}

static void put_verdict_line(string *out, const pcurv_algebraicity *v, const pcurv_source *source)
{
    const char *nature = v->rational ? "rational" : v->algebraic ? "algebraic" : "transcendental";
    if (source->has_series)
        put(out, nature);
    else if (v->algebraic)
        putf(out, "all solutions are %s", nature);
    else
        put(out, "not all solutions are algebraic");
    put(out, source->guess.terms ? ", proved if the guess is right" : ", proved");
    if (v->formula) putf(out, ":  %s", v->formula);
    put(out, "\n");
}

/* Why an obstacle of the operator is one for the series. */
static void put_leastness(string *out, const pcurv_algebraicity *v)
{
    if (v->annihilator.order == 1) return;
    if (v->has_bound)
        putf(out,
             "  If the series were algebraic, a lower operator for it would have degree at most "
             "%" PRIu64 ".\n  There is none, so all solutions of L would be algebraic.\n",
             v->degree_bound);
    else
        put(out,
            "  By the exponents of L, an algebraic solution can have no lower operator. So if the\n"
            "  series were algebraic, all solutions of L would be.\n");
}

static void put_obstacle(string *out, const pcurv_algebraicity *v)
{
    put(out, v->proof == PCURV_PROOF_IRREGULAR    ? "  L is irregular at "
             : v->proof == PCURV_PROOF_IRRATIONAL ? "  L has an irrational exponent at "
                                                  : "  L has a logarithm at ");
    if (v->proof == PCURV_PROOF_LOGARITHM && v->obstacle.polynomial.degree > 1) put(out, "one of ");
    put_place_name(out, &v->obstacle, v->annihilator.variable);
    if (v->proof != PCURV_PROOF_IRREGULAR) {
        put(out, ", with ");
        put_exponents(out, &v->obstacle);
    }
    put(out, ".\n");
}

static void put_reason(string *out, const pcurv_algebraicity *v)
{
    switch (v->proof) {
    case PCURV_PROOF_EQUATION:
        put(out,
            "  This is the least equation. It has a root that starts with the terms that fix the\n"
            "  series, and that solves L. Both were checked over Q.\n");
        break;
    case PCURV_PROOF_ORDER_ONE:
        put(out, "  L has order 1 and is Fuchsian with rational exponents, so its solutions are\n"
                 "  products of powers of polynomials.\n");
        break;
    case PCURV_PROOF_INTERLACING:
        putf(out,
             "  L is hypergeometric, and its parameters times k alternate modulo 1 for each k "
             "prime\n"
             "  to %" PRIu64 " (Beukers and Heckman).\n",
             v->denominator);
        break;
    case PCURV_PROOF_NO_INTERLACING:
        putf(out,
             "  L is hypergeometric. Its two sets of parameters are disjoint modulo 1, and times "
             "%" PRIu64 "\n"
             "  they do not alternate. So no solution but 0 is algebraic (Beukers and Heckman).\n",
             v->multiplier);
        break;
    case PCURV_PROOF_BASIS:
        putf(out,
             "  Each series of a basis at %s = %" PRId64
             " has an algebraic equation, which was checked over Q.\n",
             v->annihilator.variable, v->basis_point);
        break;
    default: put_obstacle(out, v);
    }
}

/* What stood in the way of a proof, and what the sweep says. */
static void put_no_proof(string *out, const pcurv_algebraicity *v, const pcurv_source *source)
{
    const pcurv_evidence e = v->sweep.evidence;
    if (!v->is_least)
        putf(out,
             "  A lower operator for the series, of degree up to %" PRIu64
             ", is not ruled out: --max-degree\n"
             "  sets how far that is searched.\n",
             v->degree_bound);
    putf(out, "  No equation was proved within the budget of %zu terms: --max-terms raises it.\n",
         v->max_terms);
    putf(out, "  The p-curvature of L is zero at %zu of the %zu good primes up to %" PRIu64 ".\n",
         v->sweep.zeros, v->sweep.good_primes, v->sweep.largest_prime);
    put(out, evidence_texts[e]);
    if (source->has_series && e == PCURV_EVIDENCE_TRANSCENDENTAL)
        put(out, v->is_least ? "L has no lower operator for an algebraic series, so that speaks of "
                               "this series too.\n"
                             : "That solution need not be this series.\n");
}

static void describe_algebraicity(string *out, const pcurv_algebraicity *v,
                                  const pcurv_source *source)
{
    if (v->sweep.evidence == PCURV_EVIDENCE_DOUBTFUL_GUESS) {
        put(out, "no verdict, since the guess is doubtful\n");
        return;
    }
    if (v->proof)
        put_verdict_line(out, v, source);
    else
        putf(out, "not proved%s; by a sweep: %s\n",
             source->guess.terms ? ", even if the guess is right" : "",
             evidence_names[v->sweep.evidence]);
    put(out, source->guess.terms
                 ? "  All of this supposes the guess, that the series is killed by\n"
             : source->has_series ? "  The series is killed by\n"
                                  : "  The operator is\n");
    put(out, "    L = ");
    PUT_FORMATTED(out, pcurv_exact_format, &v->annihilator);
    put(out, "\n");
    if (source->has_series && has_obstacle(v)) put_leastness(out, v);
    if (v->proof)
        put_reason(out, v);
    else
        put_no_proof(out, v, source);
    if (source->has_series && v->algebraic && !v->formula)
        putf(out, "  Its equation is beyond the budget of %zu terms: --max-terms raises it.\n",
             v->max_terms);
}

#endif

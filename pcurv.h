/* pcurv: the p-curvature of a linear differential operator or system over F_q(x).
 *
 * Include this header and you have the whole library. pcurv_ff.h states the conventions that every
 * function follows, and the macros that configure the build.
 *
 * For an operator L = a_r Dx^r + ... + a_0, row i of the p-curvature holds the coefficients of
 * Dx^(p+i) mod L. For a system Y' = A Y it is A_p, where A_1 = -A and A_(i+1) = A_i' - A A_i. Its
 * invariant factors are polynomials in T over F_q(X), where X = x^p. */
#ifndef PCURV_H
#define PCURV_H

#include "pcurv_mat.h"

/* ---- Equations ----------------------------------------------------------------------------- */

/* Read-only. An operator has order + 1 polynomials in `coeffs`, a_0 first. A system has the
 * order^2 numerators of A, row by row, then their common denominator. Either way, the roots of the
 * last one are the singular points. */
typedef struct {
    const pcurv_ff *field;
    int is_system;
    size_t order, degree; /* r, and the largest degree in `coeffs` */
    size_t count;
    pcurv_poly *coeffs;
    char variable[32];
    pcurv_i_storage pcurv_i_owned;
} pcurv_equation;

/* Sets `out` to an operator of order at least 1. Element i * (degree + 1) + m of `coeffs` is the
 * coefficient of x^m Dx^i. Returns PCURV_INVALID if a_order is zero. */
PCURV_I_API pcurv_status pcurv_equation_operator(pcurv_equation *out, const pcurv_ff *field,
                                                 const uint64_t *coeffs, size_t order,
                                                 size_t degree, const pcurv_env *env);

/* Sets `out` to a system. `coeffs` holds order^2 + 1 polynomials of degree + 1 elements each: the
 * numerators, row by row, then the denominator. Returns PCURV_INVALID if that is zero. */
PCURV_I_API pcurv_status pcurv_equation_system(pcurv_equation *out, const pcurv_ff *field,
                                               const uint64_t *coeffs, size_t order, size_t degree,
                                               const pcurv_env *env);

/* Reads a string as pcurv_source_read and pcurv_source_reduce do, with the default syntax. In a
 * field with a modulus, the generator is g. */
PCURV_I_API pcurv_status pcurv_equation_parse(pcurv_equation *out, const pcurv_ff *field,
                                              const char *text, const pcurv_env *env);

PCURV_I_API void pcurv_equation_clear(pcurv_equation *equation);

/* ---- Sources, made once for many primes (docs/input.md has the language of texts) ---------- */

#define PCURV_MAX_TEXT ((size_t)16 << 20) /* bytes */
#define PCURV_MAX_ORDER ((size_t)1000)
#define PCURV_MAX_DEGREE ((size_t)1000000)
#define PCURV_MAX_NESTING ((size_t)10000)

/* How to read Dx*x. */
typedef enum {
    PCURV_PRODUCT_REFUSE = 0,  /* as an error, since it is ambiguous */
    PCURV_PRODUCT_COMMUTATIVE, /* as x*Dx, like Maple and published databases */
    PCURV_PRODUCT_COMPOSE      /* as x*Dx + 1, like Sage */
} pcurv_product;

typedef struct {
    pcurv_product product;
    const char *variable, *derivation, *theta; /* null to infer them */
    const char *generator;                     /* null if the text has none */
    const char *values;                        /* of parameters, as in "eps=1/7,a=2"; or null */
    int homogenize; /* whether to read L y = g, as the equation (g Dx - g') L y = 0 */
    int system;     /* whether the text is known to be the matrix of a system */
} pcurv_syntax;

/* The kind of relation that was found among the terms of a series y, and that gave its operator. */
typedef enum {
    PCURV_SHAPE_OPERATOR = 0, /* the operator itself, or a left multiple */
    PCURV_SHAPE_RATIONAL,     /* y is a rational function */
    PCURV_SHAPE_RECURRENCE,   /* a recurrence that need not hold at the first few n */
    PCURV_SHAPE_EQUATION      /* P(x, y) = 0, for a polynomial P */
} pcurv_shape;

/* How well an operator that was guessed fits the terms of its series. */
typedef struct {
    size_t terms;   /* how many were given; 0 if the equation is no guess */
    size_t spare;   /* how many of them it predicted, after those that it needed */
    size_t suspect; /* the place, from 1, of one that breaks the rule of the rest; or 0 */
    int confident;  /* whether none does, and the prediction is good: still no proof */
    uint64_t bits;  /* the information in the predicted terms */
    pcurv_shape shape;
    const char *formula; /* the relation as text, unless it is an operator; otherwise null */
    int64_t offset;      /* the index of the first term */
    int offset_assumed;  /* whether that is 0 only because nothing said otherwise */
} pcurv_guess;

/* An equation before its reduction modulo any prime: from a text, from integers or from terms.
 * Read-only. */
typedef struct {
    int is_system;
    size_t order, degree;
    char variable[32];
    int pcurv_i_euler;
    size_t pcurv_i_size, pcurv_i_depth;
    unsigned char *pcurv_i_program;
    pcurv_i_storage pcurv_i_owned;
    /* Not 0 if an earlier release may have taken this input for another equation. Answers that were
     * stored with another revision must be computed again. */
    unsigned revision;
    uint64_t pcurv_i_known_modulo;
    int pcurv_i_has_generator;
    /* Whether the text is a recurrence. Its operator sends the generating function to a rational
     * function, which need not be 0. */
    int is_recurrence;
    pcurv_guess guess;
    struct pcurv_i_zpoly *pcurv_i_polys;
    /* Whether it also holds one series over Q that its operator kills: from terms, or from first
     * values. A recurrence with those has such an operator, and is_recurrence is 0. */
    int has_series;
    struct pcurv_i_kept_series *pcurv_i_series;
} pcurv_source;

/* Reads `size` bytes, in any encoding that pcurv_text_decode knows: an operator, an equation, a
 * matrix or a recurrence. `syntax` may be null. Returns PCURV_SYNTAX or PCURV_LIMIT, with the line
 * and column in the error where there is one. If the text has a second plausible reading, or a part
 * that is ignored, it calls env->warning. */
PCURV_I_API pcurv_status pcurv_source_read(pcurv_source *out, const void *text, size_t size,
                                           const pcurv_syntax *syntax, const pcurv_env *env);

/* First terms that are given beside a text. */
typedef struct {
    const char *terms; /* a list of Taylor coefficients at 0, such as "1, 5/2"; or null */
    int64_t offset;    /* the index of the first */
} pcurv_start;

/* Like pcurv_source_read, but first values count: those in the text, such as a(0) = 1 or y'(0) = 2,
 * and those of `start`, which may be null. If there are any, they must fix one series, and the
 * equation need not be homogeneous. */
PCURV_I_API pcurv_status pcurv_source_read_series(pcurv_source *out, const void *text, size_t size,
                                                  const pcurv_syntax *syntax,
                                                  const pcurv_start *start, const pcurv_env *env);

typedef enum { PCURV_KIND_OPERATOR = 0, PCURV_KIND_SYSTEM } pcurv_kind;

/* Sets `out` to an equation with integer coefficients, in the variable x. They are laid out as for
 * pcurv_equation_operator or pcurv_equation_system. Returns PCURV_INVALID if the last polynomial is
 * zero. A common factor is kept, as in a text, so the primes that divide it are bad. */
PCURV_I_API pcurv_status pcurv_source_from_words(pcurv_source *out, pcurv_kind kind,
                                                 const int64_t *coeffs, size_t order, size_t degree,
                                                 const pcurv_env *env);

/* The same from strings such as "-12", of up to a million digits. Returns PCURV_SYNTAX for any
 * other string. */
PCURV_I_API pcurv_status pcurv_source_from_decimals(pcurv_source *out, pcurv_kind kind,
                                                    const char *const *coeffs, size_t order,
                                                    size_t degree, const pcurv_env *env);

/* Sets `out` to the equation over `field`, with the denominators of an operator cleared. Returns
 * PCURV_BAD_REDUCTION if a written denominator vanishes there, or if the order drops. */
PCURV_I_API pcurv_status pcurv_source_reduce(pcurv_equation *out, const pcurv_source *source,
                                             const pcurv_ff *field, const pcurv_env *env);

PCURV_I_API void pcurv_source_clear(pcurv_source *source);

/* Reads a polynomial in `variable`. In a field with a modulus, the generator is g. */
PCURV_I_API pcurv_status pcurv_poly_parse(pcurv_poly *out, const pcurv_ff *field, const char *text,
                                          const char *variable, const pcurv_env *env);

/* Converts UTF-8, UTF-16, UTF-32 or Windows-1252 to UTF-8, with no byte-order mark and with \n for
 * every line end. Positions in errors refer to this form. It returns as snprintf does. */
PCURV_I_API size_t pcurv_text_decode(char *buffer, size_t size, const void *text, size_t text_size);

/* ---- An operator from the terms of a series ------------------------------------------------ */

#define PCURV_MAX_TERMS ((size_t)110000)
#define PCURV_MAX_GUESSED_ORDER ((size_t)128)

/* What the terms a(n) stand for. A null pointer means the sum of a(n) x^n, over Q. */
typedef struct {
    int exponential;        /* whether the series is the sum of a(n) x^n / n! */
    const pcurv_ff *modulo; /* the prime field, if they are known only there */
    int has_offset;         /* whether the first term has the index below; a text may also say so */
    int64_t offset;
} pcurv_terms;

/* Reads the terms of a series, as docs/input.md describes them, and sets `out` to the operator of
 * least order that is found to kill it. That fits every term exactly, but it is a guess: out->guess
 * says what it predicted. Returns PCURV_NO_OPERATOR, with what is ruled out, if none fits. */
PCURV_I_API pcurv_status pcurv_source_guess(pcurv_source *out, const void *text, size_t size,
                                            const pcurv_terms *how, const pcurv_env *env);

/* The same from the `count` terms a(0), a(1), ... of an array. A string is an integer or a
 * fraction, such as "-5/12". Residues are elements of how->modulo, which they need. */
PCURV_I_API pcurv_status pcurv_source_guess_words(pcurv_source *out, const int64_t *terms,
                                                  size_t count, const pcurv_terms *how,
                                                  const pcurv_env *env);
PCURV_I_API pcurv_status pcurv_source_guess_decimals(pcurv_source *out, const char *const *terms,
                                                     size_t count, const pcurv_terms *how,
                                                     const pcurv_env *env);
PCURV_I_API pcurv_status pcurv_source_guess_residues(pcurv_source *out, const uint64_t *terms,
                                                     size_t count, const pcurv_terms *how,
                                                     const pcurv_env *env);

typedef enum { PCURV_TEXT_EQUATION = 0, PCURV_TEXT_TERMS } pcurv_text_kind;

/* Says whether a text is meant for pcurv_source_guess, or for the functions that read an equation.
 * The text may still have errors, which that function will then name. */
PCURV_I_API pcurv_status pcurv_text_classify(pcurv_text_kind *out, const void *text, size_t size,
                                             const pcurv_env *env);

/* The terms of a series, with its recurrence. Read-only. */
typedef struct {
    int64_t offset;           /* the index of the first term */
    size_t count, given;      /* of `terms`: all, and up to the last one that was given */
    const char *const *terms; /* integers or fractions, such as "-5/12" */
    const char *recurrence;   /* as text, with its range */
    pcurv_i_storage pcurv_i_owned;
} pcurv_sequence;

/* Sets `out` to the terms of a source that has a series, and `more` after the given ones. For a
 * guess, these are what it predicts. For an operator with no series, `more` must be 0, and `out`
 * gets only the recurrence that the coefficients of its power series solutions satisfy. */
PCURV_I_API pcurv_status pcurv_source_extend(pcurv_sequence *out, const pcurv_source *source,
                                             size_t more, const pcurv_env *env);

PCURV_I_API void pcurv_sequence_clear(pcurv_sequence *sequence);

/* ---- The invariant factors ----------------------------------------------------------------- */

typedef enum {
    PCURV_MODE_MONTE_CARLO = 0, /* may stop early, with a bound on the chance of error */
    PCURV_MODE_PROVE,           /* deterministic */
    PCURV_MODE_SINGLE_POINT     /* deterministic and slower: one point, of large degree */
} pcurv_mode;

/* Whether the points of an operator go through a left multiple with a shorter recurrence. The
 * answer never depends on it. */
typedef enum {
    PCURV_MULTIPLE_AUTO = 0, /* if a short search finds one that is faster */
    PCURV_MULTIPLE_NEVER,
    PCURV_MULTIPLE_ALWAYS /* if one is found in a second more, even if it is slower */
} pcurv_multiple;

/* A null pointer to options means the defaults. */
typedef struct {
    pcurv_mode mode;
    pcurv_method method;
    /* The chance of error is at most 2^-error_bits. 0 means 64, and it is at most 1000. Past 64 it
     * draws more points, but a result claims no more than the 64 bits of the seed support. */
    unsigned error_bits;
    uint64_t seed; /* it is mixed with a hash of the equation */
    /* If not 0, a search ends with PCURV_LIMIT once its remaining points are estimated to take more
     * than this, on one thread. Unlike pcurv_estimate, it then knows what a proof needs. Factoring
     * judges by the order alone. */
    uint64_t max_seconds;
    pcurv_multiple multiple;
    /* Of the right factors to look for. 0 means 2 degree + 30, or over Q(x), the bound that the
     * exponents give if that is within reach. */
    size_t max_degree;
    size_t max_terms; /* that the search for an algebraic equation takes; 0 means
                         PCURV_EQUATION_TERMS */
} pcurv_options;

#define PCURV_EQUATION_TERMS ((size_t)1000)

/* A monic polynomial in T over F_q(X): the sum of coeffs[i](X) T^i, over coeffs[degree](X). The
 * degree + 1 coefficients have no common factor, and the last is monic. */
typedef struct {
    size_t degree;
    pcurv_poly *coeffs;
} pcurv_factor;

/* Read-only. It is the same for every method, back end and number of threads. */
typedef struct {
    const pcurv_ff *field;
    size_t order;
    size_t count;          /* of `factors`: the order, or 1 for a characteristic polynomial */
    pcurv_factor *factors; /* each divides the next; the trivial ones are included */
    int nilpotent;

    /* These three are zero for a characteristic polynomial, which does not determine them. */
    int zero;
    size_t solutions; /* the nullity: the dimension over F_q(X) of the solutions in F_q(x) */
    size_t *blocks;   /* the `solutions` Jordan blocks for the eigenvalue 0, largest first */

    int proved;          /* whether no chance of error is left */
    unsigned error_bits; /* if not, that chance is at most 2^-error_bits */
    size_t points;       /* how many were evaluated */
    pcurv_i_storage pcurv_i_owned;
} pcurv_result;

/* Computes the invariant factors of the p-curvature. A point costs about sqrt(p) operations, and
 * about log p at order 1. */
PCURV_I_API pcurv_status pcurv_invariants(pcurv_result *out, const pcurv_equation *equation,
                                          const pcurv_options *options, const pcurv_env *env);

/* Computes only its characteristic polynomial, which takes fewer points to prove. */
PCURV_I_API pcurv_status pcurv_charpoly(pcurv_result *out, const pcurv_equation *equation,
                                        const pcurv_options *options, const pcurv_env *env);

PCURV_I_API void pcurv_result_clear(pcurv_result *result);

/* ---- What a sweep over primes says --------------------------------------------------------- */

typedef enum {
    PCURV_BEHAVIOUR_ZERO = 0,
    PCURV_BEHAVIOUR_NILPOTENT, /* but not zero */
    PCURV_BEHAVIOUR_NOT_NILPOTENT,
    PCURV_BEHAVIOUR_BAD_PRIME, /* PCURV_BAD_REDUCTION */
    PCURV_BEHAVIOUR_FAILED     /* any other error */
} pcurv_behaviour;

/* What the p-curvature does at one prime. */
typedef struct {
    uint64_t p;
    pcurv_behaviour behaviour;
} pcurv_outcome;

/* None of these is a proof. */
typedef enum {
    PCURV_EVIDENCE_UNCLEAR = 0,    /* the exceptions neither die out nor keep a steady share */
    PCURV_EVIDENCE_ALGEBRAIC,      /* that all solutions are algebraic */
    PCURV_EVIDENCE_TRANSCENDENTAL, /* that some solution is not */
    PCURV_EVIDENCE_TOO_FEW,        /* it takes at least 12 good primes */
    PCURV_EVIDENCE_DOUBTFUL_GUESS  /* the operator is a guess, and not a confident one */
} pcurv_evidence;

/* Weighs the outcomes of a source at `count` increasing primes, by the rule of
 * docs/mathematics.md. */
PCURV_I_API pcurv_status pcurv_sweep_evidence(pcurv_evidence *out, const pcurv_source *source,
                                              const pcurv_outcome *outcomes, size_t count,
                                              const pcurv_env *env);

/* ---- The matrix itself --------------------------------------------------------------------- */

/* The p-curvature at one point. Read-only. */
typedef struct {
    pcurv_mat matrix;
    pcurv_poly *factors; /* its matrix.rows invariant factors, in T */
    size_t nullity;
    size_t *blocks; /* its `nullity` Jordan blocks for the eigenvalue 0, largest first */
    size_t *ranks;  /* of its powers 0, 1, ..., matrix.rows */
    pcurv_i_storage pcurv_i_owned;
} pcurv_local;

/* Computes it at an element of the equation's field. Returns PCURV_SINGULAR at a singular point. */
PCURV_I_API pcurv_status pcurv_at(pcurv_local *out, const pcurv_equation *equation,
                                  const uint64_t *point, const pcurv_options *options,
                                  const pcurv_env *env);

PCURV_I_API void pcurv_local_clear(pcurv_local *local);

/* The p-curvature over F_q(x), in lowest terms. Read-only. */
typedef struct {
    size_t order;
    pcurv_poly *numerator;  /* order^2 polynomials in x, row by row */
    pcurv_poly denominator; /* monic */
    pcurv_i_storage pcurv_i_owned;
} pcurv_whole;

/* Computes it in O~(p) operations. It has about p degree order^2 coefficients: if that would not
 * fit the memory budget, returns PCURV_NO_MEMORY before any work. */
PCURV_I_API pcurv_status pcurv_whole_matrix(pcurv_whole *out, const pcurv_equation *equation,
                                            const pcurv_options *options, const pcurv_env *env);

PCURV_I_API void pcurv_whole_clear(pcurv_whole *whole);

/* ---- Equations over Q ---------------------------------------------------------------------- */

/* Read-only. Like a pcurv_equation, but coeffs[i (degree + 1) + m] is the coefficient of x^m in
 * polynomial i, as an integer in decimal. The polynomials have no common factor over Z, and the
 * last one leads with a positive number. */
typedef struct {
    int is_system;
    size_t order, degree, count;
    const char *const *coeffs;
    char variable[32];
    pcurv_i_storage pcurv_i_owned;
} pcurv_exact;

/* Sets `out` to the equation of a source. That of a text is lifted from many primes, and proved:
 * then it returns PCURV_LIMIT for coefficients of more than about 20,000 digits. */
PCURV_I_API pcurv_status pcurv_source_lift(pcurv_exact *out, const pcurv_source *source,
                                           const pcurv_env *env);

/* The way back, with the same variable. It makes a source of a factor, for instance. */
PCURV_I_API pcurv_status pcurv_source_from_exact(pcurv_source *out, const pcurv_exact *exact,
                                                 const pcurv_env *env);

PCURV_I_API void pcurv_exact_clear(pcurv_exact *exact);

/* ---- Exponents ----------------------------------------------------------------------------- */

typedef enum {
    PCURV_NO_LOGARITHM = 0,
    PCURV_LOGARITHM,
    PCURV_LOGARITHM_UNKNOWN /* two exponents differ by too large an integer to tell */
} pcurv_logarithm;

/* Infinity, or some roots of the leading coefficient that behave alike. All of it is exact. */
typedef struct {
    pcurv_exact polynomial; /* one, which has those roots once each; it is empty for infinity */
    const char *formula;    /* that polynomial as text, or null */
    const char *point;      /* its root, such as "-1/4", if it has only one; or null */
    int regular;
    size_t count; /* of the rational exponents, which increase and may repeat */
    const char *const *exponents;
    size_t irrational; /* how many other exponents there are, at the point that has most */
    /* Whether a solution with a rational exponent has one, at some of the points. */
    pcurv_logarithm logarithm;
    int apparent; /* whether they are singular, and yet every solution is a power series there */
} pcurv_place;

/* The Riemann scheme of an operator, with infinity last. Read-only. */
typedef struct {
    size_t count;
    pcurv_place *places;
    int fuchsian; /* whether every place is regular */
    pcurv_i_storage pcurv_i_owned;
} pcurv_scheme;

typedef enum {
    PCURV_GROUP_BY_POINTS = 0, /* each rational point is a place, and they come first, in order */
    PCURV_GROUP_BY_EXPONENTS   /* all roots that agree in `regular` and `exponents` form one */
} pcurv_grouping;

/* Returns PCURV_INVALID for a system. */
PCURV_I_API pcurv_status pcurv_source_exponents(pcurv_scheme *out, const pcurv_source *source,
                                                pcurv_grouping grouping, const pcurv_env *env);

PCURV_I_API void pcurv_scheme_clear(pcurv_scheme *scheme);

/* ---- Factors and solutions ----------------------------------------------------------------- */

typedef enum {
    PCURV_UNDECIDED = 0,   /* no factor was found, and nothing is proved */
    PCURV_NO_SMALL_FACTOR, /* proved: it has no proper right factor of degree up to max_degree */
    PCURV_IRREDUCIBLE      /* proved, over this field */
} pcurv_verdict;

typedef struct {
    pcurv_equation equation; /* over F_q(x): with no common factor, and a monic a_r */
    pcurv_exact exact;       /* over Q(x) instead */
    pcurv_verdict verdict;
    uint64_t splits_modulo; /* over Q(x): a prime where it has a factor that did not lift, or 0 */
    int absolute;           /* whether it is proved irreducible over the algebraic closure too */
    /* If it is not proved irreducible, these say what was left out for its cost. The first is the
     * max_degree that would cover all its factors, or 0 if its exponents give none. */
    uint64_t needed_degree;
    int curvature_left_out;
} pcurv_operator_factor;

/* Read-only. Divide the operator and each factor by its leading coefficient: then the former is the
 * composition of the latter, from left to right. That has been checked exactly. */
typedef struct {
    size_t count;
    pcurv_operator_factor *factors;
    /* The bound that was asked for, and the one that holds for every factor. The search needs
     * order^2 times as many terms of a series, and has at most p or 2^18, so the latter can be
     * lower. */
    size_t wanted_degree, max_degree;
    pcurv_i_storage pcurv_i_owned;
} pcurv_factorization;

/* Factors an operator over F_q(x), as far as its right factors of small degree go. Returns
 * PCURV_INVALID for a system. */
PCURV_I_API pcurv_status pcurv_factorize(pcurv_factorization *out, const pcurv_equation *equation,
                                         const pcurv_options *options, const pcurv_env *env);

/* The same over Q(x). It chooses its own primes, and a bounded number of them. */
PCURV_I_API pcurv_status pcurv_source_factorize(pcurv_factorization *out,
                                                const pcurv_source *source,
                                                const pcurv_options *options, const pcurv_env *env);

PCURV_I_API void pcurv_factorization_clear(pcurv_factorization *factorization);

/* Read-only. `count` solutions of `width` polynomials each: 1, or the order of a system. For an
 * operator, each is the monic one of least degree in its class modulo p, with the coefficient 0 at
 * each lower degree that a solution has. A system's are alike, by degree and then by entry. */
typedef struct {
    size_t count, width;
    pcurv_poly *polys; /* by increasing degree */
    pcurv_i_storage pcurv_i_owned;
} pcurv_basis;

/* Computes a basis over F_q(x^p) of the solutions in F_q(x), in time linear in p, and checks each.
 * If its size could exceed the memory budget, returns PCURV_NO_MEMORY before any work. */
PCURV_I_API pcurv_status pcurv_solutions(pcurv_basis *out, const pcurv_equation *equation,
                                         const pcurv_options *options, const pcurv_env *env);

PCURV_I_API void pcurv_basis_clear(pcurv_basis *basis);

/* ---- Algebraic or transcendental? ----------------------------------------------------------- */

/* How it was decided. docs/mathematics.md has each argument. */
typedef enum {
    PCURV_PROOF_NONE = 0,
    PCURV_PROOF_EQUATION,    /* algebraic: the series is a root of `polynomial` */
    PCURV_PROOF_ORDER_ONE,   /* algebraic: a product of rational powers of polynomials */
    PCURV_PROOF_INTERLACING, /* algebraic: hypergeometric, with parameters that alternate */
    PCURV_PROOF_BASIS,      /* algebraic: each series of a basis at `basis_point` has an equation */
    PCURV_PROOF_IRREGULAR,  /* not: `obstacle` is an irregular point */
    PCURV_PROOF_IRRATIONAL, /* not: it has an irrational exponent */
    PCURV_PROOF_LOGARITHM,  /* not: it has a logarithm */
    PCURV_PROOF_NO_INTERLACING /* not: the parameters times `multiplier` do not alternate */
} pcurv_proof;

/* A sweep that the library ran itself. */
typedef struct {
    pcurv_evidence evidence;
    uint64_t largest_prime;
    size_t good_primes, zeros; /* the latter are those where the p-curvature is zero */
} pcurv_sweep;

/* The verdict on the series of a source, or if it has none, on all the solutions of its operator.
 * For a guess, it holds if the guess is right. Read-only. */
typedef struct {
    pcurv_proof proof;
    int algebraic, rational; /* whether that is proved. If neither is, any proof says "not". */
    pcurv_exact
        annihilator; /* the operator that it is about: a right factor of that of the source */

    /* If the series is algebraic, a lower operator for it would have at most this degree. With no
     * bound, no lower order is possible. `is_least` says that there is proved to be none. */
    int has_bound, is_least;
    uint64_t degree_bound;

    pcurv_exact polynomial; /* the least P(x, y), by powers of y, if it was found */
    const char *formula;    /* P = 0 as text, or y = (...)/(...); or null */
    size_t max_terms;       /* that the search for it could take */
    pcurv_place obstacle;
    uint64_t denominator, multiplier; /* of the hypergeometric parameters */
    int64_t basis_point;
    pcurv_sweep
        sweep; /* on the annihilator, if there is no proof. A doubtful guess gets neither. */
    pcurv_i_storage pcurv_i_owned;
} pcurv_algebraicity;

/* No proof rests on chance. Of the options, max_degree and max_terms count. Returns PCURV_INVALID
 * for a system. */
PCURV_I_API pcurv_status pcurv_source_algebraic(pcurv_algebraicity *out, const pcurv_source *source,
                                                const pcurv_options *options, const pcurv_env *env);

PCURV_I_API void pcurv_algebraicity_clear(pcurv_algebraicity *algebraicity);

/* ---- What a job will cost ------------------------------------------------------------------ */

typedef enum {
    PCURV_JOB_INVARIANTS = 0,
    PCURV_JOB_CHARPOLY,
    PCURV_JOB_AT,
    PCURV_JOB_WHOLE_MATRIX
} pcurv_job;

typedef struct {
    uint64_t microseconds; /* a rough guess, for one thread of a desktop and no early stop; the
                              certificate of a proof can take up to order^2 / 2 times as long */
    uint64_t bytes;        /* a budget or an arena of this size serves at full speed */
    uint64_t least_bytes;  /* one of this size serves, perhaps far more slowly */
} pcurv_cost;

/* Estimates a job under the budget of `env`. The sizes are for one thread, and leave out the
 * equation. It allocates nothing. Returns PCURV_NO_MEMORY if the budget is below `least_bytes` by
 * so much that the job cannot run. */
PCURV_I_API pcurv_status pcurv_estimate(pcurv_cost *out, const pcurv_equation *equation,
                                        pcurv_job job, const pcurv_options *options,
                                        const pcurv_env *env);

/* ---- Any polynomial matrix, known only at points ------------------------------------------- */

typedef struct {
    const pcurv_ff *field;
    size_t size;
    uint64_t degree_bound;  /* D: on the degree in X of the coefficients of the invariant factors */
    uint64_t unlucky_bound; /* F: on the total degree of the points where T-degrees change */

    /* Sets the `size` empty polynomials at `factors` to the invariant factors of M(point), over
     * ext->field, as pcurv_mat_invariant_factors does. The library clears them. Any status but
     * PCURV_OK ends the call. */
    pcurv_status (*factors_at)(void *state, pcurv_poly *factors, const uint64_t *point,
                               const pcurv_ext *ext);
    void *state;
    int thread_safe; /* whether factors_at may run in the tasks of the parallel-for */
} pcurv_black_box;

/* Computes the invariant factors of M(X), in any mode. For entries of degree at most m,
 * D = m size and F = m size (size - 1) / 2 always hold. Returns PCURV_INVALID if the answers of the
 * callback are seen to be malformed or to break the bounds. */
PCURV_I_API pcurv_status pcurv_black_box_invariants(pcurv_result *out, const pcurv_black_box *box,
                                                    const pcurv_options *options,
                                                    const pcurv_env *env);

/* ---- Can a factor be a symmetric power? ---------------------------------------------------- */

/* Sym^power of a module of order `base_order`, whose p-curvature has the Jordan blocks `base`. */
typedef struct {
    size_t power, base_order;
    size_t base_count, *base;
    size_t count, *blocks; /* of the symmetric power, largest first */
    /* 0 if it fits. Otherwise the least i, from 1, whose block is longer than the given block i. */
    size_t obstruction;
} pcurv_sym_case;

/* Read-only. A base with a block b is no case at all if power (b - 1) + 1 exceeds every block. */
typedef struct {
    uint64_t least_prime; /* the verdict holds for every p from this one on */
    size_t survivors, excluded;
    size_t count; /* of `cases`: all the survivors, and up to 64 of the excluded */
    pcurv_sym_case *cases;
    pcurv_i_storage pcurv_i_owned;
} pcurv_sym_verdict;

/* Given the Jordan blocks of a nilpotent p-curvature, in any order, decides whether the operator
 * can have a factor of this order (at least 2) that is Sym^n of another, with n > 1. With no
 * survivor it cannot. The blocks must add up to at most PCURV_MAX_ORDER. */
PCURV_I_API pcurv_status pcurv_symmetric_power(pcurv_sym_verdict *out, const size_t *blocks,
                                               size_t count, size_t order, const pcurv_env *env);

PCURV_I_API void pcurv_sym_verdict_clear(pcurv_sym_verdict *verdict);

/* ---- Output as text, in the manner of pcurv_poly_format ------------------------------------ */

/* The operator, or the matrix as a list of rows. pcurv_equation_parse reads it back. */
PCURV_I_API size_t pcurv_equation_format(char *buffer, size_t size, const pcurv_equation *equation);

/* The same over Q. A system is a matrix of polynomials, over their denominator. */
PCURV_I_API size_t pcurv_exact_format(char *buffer, size_t size, const pcurv_exact *exact);

/* One factor, in T and X. */
PCURV_I_API size_t pcurv_factor_format(char *buffer, size_t size, const pcurv_factor *factor);

/* The non-trivial factors, as a list of pairs [factor, multiplicity]. */
PCURV_I_API size_t pcurv_result_format(char *buffer, size_t size, const pcurv_result *result);

#ifdef PCURV_I_BODIES
PCURV_I_BEGIN_BODIES
#include "pcurv_impl/search/black_box.h"
#include "pcurv_impl/search/result.h"
#include "pcurv_impl/curvature/equation.h"
#include "pcurv_impl/curvature/estimate.h"
#include "pcurv_impl/curvature/invariants.h"
#include "pcurv_impl/curvature/local.h"
#include "pcurv_impl/curvature/symmetric.h"
#include "pcurv_impl/curvature/whole.h"
#include "pcurv_impl/solve/factor.h"
#include "pcurv_impl/solve/solutions.h"
#include "pcurv_impl/text/decode.h"
#include "pcurv_impl/text/print.h"
#include "pcurv_impl/text/read.h"
#include "pcurv_impl/source/coefficients.h"
#include "pcurv_impl/source/decimal.h"
#include "pcurv_impl/source/factor.h"
#include "pcurv_impl/source/scheme.h"
#include "pcurv_impl/source/source.h"
#include "pcurv_impl/terms/api.h"
#include "pcurv_impl/terms/kind.h"
#include "pcurv_impl/sweep/evidence.h"
#include "pcurv_impl/series/extend.h"
#include "pcurv_impl/series/read.h"
#include "pcurv_impl/algebraic/api.h"
PCURV_I_END_BODIES
#endif

#endif

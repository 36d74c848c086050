/* The tests of the library.
 *
 *     unit [--quick] [--half 1|2 | NAME...]
 *
 * Each test has a fixed seed. The parts are headers, so that the library is compiled once. */
#include "../../examples/pcurv/quota.h"
#include "check.h"
#include "fields.h"
#include "polynomials.h"
#include "matrices.h"
#include "factorials.h"
#include "oracle.h"
#include "curvature.h"
#include "guessing.h"
#include "black_boxes.h"
#include "symmetric.h"
#include "texts.h"
#include "pasted.h"
#include "factoring.h"
#include "integers.h"
#include "lifting.h"
#include "sequences.h"
#include "shapes.h"
#include "sources.h"
#include "proofs.h"
#include "exponents.h"
#include "algebraic.h"
#include "faults.h"
#include "resources.h"

/* clang-format off */
#define TEST(name) {#name, test_##name}
static const struct {
    const char *name;
    void (*run)(void);
} tests[] = {
    TEST(primality),
    TEST(prime_fields),
    TEST(logarithms),
    TEST(irreducible_counts),
    TEST(extension_arithmetic),
    TEST(towers),
    TEST(product_methods),
    TEST(longest_sums),
    TEST(products_and_division),
    TEST(taylor_shift),
    TEST(values),
    TEST(chinese_remainders),
    TEST(matrix_products),
    TEST(narrow_sums),
#ifdef PCURV_I_X86
    TEST(rounding_modes),
#endif
    TEST(elimination),
    TEST(planted_frobenius_forms),
    TEST(every_tiny_matrix),
    TEST(public_factorial),
    TEST(factorial_of_a_large_prime),
    TEST(recurrence_plans),
#if defined(PCURV_I_X86) || defined(PCURV_I_NEON)
    TEST(packed_bounds),
#endif
    TEST(every_tiny_equation),
    TEST(random_equations),
    TEST(planted_equations),
    TEST(closed_forms),
    TEST(early_stop),
    TEST(points_depend_on_the_equation),
    TEST(theta_degree),
    TEST(time_limit),
    TEST(same_on_every_machine),
    TEST(order_bases),
    TEST(ore_division),
    TEST(multiples),
    TEST(choice_of_multiple),
    TEST(forecast_multiples),
    TEST(descent),
    TEST(short_products),
    TEST(black_box_modes),
    TEST(black_boxes_that_lie),
    TEST(monte_carlo_bound),
    TEST(certificate_bounds),
    TEST(true_symmetric_powers),
    TEST(ising_argument),
    TEST(notations),
    TEST(matrix_notations),
    TEST(syntax_options),
    TEST(refusals),
    TEST(encodings),
    TEST(text_round_trip),
    TEST(composition),
    TEST(quiet_readings),
    TEST(warnings),
    TEST(unsafe_texts),
    TEST(parameters),
    TEST(random_styles),
    TEST(long_sums),
    TEST(polynomial_factors),
    TEST(planted_factors),
    TEST(known_factors),
    TEST(solutions),
    TEST(integers),
    TEST(listed_primes),
    TEST(integer_polynomials),
    TEST(integer_operators),
    TEST(lifted_equations),
    TEST(factors_over_q),
    TEST(guessed_operators),
    TEST(scanned_orders),
    TEST(term_notations),
    TEST(doubtful_terms),
    TEST(frugal_guessing),
    TEST(recurrences),
    TEST(shapes),
    TEST(offsets),
    TEST(stretches_are_no_rule),
    TEST(oeis_terms),
    TEST(prose),
    TEST(kinds_of_text),
    TEST(sources_from_integers),
    TEST(guesses_from_arrays),
    TEST(reasons),
    TEST(revisions),
    TEST(sweep_evidence),
    TEST(lifts_are_proved),
    TEST(height_bounds),
    TEST(gcds_are_proved),
    TEST(bad_primes_give_no_verdict),
    TEST(only_both_spins_prove),
    TEST(adjoint_is_spun_further),
    TEST(decisive_exponents),
    TEST(decisive_eigenspaces),
    TEST(excluded_orders),
    TEST(unlucky_points),
    TEST(multiples_are_proved),
    TEST(answers_are_checked),
    TEST(known_schemes),
    TEST(planted_exponents),
    TEST(exponents_are_proved),
    TEST(degree_bounds),
    TEST(irreducibility_over_q),
    TEST(absolute_needs_a_line),
    TEST(hard_factors),
    TEST(recombined_factors),
    TEST(cheap_tests_first),
    TEST(postponed_factors),
    TEST(first_values),
    TEST(printed_recurrences),
    TEST(recurrences_of_operators),
    TEST(known_verdicts),
    TEST(planted_series),
    TEST(verdicts_and_curvature),
    TEST(equations_are_proved),
    TEST(verdicts_on_guesses),
    TEST(every_allocation_fails),
    TEST(every_progress_call_cancels),
    TEST(wrong_fields),
    TEST(wrong_arguments),
    TEST(estimates_suffice),
    TEST(budgets),
    TEST(factoring_threads),
    TEST(threads),
#ifdef __linux__
    TEST(control_groups),
#endif
#ifdef STACK_IS_MEASURED
    TEST(stack_bound),
#endif
};
/* clang-format on */

int main(int argc, char **argv)
{
    int passed = 0, failed = 0;
    quick = argc > 1 && !strcmp(argv[1], "--quick");
    const int half =
        argc == 3 + quick && !strcmp(argv[1 + quick], "--half") ? *argv[2 + quick] - '0' : 0;
    env.error = &error;
    for (size_t i = 0; i < COUNT(tests); i++) {
        int wanted = argc == 1 + quick || half == (int)(i % 2) + 1;
        for (int j = 1; j < argc; j++) wanted |= !strcmp(argv[j], tests[i].name);
        if (!wanted) continue;
        const double start = seconds();
        failures = checks = 0;
        context[0] = 0;
        random_state = 2016;
        if (pcurv_i_begin(&scratch_work, NULL)) return 1;
        tests[i].run();
        pcurv_i_end(&scratch_work, PCURV_OK);
        const int good = checks && !failures;
        printf("%s %s (%lu checks, %.1f s)\n", good ? "ok  " : "FAIL", tests[i].name,
               (unsigned long)checks, seconds() - start);
        fflush(stdout);
        passed += good;
        failed += !good;
    }
    printf("%d passed, %d failed\n", passed, failed);
    return failed || !passed;
}

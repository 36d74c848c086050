/* The primes through which work over Z goes. */
#ifndef PCURV_I_INTEGER_PRIMES_H
#define PCURV_I_INTEGER_PRIMES_H

#include "../call/tasks.h"
#include "../ff/field.h"
#include "../ff/primality.h"

/* Order bases are fastest with the primes from here on, which the vector kernels still hold. */
#define PCURV_I_GUESSING_PRIMES ((uint64_t)1 << 49)

/* Other work takes the fewest primes from here on. Each has more than this many bits. */
#define PCURV_I_LARGE_PRIME_BITS 61
#define PCURV_I_LARGE_PRIMES ((uint64_t)1 << PCURV_I_LARGE_PRIME_BITS)

/* Sets `*field` to a new block, whose next prime is the first one after `start`. */
static inline pcurv_status pcurv_i_primes_from(pcurv_i_work *w, pcurv_ff **field, uint64_t start)
{
    *field = (pcurv_ff *)pcurv_i_take(w, 1, sizeof **field);
    if (!*field) return PCURV_NO_MEMORY;
    (*field)->p = start;
    return PCURV_OK;
}

/* The least prime above n. The first large primes are listed, since finding one takes longer than a
 * small gcd that uses it. */
static inline uint64_t pcurv_i_prime_after(uint64_t n)
{
    static const unsigned char offsets[] = {15, 21, 57, 65, 135, 197, 221, 255};
    for (size_t i = 0; n >= PCURV_I_LARGE_PRIMES && i < sizeof offsets; i++)
        if (PCURV_I_LARGE_PRIMES + offsets[i] > n) return PCURV_I_LARGE_PRIMES + offsets[i];
    uint64_t p = n + 1;
    while (!pcurv_is_prime(p)) p++;
    return p;
}

/* Moves a prime field on to the next prime. */
PCURV_I_SHARED pcurv_status pcurv_i_next_prime(pcurv_i_work *w, pcurv_ff *field)
{
    pcurv_i_prime_field(field, pcurv_i_prime_after(field->p));
    return pcurv_i_tick(w, 0, 1);
}

#endif

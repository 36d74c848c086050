/* The board, on a bare Cortex-M: start-up, output by semihosting, and the four memory functions. */
#include <stddef.h>
#include <stdint.h>

#include "board.h"

enum { WRITE_STRING = 0x04, EXIT = 0x18, FINISHED = 0x20026, FAILED = 0x20023, PAINT = 0xa5 };

/* From link.ld. The stack comes first in RAM, so that an overflow faults. */
extern unsigned char stack_limit[], stack_top[], data_start[], data_end[], data_image[], bss_end[];

int main(void);
void reset(void);

void *memmove(void *out, const void *in, size_t count)
{
    unsigned char *to = (unsigned char *)out;
    const unsigned char *from = (const unsigned char *)in;
    for (size_t i = 0; i < count; i++) {
        const size_t at = (uintptr_t)to < (uintptr_t)from ? i : count - 1 - i;
        to[at] = from[at];
    }
    return out;
}

void *memcpy(void *out, const void *in, size_t count)
{
    return memmove(out, in, count);
}

void *memset(void *out, int value, size_t count)
{
    while (count--) ((unsigned char *)out)[count] = (unsigned char)value;
    return out;
}

int memcmp(const void *a, const void *b, size_t count)
{
    const unsigned char *x = (const unsigned char *)a, *y = (const unsigned char *)b;
    for (size_t i = 0; i < count; i++)
        if (x[i] != y[i]) return x[i] - y[i];
    return 0;
}

static void semihost(uintptr_t operation, uintptr_t argument)
{
    register uintptr_t r0 __asm__("r0") = operation, r1 __asm__("r1") = argument;
    __asm__ volatile("bkpt 0xab" : "+r"(r0) : "r"(r1) : "memory");
}

void board_write(const char *text)
{
    semihost(WRITE_STRING, (uintptr_t)text);
}

static void fault(void)
{
    semihost(EXIT, FAILED);
}

void reset(void)
{
    const size_t stack = (uintptr_t)stack_top - (uintptr_t)stack_limit;
    size_t untouched = 0;
    memmove(data_start, data_image, (uintptr_t)data_end - (uintptr_t)data_start);
    memset(data_end, 0, (uintptr_t)bss_end - (uintptr_t)data_end);
    memset(stack_limit, PAINT, stack - 128);
    const int status = main();
    while (stack_limit[untouched] == PAINT) untouched++;
    board_write_number("# bytes of stack used: ", stack - untouched);
    board_write("\n");
    semihost(EXIT, status || !untouched ? FAILED : FINISHED);
}

__attribute__((section(".vectors"), used)) static const struct {
    void *stack;
    void (*handlers[3])(void);
} vectors = {stack_top, {reset, fault, fault}};

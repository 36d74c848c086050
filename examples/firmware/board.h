/* What the program needs of a board. cortex_m.c and host.c each provide it. */

void board_write(const char *text);

static inline void board_write_number(const char *before, uint64_t n)
{
    char digits[21], *start = digits + 20;
    *start = 0;
    do *--start = (char)('0' + n % 10);
    while (n /= 10);
    board_write(before);
    board_write(start);
}

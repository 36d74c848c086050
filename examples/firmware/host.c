/* The board, on a desktop. */
#include <stdint.h>
#include <stdio.h>

#include "board.h"

void board_write(const char *text)
{
    fputs(text, stdout);
}

/* The whole library as one object, for programs whose other files define PCURV_EXTERN.
 *
 *     cc -O2 -I. -c examples/library.c
 *     cc -O2 -I. -DPCURV_EXTERN examples/airy.c library.o */
#define PCURV_IMPLEMENTATION
#include "pcurv.h"

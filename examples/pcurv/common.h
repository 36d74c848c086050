/* The interfaces that every part of the command uses. It must come before any other header. */
#ifndef COMMAND_COMMON_H
#define COMMAND_COMMON_H

#undef _GNU_SOURCE
#define _GNU_SOURCE              /* NOLINT: these select the system's interfaces */
#define _DARWIN_C_SOURCE         /* NOLINT */
#define _FILE_OFFSET_BITS 64     /* NOLINT */
#define __USE_MINGW_ANSI_STDIO 1 /* NOLINT */

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#ifndef __wasi__
#include <signal.h>
#endif

#include "pcurv.h"

#endif

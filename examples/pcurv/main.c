/* The pcurv command. It uses only the public interface of the library, and POSIX.
 *
 *     cc -O2 -pthread -I. examples/pcurv/main.c -o pcurv
 *
 * The parts are headers, in the order in which they depend on each other, so that the library is
 * compiled once. docs/command.md is the manual. */
#define _GNU_SOURCE              /* NOLINT: these select the system's interfaces */
#define _DARWIN_C_SOURCE         /* NOLINT */
#define _FILE_OFFSET_BITS 64     /* NOLINT */
#define __USE_MINGW_ANSI_STDIO 1 /* NOLINT */

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "pcurv.h"

#include "system.h"
#include "quota.h"
#include "message.h"
#include "primes.h"
#include "options.h"
#include "entries.h"
#include "input.h"
#include "json.h"
#include "report.h"
#include "job.h"
#include "schedule.h"
#include "outcome.h"
#include "evidence.h"
#include "summary.h"
#include "store.h"
#include "resume.h"
#include "progress.h"
#include "run.h"

int main(int argc, char **argv)
{
    static settings s;
    static input in;
    guard_standard_streams();
    read_arguments(&s, argc, argv);
    prepare_system(s.memory);
    if (s.block_count) return judge_typed_blocks(&s);
    read_input(&in, &s);
    return run_all(&s, &in);
}

/* The pcurv command. It uses only the public interface of the library, and POSIX.
 *
 *     cc -O2 -pthread -I. examples/pcurv/main.c -o pcurv
 *
 * The parts are headers, so that this one file is all there is to compile.
 * docs/command.md is the manual. */
#include "options.h"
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

"""Times the command beside the paper's algorithm on FLINT, and compares the answers.

    baseline.py [--seed N] [--baseline PROGRAM] [--backend NAME] PCURV [WORKLOAD...]

Needs Debian's libflint-dev. Operators are dense and random, of bidegree (d, r). The baseline gives
one point, by the faster of its two methods. For a whole job it is charged d + 1 points and nothing
for Frobenius forms or interpolation; for the sweep, its time per step on one long walk.
"""
import argparse
import json
import random
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

POINT = 15
# name: job, p, d, r, the baseline's faster method
WORKLOADS = {
    'ising-point': ('at', 32647, 140, 77, 'walk'),
    'ising-all': ('invariants', 32647, 140, 77, 'walk'),
    'sweep': ('sweep', 19997, 4, 3, 'walk'),
    'p20-all': ('invariants', 1000003, 5, 5, 'walk'),
    'p24-point': ('at', 16777213, 20, 8, 'walk'),
    'p28-all': ('invariants', 268435399, 5, 5, 'bsgs'),
    'p33-point': ('at', 8589934583, 2, 2, 'bsgs'),
}


def timed(command, text):
    """The median time of up to five runs (fewer if they are long), and the output."""
    times = []
    while len(times) < 5 and sum(times) < 4:
        start = time.perf_counter()
        out = subprocess.run(command, input=text, text=True, capture_output=True, check=True).stdout
        times.append(time.perf_counter() - start)
    return statistics.median(times), out


def agrees(answer, matrix, p):
    if 'matrix' in answer:
        return answer['matrix'] == matrix
    *_, second, lead = (sum(c * pow(POINT, i, p) for i, c in enumerate(g))
                        for g in answer['invariant_factors'][-1])
    return lead % p != 0 and (second + lead * sum(row[i] for i, row in enumerate(matrix))) % p == 0


def compare(name, options):
    job, p, d, r, method = WORKLOADS[name]
    draw = random.Random(f'{options.seed}/{name}')
    a = [[draw.randrange(1, p) for _ in range(d + 1)] for _ in range(r + 1)]
    numbers = f'{r} {d}\n' + '\n'.join(' '.join(map(str, g)) for g in a)
    text = ' + '.join('(%s)*Dx^%d' % (' + '.join(f'{c}*x^{m}' for m, c in enumerate(g)), i)
                      for i, g in enumerate(a))
    theirs, out = timed([options.baseline, method, str(p), str(POINT)], numbers)
    matrix = [[int(v) for v in line.split()] for line in out.splitlines()]
    args = [job, '-p', str(p)] + (['--point', str(POINT)] if job == 'at' else [])
    primes = [p]
    if job == 'sweep':
        start_up, _ = timed([options.baseline, method, '19997', str(POINT)], '1 0\n1\n1')
        primes = [n for n in range(2, p + 1) if all(n % k for k in range(2, int(n ** .5) + 1))]
        long_run, _ = timed([options.baseline, method, '10000019', str(POINT)], numbers)
        theirs = (long_run - start_up) / 10000019 * sum(primes)
        args = ['invariants', '-p', f'2..{p}']
    theirs *= 1 if job == 'at' else d + 1
    ours, out = timed([options.pcurv, *args, '--backend', options.backend,
                       '--threads', '1', '--json', '-'], text)
    answers = [json.loads(line) for line in out.splitlines()]
    right = [answer.get('p') for answer in answers] == primes and agrees(answers[-1], matrix, p)
    print(f'{name:12} baseline {theirs:8.3f} s  pcurv {ours:8.3f} s  ratio {theirs / ours:6.1f}',
          '' if right else 'WRONG ANSWER', flush=True)
    return right


def main():
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument('--seed', type=int, default=1)
    parser.add_argument('--baseline', help='flint_point, if already built')
    parser.add_argument('--backend', default='auto')
    parser.add_argument('pcurv')
    parser.add_argument('workloads', nargs='*', default=list(WORKLOADS))
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        if not options.baseline:
            options.baseline = f'{folder}/flint_point'
            source = Path(__file__).parent / 'flint_point.c'
            subprocess.run(['cc', '-O2', '-march=native', source, '-o', options.baseline,
                            '-lflint', '-lgmp', '-lm'], check=True)
        return int(not all([compare(name, options) for name in options.workloads]))


if __name__ == '__main__':
    sys.exit(main())

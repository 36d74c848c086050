"""Draws time.svg: the time of one point against p, for bidegree (5, 5).

    python3 docs/plot.py build/bench BASELINE > docs/time.svg

BASELINE is test/bench/flint_point.c, compiled with `-O2 -march=native -lflint -lgmp -lm`.
"""
import math
import random
import subprocess
import sys
import time
from typing import List, Tuple

Curve = List[Tuple[float, float]]
WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM = 720, 440, 70, 700, 40, 390
BITS, DECADES = (8, 38), (-6, 2)


def baseline_time(program: str, method: str, p: int) -> float:
    """The time of one run, less that of starting the program."""
    draw = random.Random(p)
    numbers = "5 5\n" + " ".join(str(draw.randrange(1, p)) for _ in range(36))

    def run(prime: int, text: str) -> float:
        start = time.perf_counter()
        subprocess.run([program, method, str(prime), "15"], input=text, text=True,
                       capture_output=True, check=True)
        return time.perf_counter() - start

    return run(p, numbers) - min(run(2, "1 0\n1 1") for _ in range(5))


def across(p: float) -> float:
    return LEFT + (RIGHT - LEFT) * (math.log2(p) - BITS[0]) / (BITS[1] - BITS[0])


def down(seconds: float) -> float:
    return BOTTOM - (BOTTOM - TOP) * (math.log10(seconds) - DECADES[0]) / (DECADES[1] - DECADES[0])


def label(x: float, y: float, text: str, anchor: str) -> None:
    print(f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}">{text}</text>')


def draw_axes() -> None:
    units = ["1 µs", "10 µs", "100 µs", "1 ms", "10 ms", "100 ms", "1 s", "10 s", "100 s"]
    for decade, unit in enumerate(units, DECADES[0]):
        y = down(10.0 ** decade)
        print(f'<path d="M{LEFT} {y:.0f}H{RIGHT}" stroke="#ddd"/>')
        label(LEFT - 8, y + 4, unit, "end")
    for bits in range(BITS[0], BITS[1] + 1, 4):
        x = across(2.0 ** bits)
        print(f'<path d="M{x:.0f} {TOP}V{BOTTOM}" stroke="#ddd"/>')
        label(x, BOTTOM + 20, f'2<tspan dy="-5" font-size="10">{bits}</tspan>', "middle")
    label(WIDTH / 2, 22, "One point of an operator of bidegree (5, 5), on one thread", "middle")
    label(WIDTH / 2, HEIGHT - 10, "p", "middle")


def draw_curve(row: int, name: str, colour: str, dashed: bool, curve: Curve) -> None:
    style = f'fill="none" stroke="{colour}" stroke-width="2"' + ' stroke-dasharray="6 4"' * dashed
    points = " ".join(f"{across(p):.1f},{down(t):.1f}" for p, t in curve if t > 0)
    print(f'<polyline points="{points}" {style}/>')
    print(f'<path d="M{LEFT + 14} {TOP + 16 + 20 * row}h30" {style}/>')
    label(LEFT + 52, TOP + 20 + 20 * row, name, "start")


def main() -> None:
    bench, baseline = sys.argv[1:]
    lines = subprocess.check_output([bench, "", "", "curve"], text=True).splitlines()[1:]
    rows = [[float(word) for word in line.split()] for line in lines]
    print(f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {HEIGHT}" '
          'font-family="sans-serif" font-size="13"><rect width="100%" height="100%" fill="white"/>')
    draw_axes()
    for i, (method, last) in enumerate([("walk", 28), ("bsgs", 30)]):
        name = "walk" if method == "walk" else "baby steps / giant steps"
        primes = [int(row[0]) for row in rows[8:last - BITS[0] + 1:2]]
        theirs: Curve = [(p, baseline_time(baseline, method, p)) for p in primes]
        draw_curve(i, f"baseline, {name}", "#d55e00", i == 0, theirs)
        draw_curve(i + 2, f"pcurv, {name}", "#0072b2", i == 0, [(r[0], r[i + 1]) for r in rows])
    print("</svg>")


if __name__ == "__main__":
    main()

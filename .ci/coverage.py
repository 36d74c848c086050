"""Reads gcov's JSON, reports the coverage of the library, and fails below 95% of its lines."""
import json
import sys
from typing import Dict, Tuple

lines: Dict[Tuple[str, int], bool] = {}
branches: Dict[Tuple[str, int, int], bool] = {}
for source in json.load(sys.stdin)["files"]:
    name = source["file"]
    if "pcurv_impl/" not in name:
        continue
    for line in source["lines"]:
        place = (name, line["line_number"])
        lines[place] = lines.get(place, False) or line["count"] > 0
        for i, branch in enumerate(line["branches"]):
            branches[(*place, i)] = branches.get((*place, i), False) or branch["count"] > 0

for (name, number), reached in lines.items():
    if not reached:
        print(f"not reached: {name}:{number}")
share = sum(lines.values()) / len(lines)
print(f"figure: coverage is {share:.1%} of {len(lines)} lines, "
      f"and {sum(branches.values()) / len(branches):.1%} of {len(branches)} branches")
sys.exit(share < 0.95)

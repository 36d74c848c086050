"""Fails if an include runs against the table of docs/development.md, or round in a circle."""
import graphlib
import os
import re
import sys
from pathlib import Path

HEADERS = ["pcurv_ff.h", "pcurv_poly.h", "pcurv_mat.h", "pcurv.h"]
page = Path("docs/development.md").read_text()
table = dict(re.findall(r"^\| `(\w+)/` \| `(pcurv\w*\.h)` \|", page, re.M))
folders = list(table)
faults = [f"{path} is not in the table" for path in Path("pcurv_impl").iterdir()
          if path.name not in table]
faults += [f"{name}/ does not exist" for name in table if not Path("pcurv_impl", name).is_dir()]
graph: dict[Path, list[Path]] = {}

for path in [*Path("pcurv_impl").glob("*/*.h"), *Path("examples/pcurv").glob("*.h")]:
    names = re.findall(r'^#include "(.*)"', path.read_text(), re.M)
    graph[path] = [Path(os.path.normpath(path.parent / name)) for name in names]
    for other in graph[path]:
        if path.parts[0] == "examples":
            allowed = other.parent == path.parent
        elif other.name in HEADERS:
            allowed = HEADERS.index(other.name) <= HEADERS.index(table[path.parent.name])
        else:
            allowed = folders.index(other.parent.name) <= folders.index(path.parent.name)
        if not allowed:
            faults.append(f"{path} includes {other}")

graphlib.TopologicalSorter(graph).prepare()
print(len(graph), "files", *faults, sep="\n")
sys.exit(bool(faults) or len(graph) < 50)

"""Reads clang's syntax tree of pcurv.h, and fails if it declares a name without the prefix."""
import json
import sys

names = []
ours = False
for node in json.load(sys.stdin)["inner"]:
    # A location names its file only when that changes.
    place = node["loc"].get("expansionLoc", node["loc"])
    if "file" in place:
        ours = "pcurv" in place["file"] and not place["file"].endswith("user.c")
    if ours and not node.get("isImplicit"):
        members = node["inner"] if node["kind"] == "EnumDecl" else []
        names += [item["name"] for item in [node, *members] if "name" in item]

strays = [name for name in names if not name.startswith(("pcurv_", "PCURV_"))]
print(len(names), "names; without the prefix:", strays)
sys.exit(bool(strays) or len(names) < 100)

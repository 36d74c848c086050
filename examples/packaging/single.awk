# Writes a header with every #include "..." replaced by the file that it names. A file with an
# include guard comes only once. The kernel templates have none, and come once for each back end.
function expand(path,    line, name, folder, status) {
    while (sub(/[a-z_]+\/\.\.\//, "", path)) continue
    if (path in guarded) return
    print "/* ---- " path " ---- */"
    folder = path
    sub(/[^\/]*$/, "", folder)
    while ((status = getline line < path) > 0) {
        if (line ~ /^#define PCURV_([A-Z0-9_]*_)?H$/) guarded[path] = 1
        if (line !~ /^#include "/) {
            print line
            continue
        }
        name = line
        sub(/^#include "/, "", name)
        sub(/".*/, "", name)
        expand(folder name)
    }
    if (status < 0) exit 1
    close(path)
}

BEGIN { expand(ARGV[1]) }

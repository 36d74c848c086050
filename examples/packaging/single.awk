# Writes a header with every #include "..." replaced by the file that it names.
function expand(path,    line, name, folder, status) {
    folder = path
    sub(/[^\/]*$/, "", folder)
    while ((status = getline line < path) > 0) {
        if (line !~ /^#include "/) {
            print line
            continue
        }
        name = line
        sub(/^#include "/, "", name)
        sub(/".*/, "", name)
        print "/* ---- " folder name " ---- */"
        expand(folder name)
    }
    if (status < 0) exit 1
    close(path)
}

BEGIN { expand(ARGV[1]) }

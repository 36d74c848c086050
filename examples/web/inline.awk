# Writes the page, with each line @NAME@ replaced by that file: from this folder, or from `build`.
/^<!-- The source/ { next }
/^@[a-z0-9.]+@$/ {
    name = substr($0, 2, length($0) - 2)
    path = (name ~ /base64$/ ? build : "examples/web") "/" name
    while ((status = (getline line < path)) > 0) print line
    if (status < 0) exit 1
    next
}
{ print }

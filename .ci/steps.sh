# The steps of .ci/run, the longest first. Each runs under `set -e`, with a fresh folder in $out.

strict=(-pedantic -Wall -Wextra -Wconversion -Wshadow -Wvla -Werror)
headers=(pcurv.h pcurv_ff.h pcurv_poly.h pcurv_mat.h)
programs=(examples/*.c examples/pcurv/main.c examples/firmware/{main,host}.c test/unit/main.c
    test/fuzz/parser.c test/bench/*.c)

# Fails if its input has any line, and shows them.
none() {
    if grep .; then return 1; fi
}

quick_tests() { # MAKE-VARIABLES...
    make unit BUILD="$out" ARGS=--quick "$@"
}

step_sanitizers() {
    make test BUILD="$out" CC=clang \
        CFLAGS='-O1 -g -DSANITIZED -fsanitize=address,undefined -fno-sanitize-recover=all'
}

step_lint() {
    find pcurv* examples test -name '*.[ch]' -o -name '*.cpp' | xargs clang-format --dry-run --Werror
    for program in "${programs[@]}"; do clang-tidy --quiet "$program" -- -std=c99 -I.; done
    clang-tidy --quiet test/bench/peer_flint.c -- -DHAVE_PEER
    clang-tidy --quiet test/bench/peer_ntl.cpp -- -DHAVE_PEER
    clang-tidy --quiet examples/firmware/cortex_m.c -- --target=thumbv7m-none-eabi -ffreestanding
    clang-tidy --quiet pcurv_ff.h -- -x c --target=aarch64-linux-gnu -isystem /usr/aarch64-linux-gnu/include
    /usr/bin/flake8 examples test docs .ci
    /usr/bin/mypy --strict --python-version 3.8 --cache-dir "$out" examples/python/{pcurv,backend.py}
    /usr/bin/mypy --strict --cache-dir "$out" docs/plot.py .ci/*.py
}

# Two translation units, with every warning, in C and in C++.
step_warnings() {
    printf '#include "pcurv.h"\nint other(void);\nint other(void) { return pcurv_is_prime(7); }\n' >"$out/other.c"
    for compiler in 'gcc -std=c99' 'clang -std=c99' 'g++ -x c++ -std=c++11' 'clang++ -x c++ -std=c++11'; do
        $compiler -O2 "${strict[@]}" -I. examples/airy.c "$out/other.c" -o "$out/airy"
        [ "$("$out/airy")" = '[[T^2 - X, 1]]' ]
    done
    # Some warnings need the optimizer. It sees the library once here, and the tests in the cross builds.
    for program in examples/*.c examples/pcurv/main.c; do
        gcc -std=c99 -O2 "${strict[@]}" -DPCURV_EXTERN -I. -c "$program" -o /dev/null
    done
    for program in "${programs[@]}"; do
        gcc -std=c99 "${strict[@]}" -I. -fsyntax-only "$program"
        clang -std=c99 "${strict[@]}" -Wcomma -I. -fsyntax-only "$program"
    done
    make "$out/bench" BUILD="$out" CFLAGS=-O0
}

# The library compiled once: as C and as C++, from the single header, and as a shared object.
step_compiled_once() {
    local declared=$out/declared
    grep -hoE '^PCURV_I_API [^(]*' "${headers[@]}" | grep -oE 'pcurv_\w+$' | sort >"$declared"
    defines_all() { # NM OBJECT
        $1 -g --defined-only "$2" | awk '{print $3}' | sort | diff - "$declared"
    }
    make single BUILD="$out"
    gcc -std=c99 "${strict[@]}" -I. -DPCURV_EXTERN -fPIC -shared examples/library.c -o "$out/libpcurv.so"
    defines_all 'nm -D' "$out/libpcurv.so"
    clang++ -x c++ -std=c++11 "${strict[@]}" -I"$out/single" -c examples/library.c -o "$out/library.o"
    defines_all nm "$out/library.o"
    arm-none-eabi-gcc -mcpu=cortex-m3 -mthumb -std=c99 "${strict[@]}" -ffreestanding -DPCURV_FREESTANDING \
        -I. -c examples/library.c -o "$out/arm.o"
    defines_all arm-none-eabi-nm "$out/arm.o"
    for compiler in 'gcc -std=c99 -I.' "g++ -x c++ -std=c++11 -I$out/single"; do
        $compiler "${strict[@]}" -DPCURV_EXTERN -c examples/airy.c -o "$out/airy.o"
        [ "$(nm --defined-only "$out/airy.o" | awk '{print $3}')" = main ]
        for library in "$out/library.o" "$out/libpcurv.so"; do
            c++ "$out/airy.o" "$library" -o "$out/airy"
            [ "$("$out/airy")" = '[[T^2 - X, 1]]' ]
        done
    done
}

step_mutations() {
    CC=tcc python3 test/mutations/run.py
}

step_docs() {
    python3 test/system/test_docs.py
}

step_packaging() {
    local root=$PWD
    user=$(mktemp -d)
    trap 'rm -rf "$user"' EXIT
    try() { # COMPILER-FLAGS...
        cc "$@" "$user/main.c" -o "$user/main"
        [ "$("$user/main")" = '[[T^2 - X, 1]]' ]
    }
    cp examples/airy.c "$user/main.c"
    make single dist BUILD="$out"
    quick_tests INCLUDE="-I$out/single" CFLAGS=-O1
    make install DESTDIR="$user/stage" PREFIX=/opt/pcurv
    make install PREFIX="$user/prefix"
    diff -r "$user/stage/opt/pcurv/include" "$user/prefix/include"
    make uninstall DESTDIR="$user/stage" PREFIX=/opt/pcurv
    find "$user/stage" -type f | none

    cd "$user"
    mkdir copied single && cp -r "$root"/pcurv* copied && cp "$out/single/pcurv.h" single
    try -Icopied
    try -Isingle
    try $(PKG_CONFIG_PATH=prefix/share/pkgconfig pkg-config --cflags 'pcurv >= 1.0')
    grep -o "$user/prefix/[a-z/]*" prefix/share/man/man1/pcurv.1 | xargs ls | grep -x command.md
    prefix/bin/pcurv --version
    printf '%s\n' 'cmake_minimum_required(VERSION 3.10)' 'project(user C)' \
        'find_package(pcurv 1.0 REQUIRED)' 'add_executable(main main.c)' \
        'target_link_libraries(main pcurv::pcurv)' >CMakeLists.txt
    cmake -B made -DCMAKE_PREFIX_PATH="$user/prefix"
    cmake --build made
    [ "$(made/main)" = '[[T^2 - X, 1]]' ]
    sed -i 's/pcurv 1.0 /pcurv 0.1...0.9 /' CMakeLists.txt
    if cmake -B refused -DCMAKE_PREFIX_PATH="$user/prefix" >refusal 2>&1; then return 1; fi
    tr -d '\n' <refusal | grep 'version range'
    sed -i 's/0.1...0.9/1.0...<2/' CMakeLists.txt
    cmake -B ranged -DCMAKE_PREFIX_PATH="$user/prefix"
    (cd "$root" && bmake install PREFIX="$user/bsd" BUILD="$out/bsd" CFLAGS=-O0)
    diff -r prefix/share/cmake bsd/share/cmake
    (cd "$root" && bmake uninstall PREFIX="$user/bsd")
    find bsd -type f | none
    tar xzf "$out"/pcurv-*.tar.gz
    try -I pcurv-*
    make -C pcurv-* CFLAGS=-O0
    git clone -q "file://$root" cloned
    try -Icloned
}

step_shared_cases() {
    local shared=${PCURV_CASES:-../shared}
    local check=$shared/check.py cases=$shared/cases
    [ -d $cases ] || { echo 'figure: no folder of cases, so they were not run' && return; }
    local all=($cases/*.jsonl)
    local small=($cases/prime_fields.jsonl $cases/extension_fields.jsonl)
    make BUILD="$out" CPPFLAGS='-DPCURV_NO_VECTOR -DPCURV_NO_INT128'
    $check build/pcurv "${all[@]}"
    $check --with '--multiple always' build/pcurv "${all[@]}"
    $check --with '--multiple always --backend portable' build/pcurv "${small[@]}" $cases/published.jsonl
    $check --with '--method bsgs' build/pcurv "${small[@]}"
    $check --with '--method bsgs' "$out/pcurv" "${small[@]}"
    $check "$out/pcurv" "${all[@]}"
    if grep -qw avx2 /proc/cpuinfo; then $check --with '--backend avx2' build/pcurv "${all[@]}"; fi
    build/pcurv --each -p 53 $shared/operators/calabi_yau_list.txt | grep 'not nilpotent (25)'
    build/pcurv -p 2..500 $shared/operators/chebyshev.txt | grep 'zero at all but 9 '
}

step_coverage() {
    make unit BUILD="$out" CFLAGS='-O0 --coverage' ARGS=--quick
    (cd "$out" && gcov --branch-probabilities --json-format --stdout ./*.gcda) | python3 .ci/coverage.py
}

step_thread_sanitizer() {
    local flags='-O1 -g -DSANITIZED -fsanitize=thread'
    export TSAN_OPTIONS=halt_on_error=1
    make all "$out/unit" BUILD="$out" CC=clang CFLAGS="$flags"
    # The sanitizer cannot always place its shadow memory under address randomization.
    local run=(setarch -R)
    "${run[@]}" "$out/unit" --quick threads
    "${run[@]}" "$out/unit" factoring_threads
    "${run[@]}" "$out/pcurv" --threads 3 --each -p 2..3000 test/data/equations.txt --output "$out/file"
    "${run[@]}" "$out/pcurv" --threads 3 -p 268435399 examples/equations/apery.txt
}

step_aarch64() {
    quick_tests CC=aarch64-linux-gnu-gcc CFLAGS="-std=c99 -O2 ${strict[*]}" LDFLAGS=-static RUN=qemu-aarch64
    aarch64-linux-gnu-nm "$out/unit" | grep pcurv_i_neon_
}

step_big_endian() {
    quick_tests CC=s390x-linux-gnu-gcc CFLAGS="-std=c99 -O2 ${strict[*]}" LDFLAGS=-static RUN=qemu-s390x
}

step_x86_32() {
    quick_tests CC=i686-linux-gnu-gcc CFLAGS="-std=c99 -O2 ${strict[*]}" LDFLAGS=-static RUN=qemu-i386
}

# A header is compiled with the flags of its user, which may allow any rewriting of doubles.
step_cplusplus() {
    quick_tests CC='g++ -x c++' CFLAGS="-std=c++11 -O2 -funsafe-math-optimizations ${strict[*]}"
}

step_tcc() {
    quick_tests CC=tcc CFLAGS='-Wall -Werror'
    make BUILD="$out" CC=tcc CFLAGS='-Wall -Werror'
    "$out/pcurv" -p 2..100 examples/equations/system.txt | cmp - <(build/pcurv -p 2..100 examples/equations/system.txt)
}

step_windows() {
    # windows.h defines ordinary words, such as `far`, as macros.
    x86_64-w64-mingw32-gcc-win32 -I. -include windows.h -fsyntax-only examples/airy.c
    make all examples EXAMPLES=airy BUILD="$out" EXE=.exe CC=x86_64-w64-mingw32-gcc-win32 \
        CFLAGS="-std=c99 -O2 ${strict[*]}" LDFLAGS=-static
    # Without optimization, vectors pass through the stack.
    make BUILD="$out/plain" EXE=.exe CC=x86_64-w64-mingw32-gcc-win32 CFLAGS=-O0 LDFLAGS=-static
    export WINEPREFIX=$out/wine WINEDEBUG=-all
    trap 'wineserver -k || true' EXIT
    local job=(--each --json -p 2..300,20011,32749,1000003,16777213 test/data/equations.txt) program
    build/pcurv "${job[@]}" >"$out/expected"
    for program in "$out/pcurv.exe" "$out/plain/pcurv.exe"; do
        wine "$program" --backend "$(grep -qw avx2 /proc/cpuinfo && echo avx2 || echo auto)" "${job[@]}" |
            cmp - "$out/expected"
    done
    sed 3d test/data/format1.jsonl >"$out/file"
    wine "$out/pcurv.exe" --each -p 2..13 test/data/equations.txt --output "$out/file" --resume
    cmp "$out/file" test/data/format1.jsonl
}

step_fuzz() {
    clang -g -O1 -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all -I. test/fuzz/parser.c -o "$out/fuzz"
    mkdir "$out/corpus"
    "$out/fuzz" -seed=1 -runs=150000 -max_len=200 -dict=test/fuzz/parser.dict \
        -artifact_prefix="$out/" "$out/corpus" examples/equations
}

step_command() {
    python3 test/system/test_command.py
}

# The macros of wasi-libc use statement expressions.
step_page() {
    make web BUILD="$out" \
        WASM_CC="clang --target=wasm32-wasi -std=c99 ${strict[*]} -Wno-gnu-statement-expression"
    PAGE=$out/pcurv.html python3 test/system/test_page.py
}

# The package from its source, then installed from git with no index, and as a wheel with no compiler.
step_python() {
    python3 test/system/test_python.py
    if command -v sage; then sage -python test/system/test_python.py; fi
    local root=$PWD catalan='1, 1, 2, 5, 14, 42, 132, 429, 1430, 4862, 16796, 58786' place
    user=$(mktemp -d)
    trap 'rm -rf "$user"' EXIT
    cd "$user"
    unset PCURV
    export CFLAGS=-O0 PIP_NO_INDEX=1 PIP_NO_CACHE_DIR=1 PIP_DISABLE_PIP_VERSION_CHECK=1
    /usr/bin/python3 -m venv first
    /usr/bin/python3 -m venv second
    first/bin/pip install "git+file://$root#subdirectory=examples/python"
    (cd "$root/examples/python" && python3 -c "import backend; backend.build_sdist('$user')")
    first/bin/pip wheel pcurv-*.tar.gz
    CC=false second/bin/pip install pcurv-*.whl
    for place in first second; do
        $place/bin/pcurv -e "$catalan" | grep 'the series is algebraic'
        $place/bin/python -c "import pcurv; print(pcurv.report([$catalan]))" | grep 'the series is algebraic'
    done
}

step_examples() {
    make examples BUILD="$out" CFLAGS=-O1
    "$out/ising" 7 >"$out/ising.txt"
    grep 'stand-in of bidegree (140, 77)' "$out/ising.txt"
    grep ': 23 17 11 6 3 0$' "$out/ising.txt"
    grep 'over F_p(X), its blocks are 5, 5, 5, 3, 3, 2' "$out/ising.txt"
    [ "$(grep -c '^  excluded' "$out/ising.txt")" = 2 ]
    [ "$("$out/ising" examples/equations/apery.txt 3 | grep -c 'no obstruction')" = 2 ]
    [ "$("$out/black_box" | grep -cF '[[T, 2], [T^3 - X*T^2 - 4*T, 1]]')" = 3 ]
    [ "$("$out/factor" | grep -c '^irreducible: .*Dx')" = 2 ]
    [ "$("$out/factor" | grep -cF 'its p-curvature: [[T, 1]]')" = 2 ]
    [ "$("$out/algebraic" | xargs)" = '1, 1, 2, 4, 9, 21, 51, 127, ... algebraic x^2*y^2 + (x - 1)*y + 1 = 0' ]
    [ "$("$out/at_point" | xargs)" = '0 533333337 999999992 0' ]
}

# The programs of each release, against today's headers.
step_released_examples() {
    for release in fb8bc72 4ca501a; do
        mkdir "$out/$release" && git archive $release examples | tar x -C "$out/$release"
        for program in "$out/$release"/examples/{*.c,pcurv/main.c,firmware/main.c}; do
            gcc -std=c99 "${strict[@]}" -I. -fsyntax-only "$program"
        done
        cc -pthread -I. "$out/$release/examples/pcurv/main.c" -o "$out/pcurv"
        "$out/pcurv" --each -p 2..13 test/data/equations.txt --output "$out/$release/file"
        cmp "$out/$release/file" test/data/format1.jsonl
    done
}

step_firmware() {
    make -C examples/firmware check BUILD="$out"
    # Every function at once, with no header but the compiler's own.
    local arm=(arm-none-eabi-gcc -mcpu=cortex-m3 -mthumb -std=c99 -Os "${strict[@]}" -DPCURV_FREESTANDING)
    "${arm[@]}" -ffreestanding -nostdinc -isystem "$(arm-none-eabi-gcc -print-file-name=include)" \
        -fkeep-inline-functions -Wstack-usage=2560 -x c -c pcurv.h -o "$out/all.o"
    arm-none-eabi-nm -u "$out/all.o" |
        { grep -vE ' (mem(cpy|move|set|cmp)|__aeabi_(u?ldivmod|u?idiv(mod)?|l(mul|lsl|lsr|asr)))$' || true; } | none
    arm-none-eabi-nm "$out/all.o" | { grep -E ' [bBdDC] ' || true; } | none
}

# Each header compiles alone, adds no code, and defines only names of its own.
step_headers() {
    for header in "${headers[@]}"; do
        printf '#include "%s"\nint user;\n' "$header" >"$out/user.c"
        for flags in '' -O2 -DPCURV_NO_NTT -DPCURV_NO_VECTOR -DPCURV_NO_INT128 -DPCURV_FREESTANDING; do
            for compiler in gcc clang; do
                $compiler -std=c99 "${strict[@]}" $flags -I. -c "$out/user.c" -o "$out/user.o"
                [ "$(nm "$out/user.o" | awk '{print $3}')" = user ]
            done
        done
    done
    clang -I. -fsyntax-only -Xclang -ast-dump=json "$out/user.c" -include pcurv.h -DPCURV_FREESTANDING |
        python3 .ci/names.py
    gcc -x c -fkeep-inline-functions -c pcurv.h -o "$out/all.o"
    nm "$out/all.o" | { grep -E ' [bBdDC] ' || true; } | none
    grep -rhE '^ *# *define' pcurv* | { grep -vE 'define PCURV_' || true; } | none
}

# Each body, and each part of the command, includes what it uses. Kernel templates have no guard.
step_alone() {
    local file flags=(-std=c99 "${strict[@]}" -Wno-unused-function -Wno-unneeded-internal-declaration -I.)
    for file in pcurv_impl/*/*.h examples/pcurv/*.h; do
        [[ $file != */kernel/* ]] || grep -q '^#define PCURV_I_KERNEL_.*_H$' "$file" || continue
        printf '#include "%s"\nint user;\n' "$file" | clang "${flags[@]}" -fsyntax-only -x c -
    done
}

step_layers() {
    python3 .ci/layers.py
}

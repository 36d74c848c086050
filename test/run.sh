#!/bin/sh
# `make test`: the library's tests, then those of the command.     run.sh UNIT PCURV
unit=$1 pcurv=$2
tmp=$(mktemp -d) || exit 1
trap 'rm -rf "$tmp"' EXIT
equations=examples/equations

# The library's tests run in two halves, side by side.
"$unit" --half 1 >"$tmp/first" &
"$unit" --half 2 >"$tmp/second"
wait
cat "$tmp/first" "$tmp/second" | tee "$tmp/unit" | grep -v ' passed, '
passed=$(grep -c '^ok ' "$tmp/unit")
failed=$(grep -c '^FAIL ' "$tmp/unit")
if [ "$failed" = 0 ] && [ "$(grep -c ' passed, 0 failed$' "$tmp/unit")" != 2 ]; then
    echo "FAIL the library's tests did not finish"
    failed=1
fi

verdict() { # STATUS NAME
    if [ "$1" = 0 ]; then
        passed=$((passed + 1))
    else
        failed=$((failed + 1))
        echo "FAIL $2"
        head -c 600 "$tmp/out" "$tmp/err"
    fi
}

# The command must exit so, and print this text: on standard error if the status is 2 or 3.
expect() { # STATUS TEXT ARGUMENT...
    status=$1 text=$2
    shift 2
    "$pcurv" "$@" >"$tmp/out" 2>"$tmp/err" </dev/null
    [ $? = "$status" ] && grep -qF -e "$text" "$tmp/$([ "$status" -lt 2 ] && echo out || echo err)"
    verdict $? "pcurv $*"
}

# The last command must have printed this too.
also() {
    grep -qF -e "$1" "$tmp/out"
    verdict $? "output with: $1"
}

same() { # FILE FILE
    cmp -s "$1" "$2"
    verdict $? "$1 and $2 are the same"
}

# ---- Answers
expect 0 '"orders":[3,3],"undecided":0' factor --json --compose test/data/equivalent_squares.txt
expect 0 '"orders":[1,1,1,3],"undecided":0' factor --json --compose test/data/four_factors.txt
expect 0 '[[T^2 - X, 1]]' -p 1000003 $equations/airy.txt
expect 0 'nilpotent with block 3; 1 of 3 solutions rational over F_p(x); proved' -p101 $equations/apery.txt
expect 0 '{"p":7,"status":"ok","order":2,"charpoly":[[6],[],[0,1]],' charpoly --json -p 7 -e 'x*Dx^2 + Dx - 1'
expect 0 '"invariant_factors":[[[[0,0],[0,1]],[[1,0]]]]' --json -p 3 --modulus 'g^2 + 1' -e 'Dx - g*x'
expect 0 '"matrix":[[0,1],[2,0]]' at --point=-1/2 --json -p 3 -e '[[0, 1], [-1, 0]]' --method bsgs
expect 0 'ranks of its powers, from the 0th until they settle: 3, 2, 1, 0' at --point 3 -p 11 $equations/apery.txt
expect 0 '"numerator":[[[1],[0,1]],[[0,0,1],[2]]],"denominator":[1]' matrix --json -p 3 $equations/airy.txt
expect 0 'over the denominator' matrix -p 5 $equations/elliptic.txt
expect 0 '"coefficients":[[3],[0,1]]' show --json -p 7 --set a=1/2 --set b=1 -e '(x + b)*(x*Dx - a)*3'
expect 0 '{"p":"7","status":"ok","order":2,"charpoly":[["6"],[],["0","1"]],' charpoly --string-integers -p 7 -e 'x*Dx^2 + Dx - 1'
expect 0 'x*Dx^2 - 1' show -p 101 -e "x y'' = y"
expect 0 '"proved":false,"error_bound":0.0078125' --json --epsilon 0.01 -p 10007 -e '(x^90 + 2)*Dx^2'
expect 0 '"proved":true' --json --prove -p 10007 -e '(x^90 + 2)*Dx^2'
expect 0 '[[T^2 - X, 1]]' --single-point -p 1009 --backend portable $equations/airy.txt
expect 0 'obstructed' sympower --order 21 --blocks 5,5,5,3,3,2
expect 0 '"possible":true' sympower --order 3 --json -p 101 $equations/apery.txt
expect 1 'bad reduction' -p 5 $equations/algebraic.txt

# ---- Factors and solutions
expect 0 '2 factors over Q(x), from left to right' factor -e 'Dx^2 - x^2 - 1'
also '  Dx - x'
expect 0 '"factors":[{"coefficients":[["0","1"],["1"]],"verdict":"irreducible",' factor --json -e 'Dx^2 - x^2 - 1'
expect 0 'with no right factor of degree up to 7' factor --max-degree 7 -p 10007 $equations/apery.txt
expect 0 'the prime is too small for more' factor -p 101 $equations/apery.txt
expect 0 '2 factors over F_q(x)' factor -p 10007 --modulus 'g^2 + 1' -e 'Dx^2 + 1'
expect 2 'use --force' factor --threads 1 -p 1000003 -e 'Dx^1000'
expect 2 'this is a system' factor $equations/system.txt
expect 0 '2*x*Dx - 3' show -e 'x/6*Dx - 1/4'
expect 0 '"solutions":1,"basis":[[1,5,3,3,3,5,1]]' solutions --json -p 7 $equations/apery.txt
expect 3 'budget' solutions -p 1000000007 $equations/apery.txt
printf 'a: Dx^2 - x^2 - 1\nb: Dx^2 - x\n' >"$tmp/two"
"$pcurv" factor --each "$tmp/two" --output "$tmp/factors"
head -n 1 "$tmp/factors" >"$tmp/part"
"$pcurv" factor --each "$tmp/two" --output "$tmp/part" --resume --threads 2
same "$tmp/factors" "$tmp/part"
expect 0 'b, p = 1013: 1 factor' factor --each -p 1009,1013 "$tmp/two"

# ---- Terms and recurrences
catalan='1, 1, 2, 5, 14, 42, 132, 429, 1430, 4862, 16796, 58786, 208012, 742900'
expect 0 'operator guessed from 14 terms, with 9 to spare (not proved):' --terms -p 5..200 -e "$catalan"
also '  (4*x^2 - x)*Dx^2 + (10*x - 2)*Dx + 2'
also 'evidence that the series is algebraic'
also '  x*y^2 - y + 1 = 0'
slip='1 1 2 5 14 42 132 429 1431 4862 16796 58786 208012 742900 2674440 9694845 35357670 129644790'
expect 0 'A doubtful guess gives no verdict' --terms -p 5..200 -e "$slip"
also 'term number 9 does not follow'
expect 0 'could predict as much by chance' --terms -p 5..200 -e '1 2 1 2 1 2 1 2'
expect 0 '"guess":{"terms":14,"spare":9,"confident":true,' factor --terms --json -e "$catalan"
also '"bits":97,"shape":"equation","offset":0,"formula":"x*y^2 - y + 1 = 0"}'
expect 0 'index with --offset' --egf -p 5..200 -e '1 2 4 8 16 32 64 128 256 512'
expect 0 '"offset":1' show --json --egf --offset 1 -e '1 2 4 8 16 32 64 128 256 512'
expect 2 '--offset' show --offset 1 -e Dx
expect 0 'guessed from 14 residues' --residues -p 32749 -e "$catalan"
expect 0 'Dx - 2' show --egf -e '1 2 4 8 16 32 64 128 256 512'
printf 'A000108 ,%s,\nprimes: 2 3 5 7 11 13 17 19 23\n' "$catalan" >"$tmp/sequences"
expect 2 'no operator fits' --terms --each -p 101 "$tmp/sequences"
also 'A000108, p = 101: zero'
expect 0 '  (4*x^2 - x)*Dx^2' --terms -p 5..20 -e "$catalan" --output "$tmp/guessed"
expect 2 'the one prime' --residues -p 5,7 -e "$catalan"
expect 2 'use --terms' -p 5 -e "$catalan"
expect 2 'do not apply' --terms --compose -p 5 -e "$catalan"
expect 0 'operator of the recurrence:' -p 5..200 -e 'n*a(n) = (n - 1)*a(n - 1)'
also "first values to the command 'algebraic'"
also 'and not the series'
expect 0 'and not the series, which may still' -p 5..200 -e 'n^2*a(n) = 2*(n+1)*(2*n+1)*a(n-1)'
expect 0 '"recurrence":true' --json -p 5 -e 'n*a(n) = (n - 1)*a(n - 1)'

# ---- Exponents and proofs
expect 0 '  x = 1: exponents 0, 0; a logarithm' exponents $equations/elliptic.txt
expect 0 'the roots of x^2 - 34*x + 1: exponents 0, 1/2, 1' exponents $equations/apery.txt
expect 0 'the 40 roots of a long polynomial' exponents -e '((x + 1)^40 + 2)*Dx - 1'
expect 0 '{"polynomial":null,"regular":false,"exponents":[],"logarithm":false}' exponents --json -e 'Dx^2 - x'
expect 0 'too far apart to tell' exponents -e 'theta*(theta - 10^30) - x'
expect 2 'works over Q' exponents -p 5 -e Dx
expect 0 'irreducible, even over the algebraic closure' factor $equations/apery.txt
expect 0 'but it is not proved irreducible' factor -e 'Dx^2 - 2*x*Dx + 80'
also 'try a larger --max-degree'
expect 0 'has degree at most 5002' factor -e '(1 - x^2)*Dx^2 - 2*x*Dx + 5000*5001'
expect 0 'algebraic, proved:  x*y^2 - y + 1 = 0' algebraic -e '(n+1)*a(n) = (4*n-2)*a(n-1), a(0) = 1'
expect 0 'rational, proved:  y = x/(-x^2 - x + 1)' algebraic --start 1,1 --offset 1 -e 'a(n) = a(n-1) + a(n-2)'
expect 0 'transcendental, proved if the guess is right' algebraic --terms $equations/apery_terms.txt
also 'L has a logarithm at x = 0'
expect 0 'no verdict, since the guess is doubtful' algebraic --terms -e "$slip"
expect 0 'not all solutions are algebraic, proved' algebraic $equations/airy.txt
expect 0 'not proved; by a sweep: evidence of transcendence' algebraic -e '2*(1 + x^3)*Dx^2 - 3*x^2*Dx'
expect 0 '"algebraic":true,"series":true,"proof":"order_one"' algebraic --json --max-terms 50 --start 1 -e '9*(1 + x)*Dx - 1'
expect 2 'a scalar equation is needed' algebraic $equations/system.txt
expect 2 '(in --start)' algebraic --start 1,x -e 'Dx - 1'
expect 2 'goes with' factor --start 1 -e 'Dx - 1'
expect 0 '# Guessed recurrence: (n + 1)*a(n) + (-4*n + 2)*a(n-1) = 0 for n >= 1' extend --next 2 --terms -e "$catalan"
also '15 9694845'
expect 0 '"offset":0,"given":1,"terms":["1","1","1/2"]' extend --json --next 2 -e "y' = y, y(0) = 1"
expect 2 'no series' extend -e 'Dx - 1'
printf 'a: Dx^2 - x\nb: a(n) = 2*a(n-1), a(0) = 1\n' >"$tmp/series"
expect 0 'b: rational, proved' algebraic --each "$tmp/series"

# ---- Sweeps and batches
expect 0 'Summary: zero at all but 3 of 46 primes' -p 2..200 $equations/algebraic.txt
also 'bad reduction (3): 2, 3, 5'
also 'no proof'
expect 0 '{"summary":{"count":46,"zero":[7,11,' --json --summary -p 2..200 $equations/algebraic.txt
also '"bad_reduction":[2,3,5],"error":[],"evidence":"algebraic"}}'
expect 0 '{"summary":{"p":7,"count":3,' --json --summary --each -p 7 test/data/equations.txt
expect 2 'goes with' factor --summary -e Dx
expect 0 'Summary: nilpotent at all 5 primes' -p 11,5..13,3 $equations/elliptic.txt
printf '%s\n' '# a list' "'a\"\\', Dx - x" '' 'broken: Dx + (' 'L := Dx^2:' >"$tmp/list"
expect 0 'not nilpotent at 43 of 78 primes' -p 2..400 -e "y' = y/(x^2 - 10)"
also 'evidence of a transcendental'
expect 0 'Too few primes' -p 2..20 -e "y' = y/(x^2 - 9)"
expect 0 'Too few primes' -p 2..50 -e 'Dx^40'
expect 0 'says nothing' -p 2..100 -e 'Dx^2 - 53*59*61*67*71*73*79*83*89*97*47*43*37*31*29*23*19*17*13*11*7*5*3*2'
expect 0 'verdict: evidence of transcendence' --each -p 2..100 test/data/equations.txt
printf '%s\n' 'L1 := Dt + 1; L2 := Dt + 2;' '(* Dt + 7' 'Dt + 8 *)' '\\ note' 'ops = [' ' Dt + 3, # c' \
    ' Dt + 4]' 'L3 := Dt' '- 5;' '-Dt + 6' "'diff(y,x,2) + 'diff(y,x)" '%1 = Dx + 1 // note: this' >"$tmp/lists"
expect 0 '1[2], p = 101: Dt + 2' show --each -p 101 "$tmp/lists"
cut -d ' ' -f 1,5- "$tmp/out" | tr '\n' '|' >"$tmp/joined"
printf '1[1], Dt + 1|1[2], Dt + 2|6, Dt + 3|7, Dt + 4|8, Dt - 5|10, -Dt + 6|11, Dx^2 + Dx|12, Dx + 1|' >"$tmp/wanted"
same "$tmp/joined" "$tmp/wanted"
expect 2 'list:4:15: the text ends' --each --json -p 5,7 "$tmp/list"
also '{"label":"a\"\\","p":7,"status":"ok"'
also '{"label":"broken","p":5,"status":"error"'
also '{"label":"5","p":7,"status":"ok"'
expect 2 'p = 5: the point is singular' at --point 2 -p 3..7 -e '(x + 3)*Dx + 1'
also 'p = 7: p-curvature'

# ---- Result files. The one in test/data is stored as the first release wrote it.
stored='--each -p 2..13 test/data/equations.txt'
cp test/data/format1.jsonl "$tmp/file"
expect 2 'exists' $stored --output "$tmp/file"
expect 2 'other options' $stored --prove --output "$tmp/file" --resume
expect 2 'another shard' $stored --shard 2/2 --output "$tmp/file" --resume
expect 2 'other options' $stored --set a=1 --output "$tmp/file" --resume
expect 2 'other options' $stored --homogenize --output "$tmp/file" --resume
expect 0 'Summary of airy' $stored --output "$tmp/file" --resume
same "$tmp/file" test/data/format1.jsonl
sed 3,9d test/data/format1.jsonl | sort -r >"$tmp/file"
expect 0 'Summary of airy' $stored --output "$tmp/file" --resume
same "$tmp/file" test/data/format1.jsonl
head -c 1000 test/data/format1.jsonl >"$tmp/file"
expect 0 'Summary of airy' $stored --output "$tmp/file" --resume
same "$tmp/file" test/data/format1.jsonl
echo '{"format":2,"run":""}' >"$tmp/file"
expect 2 'newer format' $stored --output "$tmp/file" --resume
expect 0 'Summary' $stored --output "$tmp/file" --overwrite
same "$tmp/file" test/data/format1.jsonl
printf 'my notes' >"$tmp/file"
expect 2 'not a result' $stored --output "$tmp/file" --resume
expect 2 'is the input' -p 5 --each "$tmp/list" --output "$tmp/list" --overwrite
expect 3 'cannot open' $stored --output "$tmp/missing/file"

# ---- Mistakes
expect 0 'Exit status' --help
expect 0 'Usage: pcurv [COMMAND]' help
expect 0 '--max-degree D' help factor
"$pcurv" >"$tmp/out"
also 'Usage: pcurv [COMMAND]'

# ---- The report
expect 0 'proved*   If the guess is right, the series is algebraic: x*y^2 - y + 1 = 0' -e "$catalan"
also 'Operator     guess     L = (4*x^2 - x)*Dx^2 + (10*x - 2)*Dx + 2'
also 'Exponents    proved*   x = 0: exponents -1, 0'
also 'p-curvature  evidence  Zero at each of the 50 primes up to 229.'
expect 0 'the series is transcendental.' --terms $equations/apery_terms.txt
also 'This is abridged. For all of it: pcurv --full examples/equations/apery_terms.txt'
expect 2 'only the number of an OEIS entry' -e A000108
expect 0 'Not nilpotent at any of the 50 primes' -e 'Dx^2 - x'
expect 0 'proved    The series is rational: y = 1/(-2*x + 1)' -e 'a(n) = 2*a(n-1), a(0) = 1'
also 'Next terms   proved    From a(1) on: 2, 4, 8, 16, 32'
expect 0 "All solutions of the recurrence's operator" -e '(n + 1)*a(n) = (4*n - 2)*a(n - 1)'
also 'add its first values'
expect 0 'Recurrence   proved    (n^2 - n)*a(n) - a(n-3) = 0 for n >= 3' $equations/airy.txt
expect 0 'The series has this lower operator: L = (4*x^2 - 4*x)*Dx^2' --start '1, 1/4' \
    -e '(Dx - 1)*(theta^2 - x*(theta + 1/2)^2)' --compose
expect 0 'evidence  Some solution seems transcendental' $equations/system.txt
expect 0 'unknown   There is no verdict. The guess is doubtful' -e '1, 2, 1, 2, 1, 2, 1, 2'
expect 0 'The first term is taken as a(0)' --egf -e '1, 1, 2, 4, 10, 26, 76, 232, 764, 2620, 9496'
expect 0 'To wait for it: pcurv factor examples/equations/airy.txt' --seconds 0 $equations/airy.txt
expect 0 '"label":"b","p":0,"status":"ok","order":1,"input":"terms"' --json --each -e "a: $catalan
b: 1 2 4 8 16 32 64 128 256"
expect 0 'algebraic, proved if the guess is right' algebraic -e "$catalan"
expect 2 'ambiguous' --json -e 'Dx*x'
also '"line":1,"column":3,"choices":[{"words":'
expect 0 'Summary: nilpotent at all 8 primes' --summary-only -p 2..20 --terms $equations/apery_terms.txt
[ "$(head -c 7 "$tmp/out")" = Summary ]
verdict $? 'nothing comes before the summary'
expect 0 'pcurv 1.' --version
expect 2 "unknown option '--porve': did you mean '--prove'" --porve
expect 2 "unknown command 'invariant'" invariant -p 5 $equations/airy.txt
expect 2 'no prime is given' invariants $equations/airy.txt
expect 2 'no prime is given' --summary-only $equations/airy.txt
expect 2 "did you mean '-p'" --prime 5 -e Dx
expect 2 "did you mean 'factor'" factorize -e Dx
expect 2 "did you mean 'factor'" factorize $equations/airy.txt
expect 2 "did you mean 'factor'" help factorise
expect 2 'put -e before it' 'Dx^2 - x'
expect 2 'put -e before it' factor "y'' = x*y"
expect 2 'put -e before it' 1, 1, 2, 5
expect 2 'cannot open' nothing.txt
expect 2 'go with the report' --full -p 5 -e Dx
expect 2 'not a number of seconds' --seconds -1 -e Dx
expect 2 'not stored' report --output "$tmp/report" -e Dx
expect 2 'goes with --terms' --offset 1 -e Dx
expect 2 'no equation' -p 5
expect 2 'needs a value' -e Dx -p
expect 2 '91 is not prime' -p 5,91 -e Dx
expect 2 'no prime in' -p 24..28 -e Dx
expect 2 '2^62' -p 4611686018427388039 -e Dx
expect 2 'backwards' -p 9..2 -e Dx
expect 2 'cannot open' -p 5 "$tmp/nothing"
expect 2 'empty' -p 5 -
expect 2 '--epsilon' -p 5 -e Dx --epsilon 2
expect 2 '--memory' -p 5 -e Dx --memory lots
expect 2 '--shard' -p 5 -e Dx --shard 0/2
expect 2 'needs --point' at -p 5 -e Dx
expect 2 'not an element' at --point x -p 5 -e Dx
expect 2 '--modulus: the modulus is reducible' -p 5 --modulus 'g^2 + 1' -e Dx
expect 2 '       ^' -p 5 -e 'Dx + 0.5'
expect 2 'use --commutative if' -p 5 -e 'Dx*x'
expect 2 '--set a=VALUE, or name the variable with --var, or the derivation with' -p 5 -e 'z + a'
expect 2 'define g with --modulus' -p 5 -e 'Dx + g'
expect 2 '--homogenize raises' -p 5 -e "y' = x"
expect 2 'needs p >= 3' sympower --order 3 -p 2 -e 'Dx^3'
expect 2 'estimated time' -p 2305843009213693951 $equations/apery.txt
expect 2 'whole sweep' --prove --threads 1 -p 2..500000 -e 'theta^19*(theta - 1)'
expect 2 'whole sweep' -p 2..1000000000000 $equations/apery.txt
expect 3 'the whole matrix needs' matrix -p 1000000007 $equations/apery.txt
expect 3 'memory budget' -p 1000003 --memory 100K --method bsgs $equations/apery.txt

echo "$passed passed, $failed failed"
[ "$failed" = 0 ]

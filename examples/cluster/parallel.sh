#!/bin/sh
# Runs a sweep as N shards with GNU parallel, into FOLDER/1.jsonl ... FOLDER/N.jsonl. Run it again
# to finish after an interruption. Options for parallel, such as --sshlogin, go in $PARALLEL.
#
#     parallel.sh N FOLDER -p 2..100000 operator.txt
set -eu
shards=$1 folder=$2
shift 2
mkdir -p "$folder"
# GNU parallel would expand the braces of x^{-1}, and cut the arguments at :::. So it gets them as
# one quoted string in its environment, and sees only the number of the shard.
PCURV_SHARD=exec
for word in "${PCURV:-pcurv}" "$@" --threads 1 --json --resume; do
    word=$(printf '%sx' "$word" | sed "s/'/'\\\\''/g")
    PCURV_SHARD="$PCURV_SHARD '${word%x}'"
done
PCURV_SHARD="$PCURV_SHARD"' --shard "$1/$PCURV_SHARDS" --output "$PCURV_FOLDER/$1.jsonl"'
export PCURV_SHARD PCURV_SHARDS="$shards" PCURV_FOLDER="$folder"
seq "$shards" | parallel --env PCURV_SHARD --env PCURV_SHARDS --env PCURV_FOLDER \
    'sh -c "$PCURV_SHARD" pcurv {}'

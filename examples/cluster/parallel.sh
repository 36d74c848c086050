#!/bin/sh
# Runs a sweep as N shards with GNU parallel, into FOLDER/1.jsonl ... FOLDER/N.jsonl. Run it again
# to finish after an interruption. Options for parallel, such as --sshlogin, go in $PARALLEL.
#
#     parallel.sh N FOLDER -p 2..100000 operator.txt
set -eu
shards=$1 folder=$2
shift 2
mkdir -p "$folder"
seq "$shards" | parallel --quote "${PCURV:-pcurv}" "$@" \
    --threads 1 --json --shard "{}/$shards" --output "$folder/{}.jsonl" --resume

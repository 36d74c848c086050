#!/bin/sh
# A sweep as a Slurm job array. UNTESTED: it has not been run on a cluster.
# Submit it again to finish the shards that ran out of time.
#
#     sbatch slurm.sh -p 2..10000000 operator.txt
#
#SBATCH --array=1-100
#SBATCH --cpus-per-task=1
#SBATCH --mem=3G
#SBATCH --time=12:00:00
set -eu
shards=100 # as in --array above
mkdir -p results
exec "${PCURV:-pcurv}" "$@" --threads "$SLURM_CPUS_PER_TASK" --memory 2G --json \
    --shard "$SLURM_ARRAY_TASK_ID/$shards" --output "results/$SLURM_ARRAY_TASK_ID.jsonl" --resume

#!/usr/bin/env bash
# Tunes across a cluster, in as many allocations as the budget takes:
#     sbatch scripts/tune.slurm RESULTS --schema cmcs-2row --budget 12h
# cmcs must be built with --features mpi. Only the first node needs to see RESULTS and the training files.
#SBATCH --job-name=cmcs-tune
#SBATCH --nodes=4
#SBATCH --ntasks-per-node=1
#SBATCH --cpus-per-task=16
#SBATCH --time=04:00:00
#SBATCH --requeue
#SBATCH --signal=B:USR1@120
#SBATCH --open-mode=append
set -u
results=${1:?give a folder for the results, then the options of cmcs tune}
shift
most_restarts=20

if [ -f "$results/checkpoint.json" ]; then
    set -- --resume "$results"
else
    set -- --out "$results" "$@"
fi

mpirun --bind-to none cmcs tune --backend mpi --threads "$SLURM_CPUS_PER_TASK" "$@" &
launcher=$!
# Slurm's warning that time is nearly up. However the ranks end, the checkpoint is whole.
is_cut_short=false
trap 'is_cut_short=true; kill -TERM "$launcher"; wait "$launcher"' USR1
wait "$launcher"
status=$?

# Exit 1 and 2 are errors that a new start would repeat. Higher ones mean that a rank was lost.
if { $is_cut_short || [ "$status" -gt 2 ]; } && [ "${SLURM_RESTART_COUNT:-0}" -lt "$most_restarts" ]; then
    scontrol requeue "$SLURM_JOB_ID"
fi
exit "$status"

#!/usr/bin/env bash
# Tunes across a cluster, in as many allocations as the budget takes:
#     sbatch scripts/tune.slurm RESULTS --schema cmcs-2row --budget 12h
# cmcs must be built with --features mpi. RESULTS and the training files must be on a disk that all nodes share,
# since each allocation may begin on another node.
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
restarts=${SLURM_RESTART_COUNT:-0}

fail() {
    echo "error: $1" >&2
    exit 2
}

for program in cmcs mpirun; do
    command -v "$program" > /dev/null || fail "$program is not on the PATH of this job"
done
if [ "$restarts" -gt 0 ] && [ ! -d "$results" ]; then
    fail "$results is not visible on $(hostname); keep it on a disk that all nodes share"
fi
mkdir -p "$results" || fail "cannot make $results"

if [ -f "$results/checkpoint.json" ]; then
    # These may change between allocations. The checkpoint fixes the others.
    options=(--resume "$results") fixed=() is_kept=false
    for word in "$@"; do
        case ${word%%=*} in
            --budget | --threads | --simd | --no-check | --files-in) is_kept=true ;;
            --*) is_kept=false ;;
        esac
        if $is_kept; then options+=("$word"); else fixed+=("$word"); fi
    done
    [ ${#fixed[@]} -eq 0 ] || echo "resuming $results, whose checkpoint takes the place of: ${fixed[*]}" >&2
else
    options=(--out "$results" "$@")
fi
[[ " ${options[*]}" == *" --threads"* ]] || options+=(--threads "${SLURM_CPUS_PER_TASK:-1}")

checkpoint() { cksum "$results/checkpoint.json" 2> /dev/null; }
at_start=$(checkpoint)

mpirun --bind-to none cmcs tune --backend mpi "${options[@]}" &
launcher=$!
# Slurm's warning that time is nearly up. However the ranks end, the checkpoint is whole.
is_cut_short=false
trap 'is_cut_short=true; kill -TERM "$launcher"' USR1
wait "$launcher"
status=$?
if $is_cut_short; then
    wait "$launcher"
    status=$?
fi

# A rank that a signal killed is worth another try, but only if this allocation got somewhere. 130 is an interruption.
has_lost_a_rank=false
if [ "$status" -gt 128 ] && [ "$status" -ne 130 ] && [ "$(checkpoint)" != "$at_start" ]; then
    has_lost_a_rank=true
fi
if { $is_cut_short || $has_lost_a_rank; } && [ "$restarts" -lt "$most_restarts" ]; then
    scontrol requeue "$SLURM_JOB_ID"
fi
exit "$status"

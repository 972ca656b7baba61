#!/bin/sh
# Beside a running Slurm: submits a run, kills its first task inside a shard, and resumes.
# Usage: kill-a-task.sh RUN_FOLDER TOOL_DLL FLAG...
set -eu
exec 2>&1
run=$1 tool=$2
shift 2

deadline=$(($(date +%s) + 300))
pause() {
  [ "$(date +%s)" -lt $deadline ] || { squeue; tail "$run"/cluster/*.log; exit 1; }
  sleep "$1"
}
drain() { while [ -n "$(squeue --noheader)" ]; do pause 0.3; done; }

dotnet "$tool" cluster submit -o "$run" --partition main --max-tasks 2 "$@"
while [ ! -e "$run/checkpoints/0000.checkpoint" ]; do pause 0.02; done
scancel --signal=KILL --full 1_0
drain
dotnet "$tool" cluster status "$run"
dotnet "$tool" cluster resume "$run"
drain
dotnet "$tool" cluster status "$run"

#!/bin/sh
# In a mount namespace of its own: fills a small disk under a run, frees it, resumes, and copies the run to FOLDER/run.
# Usage: full-disk.sh FOLDER TOOL_DLL FLAG...
set -eu
exec 2>&1
folder=$1 tool=$2
shift 2
disk=$folder/disk
mkdir "$disk"
mount -t tmpfs -o size=32m none "$disk"

dotnet "$tool" run -o "$disk/run" --threads 1 "$@" &
run=$!
while [ ! -e "$disk/run/checkpoints/0000.checkpoint" ] && kill -0 $run; do sleep 0.01; done
# The run frees an old checkpoint with each new one, so the disk is topped up until the run has stopped.
while kill -0 $run 2>/dev/null && [ "$(ps -o state= -p $run)" != Z ]; do cat /dev/zero >> "$disk/ballast" 2>/dev/null || true; done
wait $run || echo "first exit code $?"

rm "$disk/ballast"
dotnet "$tool" run -o "$disk/run" --resume
cp -R "$disk/run" "$folder/run"

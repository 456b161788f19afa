#!/bin/sh
# The harness, in single precision, reads the restart file of format 1 whole and goes on from it.
set -eu
harness=$1 stored=../data/format-1
scratch=$(mktemp -d)
trap 'rm -r "$scratch"' EXIT

for last_step in 4 8; do
    printf '&harness_nml last_step=%s, restart_from="%s", restart_to="%s" /\n' \
        "$last_step" "$stored/restart" "$scratch/$last_step" > "$scratch/nml"
    "$harness" "$stored" default "$scratch/nml" > "$scratch/log"
done
cmp "$stored/restart" "$scratch/4"
if cmp -s "$stored/restart" "$scratch/8"; then exit 1; fi
echo "$harness: a stored restart file is read whole"

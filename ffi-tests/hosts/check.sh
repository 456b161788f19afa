#!/bin/sh
# What the adapters read from a host's run folder, and write to standard error.
# Arguments: the folder of the test programs, and that of the data.
set -eu
programs=$(realpath "$1")
data=$(realpath "$2")
log=$programs/errors.txt
cd "$(dirname "$0")/run"

expect() {
    grep -q "$1" "$log" || { echo "FAILED: standard error lacks: $1"; cat "$log"; exit 1; }
}

for host in wrf ifs gem gem53 ufs cam; do
    "$programs/${host}_tests" "$data" namelist
done

# WRF ignores errors, so a namelist that cannot be served must leave it its own scheme, and say so.
FOEHN_NAMELIST=missing.nml "$programs/wrf_tests" "$data" fallback 2> "$log"
expect "missing.nml cannot be read.*using the preset wrf"
FOEHN_NAMELIST=fort.4 "$programs/wrf_tests" "$data" fallback 2> "$log"
expect "this host lacks an input of the preset in foehn_nml.*using the preset wrf"

# Of 150 faults the first ten are written, then that the rest are not, and the hundredth.
"$programs/wrf_tests" "$data" faults 2> "$log"
expect "^foehn: bl_gwdo_run, fault 1: sso_stddev, column 20: value NaN"
expect "^foehn: bl_gwdo_run, fault 100: "
test "$(wc -l < "$log")" -eq 12

cd ..
for fault in "ifs:GWDRAG, fault 1: t, column 7" "gem:sgo16flx, fault 1: u, column 9" "gem53:sgo16flx, fault 1: u, column 9" \
    "ufs:foehn_ufs_drag, fault .*: sso_stddev, column 4" "cam:foehn_cam_drag, fault 1: sso_stddev, column 6"; do
    "$programs/${fault%%:*}_tests" "$data" > /dev/null 2> "$log"
    expect "^foehn: ${fault#*:}"
done

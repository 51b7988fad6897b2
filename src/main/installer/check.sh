# shellcheck shell=bash disable=SC2034,SC2154
# The installer's check of the staged plugin against stock LAMMPS. It sets atoms and gain.

check_plugin() {
  local advice='Give the very source that this LAMMPS was built from. If you have, please report this.' differences
  cp "$here/check.in" "$work"
  run_lmp '' -in check.in -log none -var name stock >"$work/stock.out" ||
    fail_with "$work/stock.out" "$lmp cannot run the small input, even without the plugin."
  run_lmp "$work/stage" -in check.in -log none -var name flag -sf meshbasis >"$work/flag.out" ||
    fail_with "$work/flag.out" 'The small input fails with the plugin.' "$advice"
  if grep -q 'WARNING.*[Mm]eshbasis' "$work/flag.out" ||
    [ "$(grep -c '^Meshbasis: optimal split.*pair loop in' "$work/flag.out")" != "$(grep -c '^Loop time' "$work/stock.out")" ]; then
    fail_with "$work/flag.out" 'The plugin does not take over the small input.' "$advice"
  fi
  differences=$(paste "$work/stock.results" "$work/flag.results" | LC_ALL=C awk -f "$here/compare.awk") ||
    fail "The small input gives other results with the flag than without it:" "$differences" "$advice"
  read -r atoms gain < <(grep -h '^Loop time' "$work/stock.out" "$work/flag.out" |
    LC_ALL=C awk '{ seconds[NR] = $4; atoms = $12 } END { printf "%d %.1f\n", atoms, seconds[NR / 2] / seconds[NR] }')
}

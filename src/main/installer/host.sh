# shellcheck shell=bash disable=SC2034,SC2154
# The installer's questions to LAMMPS. They set release, standard, mpi, mpi_library, sizes, fft, strings and plugin.

# run_lmp PLUGINS ARGUMENT... runs it in the working folder on one thread, with the plugins of that folder alone.
run_lmp() (
  cd "$work" || exit
  unset MESHBASIS_URL
  LAMMPS_PLUGIN_PATH=$1 OMP_NUM_THREADS=1 "$lmp" "${@:2}" </dev/null 2>&1
)

find_lmp() {
  local name names=("$lmp")
  [ "$lmp" != lmp ] || names+=(lmp_mpi lmp_serial)
  [[ $lmp != */* ]] || names=("$(absolute "$lmp")")
  for name in "${names[@]}"; do
    if name=$(type -P "$name") && [ -f "$name" ]; then
      lmp=$(absolute "$name")
      return
    fi
  done
  fail "There is no program $lmp. Activate LAMMPS's environment or load its module, or give its path with --lmp."
}

read_help() {
  find_lmp
  run_lmp '' -h >"$work/help" || true
  release=$(sed -n '/Massively Parallel Simulator - /{s/.*Simulator - //p;q;}' "$work/help")
  [ -n "$release" ] || fail_with "$work/help" "$lmp -h does not answer as LAMMPS does." \
    "Load the modules that it needs. If it runs only within a job, run this installer within one."
  standard=$(sed -n 's/^C++ standard: C++\(2[0-9]\).*/\1/p' "$work/help")
  local packages
  packages=" $(sed -n '/^Installed packages/,/^List of/p' "$work/help" | tr '\n' ' ') "
  [[ $packages = *' PLUGIN '* ]] || fail "LAMMPS $release at $lmp lacks the package PLUGIN, so it can load no plugin." \
    "Take one that has it, such as conda-forge's, or build yours with -DPKG_PLUGIN=on." \
    "docs/lammps.md also says how to compile the styles into LAMMPS."
  [[ $packages = *' KSPACE '* ]] || fail "LAMMPS $release at $lmp lacks the package KSPACE, so it has no Ewald sum to speed up." \
    "Take one that has it, or build yours with -DPKG_KSPACE=on."
}

fact() {
  sed -n "/^host $1=/{s/^[^=]*=//p;q;}" "$work/facts"
}

# Older releases do not tell all of this in their help, and lmp may be a script, so a small plugin asks from within.
describe_host() {
  mkdir "$work/describe"
  compile_small describe "$work/describe/describeplugin.so"
  : >"$work/empty.in"
  run_lmp "$work/describe" -in empty.in -log none >"$work/facts" || true
  [ -n "$(fact plugin)" ] || fail_with "$work/facts" "$lmp does not load a plugin that $compiler has built." \
    "If it names GLIBCXX, set CXX to the compiler that built LAMMPS, which is$(sed -n 's/^Compiler://p' "$work/help")." \
    "If ${TMPDIR:-/tmp} allows no programs, set TMPDIR. A LAMMPS from before 2022 loads no plugins by itself."
  [ -n "$(fact release)" ] || fail "$lmp shows its plugins none of its symbols. Build it with -DBUILD_SHARED_LIBS=on."
  release=$(fact release) mpi=$(fact mpi) mpi_library=$(fact mpi_library) sizes=$(fact sizes) fft=$(fact fft)
  strings=$(fact strings) plugin=$(fact plugin)
}

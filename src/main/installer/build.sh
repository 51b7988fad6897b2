# shellcheck shell=bash disable=SC2154
# The installer's tools, and its builds. The plugin and its loader go into the folder stage.

find_compiler() {
  local name names=("$(dirname "$lmp")"/*-conda-linux-gnu-c++ c++ g++ clang++)
  ! grep -q '^Compiler: Clang' "$work/help" || names=(clang++ "${names[@]}")
  if [ -n "${CXX:-}" ]; then
    read -r -a cxx <<<"$CXX"
    type -P "${cxx[0]}" >/dev/null || fail "CXX names $CXX, and there is no such C++ compiler. Set it to GCC or Clang, or unset it."
    compiler=$CXX
    return
  fi
  for name in "${names[@]}"; do
    compiler=$(type -P "$name") && cxx=("$compiler") && return
  done
  fail "There is no C++ compiler. Load a module with GCC or Clang, or install one: conda install -c conda-forge cxx-compiler," \
    "or apt install g++. CXX may name it."
}

find_tools() {
  find_compiler
  # A module's CPATH would put its own mpi.h, or another LAMMPS's headers, before those that are chosen here.
  [ -z "${CPATH:-}" ] || export CPLUS_INCLUDE_PATH=$CPATH${CPLUS_INCLUDE_PATH:+:$CPLUS_INCLUDE_PATH}
  unset CPATH
  [[ $(cmake --version 2>/dev/null) =~ version\ (3\.(1[6-9]|[2-9][0-9])|[4-9]|[1-9][0-9]) ]] ||
    fail "This needs CMake 3.16 or later. Load its module, or install it: conda install -c conda-forge cmake, or pip install cmake."
  generator=Ninja
  type -P ninja >/dev/null || generator='Unix Makefiles'
  type -P ninja >/dev/null || type -P make >/dev/null ||
    fail "CMake needs make or ninja. Install one: conda install -c conda-forge ninja, or pip install ninja."
}

# compile_small NAME OUTPUT builds one of the two plugins that fit any LAMMPS. Their symbols must not displace a real one's.
compile_small() {
  local shared=$root/src/main/lammps/plugin
  "${cxx[@]}" -std=c++11 -O1 -shared -fPIC -fvisibility=hidden -I"$shared" "$here/$1.cpp" "$here/host.cpp" "$shared/meshbasis_image.cpp" \
    -Wl,-z,nodelete -ldl -o "$2" >"$work/compiling" 2>&1 ||
    fail_with "$work/compiling" "$compiler cannot build a small C++ plugin. Set CXX to a C++ compiler that works: GCC or Clang."
}

# Prints the family of the mpi.h in that folder, as host.cpp names them.
mpi_family_in() {
  local macros
  macros=$("${cxx[@]}" -x c++ -E -dM -DMPICH_SKIP_MPICXX -DOMPI_SKIP_MPICXX -isystem "$1" - <<<'#include <mpi.h>' 2>/dev/null) || return 0
  case $macros in
  *'#define OPEN_MPI '*) echo openmpi ;;
  *'#define MPICH_'[NV]*) echo mpich ;;
  *) echo othermpi ;;
  esac
}

# The headers beside the very library that LAMMPS has loaded come first. Intel's MPI keeps that one folder deeper.
mpi_folders() {
  local library wrapper
  [ -z "${MPI_HOME:-}" ] || echo "$MPI_HOME/include"
  library=$(dirname "$(readlink -f "$mpi_library")")
  printf '%s\n' "$library"/{../include,../../include,"$mpi/include"}
  for wrapper in "$(dirname "$lmp")/mpicxx" "mpicxx.$mpi" mpicxx mpiicpx; do
    { "$wrapper" -show 2>/dev/null || true; } | tr ' ' '\n' | tr -d '"' | sed -n 's/^-I//p'
  done
}

find_mpi_headers() {
  local folder family others=''
  mpi_headers=''
  [ "$mpi" != nompi ] || return 0
  while IFS= read -r folder; do
    [ -e "$folder/mpi.h" ] || continue
    family=$(mpi_family_in "$folder")
    if [ "$family" = "$mpi" ]; then
      mpi_headers=$(cd "$folder" && pwd -P)
      return
    fi
    others=" With $folder, $compiler finds that of another MPI${family:+, $family}."
  done < <(mpi_folders)
  fail "LAMMPS uses the MPI in $mpi_library ($mpi), and there is no mpi.h for it.$others" \
    "Load that MPI's module or install its headers, or set MPI_HOME to the folder that holds its include/." \
    "CXX should name a plain compiler, and no wrapper of another MPI."
}

build_plugin() {
  local cores flags=${CXXFLAGS:-} options=("-DLAMMPS_SOURCE_DIR=$headers" "-DLAMMPS_SIZES=$sizes" "-DLAMMPS_STANDARD=${standard:-17}")
  [ "$mpi" != nompi ] || options+=(-DBUILD_MPI=off)
  [ "$fft" != single ] || options+=(-DFFT_SINGLE=on)
  [ "$of_source" = "$release" ] || options+=("-DMESHBASIS_RELEASE=$release")
  [ "$strings" != oldgnu ] || flags+=' -D_GLIBCXX_USE_CXX11_ABI=0'
  [ "$strings" != llvm ] || flags+=' -stdlib=libc++'
  # A login node's cores are shared with others.
  cores=$(getconf _NPROCESSORS_ONLN)
  CXX=$compiler CXXFLAGS=$flags cmake -S "$root/src/main/lammps" -B "$work/build" -G "$generator" "${options[@]}" \
    "-DMESHBASIS_MPI_HEADERS=$mpi_headers" "-DCMAKE_INCLUDE_PATH=$(dirname "$lmp")/../include" >"$work/building" 2>&1 ||
    fail_with "$work/building" "CMake cannot prepare the build with $compiler. Set CXX to the compiler that built LAMMPS."
  cmake --build "$work/build" -j "${CMAKE_BUILD_PARALLEL_LEVEL:-$((cores < 8 ? cores : 8))}" >>"$work/building" 2>&1 ||
    fail_with "$work/building" "The plugin does not compile with $compiler against the source of LAMMPS $of_source." \
      "It needs the whole source, a GCC or Clang with C++17, and one of the releases that docs/lammps.md names."
  mkdir -p "$work/stage/meshbasis-plugins"
  cp "$work/build/meshbasisplugin.so" "$work/stage/meshbasis-plugins/$plugin"
  compile_small loader "$work/stage/meshbasisplugin.so"
}

# shellcheck shell=bash disable=SC2154
# The installer's way to LAMMPS's headers. It sets headers to their src folder.

# The site has lammps-22Jul2025_update4.tar.gz, and a name without an update may stand for the last one.
download_source() {
  local site=${MESHBASIS_LAMMPS_SITE:-https://download.lammps.org/tars} version=${release%% - *} name names tag
  version=${version// /}
  case $release in
  *' - Update '*) names=("${version}_update${release##* }" "$version") tag=stable_${names[0]} ;;
  *' - '*) fail "LAMMPS $release is no release, so its source cannot be downloaded. Give the tree that it was built from with --source." ;;
  *) names=("$version") tag="stable_$version or patch_$version" ;;
  esac
  source=$work/lammps.tar.gz
  for name in "${names[@]}"; do
    echo "Downloading ${site%/}/lammps-$name.tar.gz"
    cmake "-DURL=${site%/}/lammps-$name.tar.gz" "-DFILE=$source" -P "$here/download.cmake" 2>"$work/download" && return
  done
  fail "The source cannot be downloaded: $(sed -n 's/^ *cause: //p' "$work/download")" \
    "Fetch it on another machine, from that address or as the tag $tag of github.com/lammps/lammps," \
    "and give the archive with --source."
}

# A LAMMPS that has been installed keeps some of its headers, but not those of its packages.
find_headers() {
  local found=() file
  while IFS= read -r -d '' file; do
    file=${file%/KSPACE/pppm.h}
    [[ ! -e $file/version.h || ! -e $file/lammps.h ]] || found+=("$file")
  done < <(find -H "$1" -maxdepth 5 -path '*/KSPACE/pppm.h' -print0 2>/dev/null)
  [ ${#found[@]} -gt 0 ] || fail "$source does not hold LAMMPS's source, which has src/version.h and src/KSPACE/pppm.h." \
    "Give that of LAMMPS $release with --source, or leave --source out to download it."
  [ ${#found[@]} = 1 ] || fail "$source holds several sources of LAMMPS. Give one of these with --source:" "${found[@]}"
  headers=${found[0]}
}

defined() {
  sed -n "s/^#define LAMMPS_$1 \"\(.*\)\".*/\1/p" "$headers/version.h"
}

# The updates of one stable release mostly have the same classes. The plugin probes those as it loads, and the check
# runs its styles. A development version may differ in anything.
compare_releases() {
  local version update stable='^[^-]*( - Update [0-9]+)?$'
  version=$(defined VERSION) update=$(defined UPDATE)
  of_source=$version${update:+ - $update}
  [ "$of_source" != "$release" ] || return 0
  [[ $version = "${release%% - *}" && $release =~ $stable && $of_source =~ $stable ]] ||
    fail "The source is that of LAMMPS $of_source, but $lmp is $release." \
      "Give its own with --source, or leave --source out to download it."
  echo "The source is that of $of_source, which is another update. It is taken only if the plugin finds LAMMPS's classes"
  echo "as it expects them, and passes its check. This LAMMPS's own source is safer."
}

find_source() {
  [ -n "$source" ] || download_source
  [ -e "$source" ] || fail "There is no folder or archive $source. Give LAMMPS's source with --source, or leave that out to download it."
  if [ -d "$source" ]; then
    find_headers "$source"
  else
    mkdir "$work/source"
    (cd "$work/source" && cmake -E tar xf "$source" '*.h*') >"$work/unpacking" 2>&1 ||
      fail "$source cannot be unpacked: it is cut short, or is no archive of LAMMPS's source, or ${TMPDIR:-/tmp} is full." \
        "Give a tar or zip archive of LAMMPS $release, or its folder, with --source."
    find_headers "$work/source"
  fi
  compare_releases
}

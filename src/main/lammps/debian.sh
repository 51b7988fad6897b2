# shellcheck shell=bash
# What the build scripts share: Debian's packages, and its source of LAMMPS.

require_packages() {
  dpkg -s "$@" >/dev/null 2>&1 && return
  if [ "$(id -u)" != 0 ]; then
    echo "This needs Debian with these packages: sudo apt-get install $*" >&2
    exit 1
  fi
  apt-get update -qq
  DEBIAN_FRONTEND=noninteractive apt-get install -y -qq "$@"
}

# apt-get on a configuration in the current folder, which leaves the machine's alone.
private_apt() {
  apt-get -qq -o "Dir::Etc::SourceList=$PWD/sources.list" -o Dir::Etc::SourceParts=/dev/null \
    -o "Dir::State::Lists=$PWD/lists" -o "Dir::Cache=$PWD" -o "APT::Sandbox::User=$(id -un)" "$@"
}

# Fetches the index of source packages from the machine's own mirror: for the suite given, or else for the machine's.
index_sources() {
  # shellcheck disable=SC2016 # apt expands these.
  local format='deb-src [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $(REPO_URI) '${1:-'$(RELEASE)'}' main'
  local query=(apt-get indextargets --format "$format" 'Identifier: Packages' 'Label: Debian' 'Component: main')
  [ -n "$("${query[@]}")" ] || apt-get update -qq
  mkdir -p lists/partial
  "${query[@]}" | sort -u >sources.list
  private_apt update
}

# A mirror may serve the upstream archive alone, so apt's status says nothing and the index's checksum decides.
download_lammps() {
  local entry version sum archive
  index_sources "$1" || return
  entry=$(/usr/lib/apt/apt-helper cat-file lists/*Sources* | sed -n '/^Package: lammps$/,/^$/p') || return
  read -r version sum archive < <(awk '/^Version:/ { version = $2 }
    length($1) == 64 && $3 ~ /\.orig\.tar\.[a-z]+$/ { print version, $1, $3 }' <<<"$entry" | sort -V | tail -n 1) || return
  private_apt source --download-only "lammps=$version" 2>/dev/null || true
  sha256sum --quiet --check <<<"$sum  $archive"
}

# unpack_lammps SUITE FOLDER [OPTIONS OF TAR] puts that suite's LAMMPS into FOLDER/source, unless it is there.
# Status 3 means that it cannot be downloaded.
unpack_lammps() {
  local suite=$1 kept=$2
  shift 2
  [ ! -e "$kept/source/unpacked" ] || return 0
  rm -rf "$kept"
  mkdir -p "$kept/apt" "$kept/archive"
  if ! (cd "$kept/apt" && download_lammps "$suite"); then
    echo "The source of LAMMPS cannot be downloaded from Debian's suite $suite." >&2
    return 3
  fi
  tar -xf "$kept"/apt/lammps_*.orig.tar.* -C "$kept/archive" "$@" &&
    mv "$(dirname "$(find "$kept/archive" -maxdepth 2 -type d -name cmake)")" "$kept/source" &&
    rm -rf "$kept/apt" "$kept/archive" &&
    touch "$kept/source/unpacked"
}

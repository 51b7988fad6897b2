# shellcheck shell=bash
# What the two build scripts share: Debian's packages, and its source of LAMMPS.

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

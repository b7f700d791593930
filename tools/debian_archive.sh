# Reaches the Debian archive that this system installs from, without changing the system. For `source`.

debian_release() {
  (. /etc/os-release && echo "$VERSION_CODENAME")
}

debian_mirror() {
  # shellcheck disable=SC2016  # apt expands it
  apt-get indextargets --format '$(REPO_URI)' 'Origin: Debian' "Codename: $(debian_release)" | sed -n 1p | grep . ||
    { echo "This needs Debian, and apt's lists: run apt-get update" >&2 && return 1; }
}

# private_apt FOLDER deb|deb-src ARCHITECTURE ARGUMENT...
# Runs apt-get with its lists and downloads in FOLDER, as if no package were installed.
private_apt() {
  local folder=$1 mirror
  local apt=(apt-get -qq -o "Dir::Etc::SourceList=$folder/sources.list" -o Dir::Etc::SourceParts=-
    -o "Dir::State::Lists=$folder/lists" -o "Dir::State::status=$folder/status" -o "Dir::Cache=$folder"
    -o "APT::Architecture=$3" -o "APT::Architectures=$3" -o "APT::Sandbox::User=$(id -un)")
  mirror=$(debian_mirror)
  mkdir -p "$folder"/{lists,archives}/partial
  : >"$folder/status"
  echo "$2 $mirror $(debian_release) main" >"$folder/sources.list"
  "${apt[@]}" update
  "${apt[@]}" "${@:4}"
}

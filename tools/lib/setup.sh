# shellcheck shell=bash
# What the scripts in tools/ share: installing packages, and building. All of it reports to
# standard error, so that a script's standard output is the program's alone.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)

build_packages=(g++ cmake ninja-build pkg-config libboost-program-options-dev libeigen3-dev libfmt-dev
  libpugixml-dev libre2-dev libutf8proc-dev libz3-dev nlohmann-json3-dev zlib1g-dev)
# shellcheck disable=SC2034 # for the scripts that source this one
test_packages=(catch2 git parallel python3 python3-nltk)
# shellcheck disable=SC2034 # to build the Python module, and to test it
module_packages=(pybind11-dev python3-dev)
# shellcheck disable=SC2034
module_test_packages=(mypy python3-distributed python3-pandas python3-pytest)

# Paths within the checkout become relative, so that a copy of it, such as pip makes, finds the
# same objects in the cache.
if command -v ccache >/dev/null && [[ -z $(ccache --get-config base_dir) ]]; then
  export CCACHE_BASEDIR=$root
fi

fail() {
  echo "$(basename "$0"): $*" >&2
  exit 2
}

is_installed() {
  [[ $(dpkg-query --show --showformat='${db:Status-Status} ' "$1" 2>/dev/null) =~ (^| )installed ]]
}

# install_missing PACKAGE...
install_missing() {
  if ! command -v apt-get >/dev/null; then
    # They may well be there under other names, so they are named only if the build fails.
    unchecked_packages+=("$@")
    return
  fi
  local package missing=() as_root=()
  for package; do
    is_installed "$package" || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  if ((EUID != 0)); then
    command -v sudo >/dev/null || fail "ask an administrator to run: apt-get install ${missing[*]}"
    as_root=(sudo)
  fi
  echo "Installing the missing Debian packages: ${missing[*]}" >&2
  # One unreachable source need not stop the installation.
  "${as_root[@]}" apt-get -qq update >&2 </dev/null || true
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get -qq install --yes --no-install-recommends "${missing[@]}" >&2 </dev/null ||
    fail "could not install ${missing[*]}"
}
unchecked_packages=()

# The Python that Debian's packages are for, which need not be the first on the PATH.
system_python() {
  if command -v apt-get >/dev/null; then
    echo /usr/bin/python3
  else
    command -v python3
  fi
}

# Puts ruff on the PATH. Debian 12 has none, so it comes from conda-forge or else from pip, at a
# fixed version since the layout that it asks for changes.
install_ruff() {
  local version=0.16.9
  local folder=${XDG_CACHE_HOME:-$HOME/.cache}/propgram/ruff-$version
  PATH=$folder/bin:$PATH
  [[ $(ruff --version 2>/dev/null) != "ruff $version" ]] || return 0
  echo "Installing ruff $version in $folder" >&2
  if command -v micromamba >/dev/null; then
    micromamba create --quiet --yes --prefix "$folder" --channel conda-forge "ruff=$version" \
      >&2 </dev/null && return
  fi
  install_missing python3-venv
  { python3 -m venv --clear "$folder" && "$folder/bin/pip" install --quiet "ruff==$version"; } >&2 ||
    fail "could not install ruff $version with micromamba or pip: put it on the PATH"
}

# Puts the packages of package-lock.json in node_modules/. A Node from elsewhere than Debian will do.
install_node_modules() {
  command -v node >/dev/null || install_missing nodejs
  command -v npm >/dev/null || install_missing npm
  command -v npm >/dev/null || fail "install Node.js 18.18 or later, with npm"
  local installed=$root/node_modules/.installed-lock.json
  ! cmp --silent "$root/package-lock.json" "$installed" || return 0
  echo "Installing the packages of package-lock.json in node_modules/" >&2
  (cd "$root" && npm ci --ignore-scripts --no-audit --no-fund --loglevel=error) >&2 </dev/null ||
    fail "npm could not install them"
  cp "$root/package-lock.json" "$installed"
}

# configure PRESET [CMAKE_OPTION...]
configure() {
  local log
  log=$(cd "$root" && cmake --preset "$@" 2>&1) && return
  echo "$log" >&2
  ((${#unchecked_packages[@]} == 0)) ||
    fail "install what your system has for these Debian packages: ${unchecked_packages[*]}"
  fail "CMake could not set up the build"
}

# compile FOLDER [TARGET...]: silent where there is nothing to do.
compile() {
  local folder=$root/$1 jobs
  shift
  jobs=$(getconf _NPROCESSORS_ONLN)
  ninja -C "$folder" -j "$jobs" "$@" </dev/null |
    sed --unbuffered -E '/^ninja: (Entering directory|no work to do)|Re-checking globbed/d' >&2
  ((PIPESTATUS[0] == 0)) || fail "the build failed"
}

# Leaves build/propgram up to date.
build_program() {
  install_missing "${build_packages[@]}"
  [[ -f $root/build/build.ninja ]] || configure release -DPROPGRAM_TESTS=OFF
  compile build propgram_cli
}

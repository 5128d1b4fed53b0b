# shellcheck shell=bash
# Installs the Python package as users do, and tries it. Each try builds what is committed in a
# repository, and leaves no build folder.

# shellcheck source=tools/lib/setup.sh
source "$(dirname "${BASH_SOURCE[0]}")/setup.sh"

# Sets `pip_environment` and `pip_options` so that pip finds the build tools. Debian 12 has no
# scikit-build-core, so without an index they come from conda-forge.
find_build_tools() {
  local python=$1 scratch=$2
  pip_environment=() pip_options=()
  if "$python" -m pip download --quiet --no-deps --retries 0 --timeout 5 --dest "$scratch" \
    scikit-build-core >/dev/null 2>&1; then
    return
  fi
  local version tools packages
  version=$("$python" -c 'import sysconfig; print(sysconfig.get_python_version())')
  tools=${XDG_CACHE_HOME:-$HOME/.cache}/propgram/python-$version-build-tools
  packages=$tools/lib/python$version/site-packages
  if [[ ! -d $packages/scikit_build_core || ! -d $packages/pybind11 ]]; then
    command -v micromamba >/dev/null ||
      fail "pip reaches no index, and there is no micromamba to get scikit-build-core with"
    echo "Installing scikit-build-core and pybind11 in $tools" >&2
    micromamba create --quiet --yes --prefix "$tools" --channel conda-forge "python=$version" \
      scikit-build-core pybind11 >&2 </dev/null || fail "micromamba could not install them"
  fi
  pip_environment=("PYTHONPATH=$packages")
  pip_options=(--no-build-isolation --no-index)
}

# build_with_pip VENV PIP_COMMAND ARGUMENT...: for a source in a folder of TMPDIR. With the build
# folder inside the source, and paths made relative, ccache knows the objects of the release preset.
build_with_pip() {
  local venv=$1 command=$2 log=$1/build.log
  shift 2
  find_build_tools "$venv/bin/python" "$venv/downloads"
  if command -v ccache >/dev/null && [[ $(ccache --get-config base_dir) != / ]]; then
    pip_environment+=("CCACHE_BASEDIR=$(realpath "${TMPDIR:-/tmp}")")
  fi
  # The compiler would be called by the name that Python was built with, which ccache tells apart.
  env "${pip_environment[@]}" SKBUILD_BUILD_DIR=build "CXX=${CXX:-c++}" \
    "CMAKE_BUILD_PARALLEL_LEVEL=$(getconf _NPROCESSORS_ONLN)" \
    "CMAKE_ARGS=-DPROPGRAM_WERROR=${PROPGRAM_WERROR:-OFF} ${CMAKE_ARGS:-}" \
    "$venv/bin/python" -m pip "$command" --verbose "${pip_options[@]}" "$@" >"$log" 2>&1 && return
  cat "$log" >&2
  fail "pip $command failed"
}

# keep_only_sdist VENV SOURCE: leaves what an sdist holds, since wheels are built from one.
keep_only_sdist() {
  local venv=$1 source=$2 tools=$1/sdist-tools
  find_build_tools "$venv/bin/python" "$venv/downloads"
  if ((${#pip_environment[@]} == 0)); then
    "$venv/bin/python" -m pip install --quiet --target "$tools" scikit-build-core >&2 ||
      fail "pip could not install scikit-build-core"
    pip_environment=("PYTHONPATH=$tools")
  fi
  (cd "$source" && env "${pip_environment[@]}" "$venv/bin/python" -c \
    'import sys, scikit_build_core.build as build; build.build_sdist(sys.argv[1])' "$venv/sdist") ||
    fail "could not make a source distribution"
  find "$source" -mindepth 1 -delete
  tar --extract --file "$venv"/sdist/*.tar.gz --directory "$source" --strip-components 1
}

make_venv() {
  install_missing "${build_packages[@]}" git python3-dev python3-venv
  "$(system_python)" -m venv --clear "$1" || fail "could not make a virtual environment in $1"
}

# check_python_package VENV SOURCE_GIT_REPO: the module, the command and `python -m` must agree.
check_python_package() {
  local venv=$1
  git -C "$2" show HEAD:treebanks/french.conllu >"$venv/french.conllu" ||
    fail "$2 has no sample treebank"
  (cd "$venv" && bin/python -I -) <<'END' || fail "the Python package in $venv does not work"
import json, pathlib, subprocess, sys
import propgram

package = pathlib.Path(propgram.__file__).resolve().parent
assert package.is_relative_to(pathlib.Path.cwd()), package
assert (package / "py.typed").exists() and (package / "_core.pyi").exists()
assert pathlib.Path("bin/propgram").read_bytes().startswith(b"\x7fELF")

columns = propgram.Grammar.load("ud-french").score("french.conllu")
rows = [dict(zip(columns, values)) for values in zip(*columns.values())]
assert len(rows) == 80 and sum(columns["violated"]) > 0, columns
for command in ["bin/propgram"], [sys.executable, "-I", "-m", "propgram"]:
    score = [*command, "score", "-g", "ud-french", "french.conllu", "--format", "jsonl"]
    assert [json.loads(line) for line in subprocess.check_output(score).splitlines()] == rows
print(f"propgram {propgram.__version__} has scored {len(rows)} trees, by module and by command")
END
}

# try_wheel SOURCE_GIT_REPO WORK_DIR
try_wheel() {
  local repository work clone
  repository=$(realpath "$1")
  work=$(realpath --canonicalize-missing "$2")/wheel
  make_venv "$work/venv"
  clone=$(mktemp --directory)
  (
    trap 'rm -rf "$clone"' EXIT
    git clone --quiet "$repository" "$clone" || fail "could not clone $repository"
    keep_only_sdist "$work/venv" "$clone"
    build_with_pip "$work/venv" wheel --no-deps --wheel-dir "$work" "$clone"
  ) || exit
  "$work/venv/bin/pip" install --quiet --no-index "$work"/propgram-*.whl >&2 ||
    fail "pip could not install the wheel"
  check_python_package "$work/venv" "$repository"
}

# try_pip_git SOURCE_GIT_REPO WORK_DIR
try_pip_git() {
  local repository work
  repository=$(realpath "$1")
  work=$(realpath --canonicalize-missing "$2")/pip-git
  make_venv "$work/venv"
  build_with_pip "$work/venv" install --no-cache-dir "git+file://$repository"
  check_python_package "$work/venv" "$repository"
}

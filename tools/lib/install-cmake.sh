# shellcheck shell=bash
# shellcheck disable=SC2154 # tools/test-install sets root, work, repository and clone
# The parts of tools/test-install that CMake builds. Each build is removed before its result is tried.

# Trees, pertinent instances and violated ones, for french-fig1 on the sample.
expected_figures='13 113 9'
sample=$root/treebanks/french.ptb
consumer=$root/tests/install/consumer

read -r -a cmake_options <<<"${CMAKE_ARGS:-}"
cmake_options=(-G Ninja -DCMAKE_BUILD_TYPE=Release "-DPROPGRAM_WERROR=${PROPGRAM_WERROR:-OFF}"
  "${cmake_options[@]}")

# Shows a command's output only if it fails.
quietly() {
  "$@" >"$work/log" 2>&1 && return
  cat "$work/log" >&2
  fail "this failed: $*"
}

# build_with_cmake SOURCE BUILD [CMAKE_OPTION...]
build_with_cmake() {
  quietly cmake -S "$1" -B "$2" "${cmake_options[@]}" "${@:3}"
  quietly cmake --build "$2" --parallel "$(getconf _NPROCESSORS_ONLN)"
}

# expect_figures WHOSE FIGURES
expect_figures() {
  [[ $2 == "$expected_figures" ]] || fail "$1 gives \"$2\", and not \"$expected_figures\""
}

# Leaves $work/moved, $work/staged and, where it can be made, the package in $work/package.
install_once() {
  [[ ! -d $work/moved ]] || return 0
  git clone --quiet "$repository" "$clone"
  build_with_cmake "$clone" "$clone/build"
  quietly cmake --install "$clone/build" --prefix "$work/first"
  DESTDIR=$work/staged quietly cmake --install "$clone/build" --prefix /opt/propgram
  if command -v dpkg-shlibdeps >/dev/null && command -v file >/dev/null; then
    (umask 077 && quietly cpack --config "$clone/build/CPackConfig.cmake" -B "$work/package")
  fi
  find "$clone" -mindepth 1 -delete
  mv "$work/first" "$work/moved"
}

# check_installation PREFIX
check_installation() {
  local program=$1/bin/propgram grammars=$1/share/propgram/grammars figures
  figures=$("$program" score -g french-fig1 "$sample" --format tsv | awk -F '\t' '
    NR == 1 { for (i = 1; i <= NF; i++) column[$i] = i; next }
    { pertinent += $column["pertinent"]; violated += $column["violated"] }
    END { print NR - 1, pertinent, violated }')
  expect_figures "$program" "$figures"
  # These read the installed grammars by their paths, with a lexicon and a snapshot.
  quietly "$program" test "$grammars"/{french,french-fig1,ud-french}.pgtest

  rm -rf "$work/consumer"
  build_with_cmake "$consumer" "$work/consumer" "-DCMAKE_PREFIX_PATH=$1"
  [[ $(ldd "$work/consumer/consumer") == *"=> $1/"* ]] || fail "find_package did not find $1"
  expect_figures "the library in $1" "$("$work/consumer/consumer" french-fig1 "$sample")"
}

# expect_files PREFIX PATH...
expect_files() {
  local path
  for path in "${@:2}"; do
    [[ -s $1/$path ]] || fail "$1 lacks $path"
  done
}

try_prefix() {
  install_once
  local prefix=$work/moved exports
  expect_files "$prefix" share/{man/man1/propgram.1,doc/propgram/{LICENSE,docs/reference/language.md}} \
    share/{bash-completion/completions/propgram,zsh/site-functions/_propgram} \
    share/propgram/editors/{vim/syntax/propgram.vim,vscode/propgram.tmLanguage.json}
  diff --recursive "$prefix" "$work/staged/opt/propgram" || fail "what is laid depends on the prefix"
  ! grep --recursive --files-with-matches --fixed-strings -e "$work" -e "$clone" "$prefix" ||
    fail "these files hold a path of the build"
  exports=$(find "$prefix" -name libpropgram.so -exec nm --dynamic --defined-only --demangle {} +)
  ! grep -Ev '^\w+ \w ([a-z ]+ for )?propgram::' <<<"$exports" || fail "the library exports these"
  check_installation "$prefix"
}

# expect_dependencies DEB FILE...: the package depends on each library that the files name.
expect_dependencies() {
  local depends libraries library
  depends=$(dpkg-deb --field "$1" Depends | tr , '\n' | awk '{ print $1 }')
  libraries=$(objdump --private-headers "${@:2}" | awk '$1 == "NEEDED" { print $2 }' | sort -u)
  [[ -n $libraries ]] || fail "found no library that $1 needs"
  for library in $libraries; do
    grep --quiet --line-regexp --fixed-strings "$depends" \
      <(dpkg-query --search "*/$library" | cut -d : -f 1) || fail "$1 does not ask for $library"
  done
}

try_deb() {
  command -v dpkg-shlibdeps >/dev/null || fail "the part deb needs Debian's dpkg-dev"
  install_once
  local packages=("$work"/package/propgram_*.deb) prefix=$work/root/usr
  local package=${packages[0]}
  dpkg-deb --extract "$package" "$work/root"
  quietly apt-get --simulate install "$package"
  expect_dependencies "$package" "$prefix/bin/propgram" "$(find "$prefix" -name libpropgram.so)"
  ! dpkg-deb --contents "$package" | grep -Ev '^(-rw-r--r--|[-d]rwxr-xr-x|lrwxrwxrwx) root/root ' ||
    fail "these have the wrong owner or permissions"
  expect_files "$prefix" share/{man/man1/propgram.1.gz,doc/propgram/copyright} \
    share/{bash-completion/completions/propgram,zsh/vendor-completions/_propgram} \
    share/vim/vimfiles/pack/propgram/start/propgram/syntax/propgram.vim
  check_installation "$prefix"
}

# commit_with_hook ARGS: tries to commit all that is in the working folder.
commit_with_hook() {
  cat >.pre-commit-config.yaml <<END
repos:
  - repo: $repository
    rev: $(git -C "$repository" rev-parse HEAD)
    hooks:
      - id: propgram-check
        args: [$1]
END
  git add --all
  git commit --message "Add trees"
}

try_hook() (
  command -v pre-commit >/dev/null || install_missing pre-commit
  install_once
  export PATH=$work/moved/bin:$PATH PRE_COMMIT_HOME=$work/pre-commit
  git init --quiet "$work/treebank"
  cd "$work/treebank" || exit
  quietly pre-commit install

  echo '(NP (D la) (N pomme))' >'sound tree.ptb'
  echo '(NP (N pomme) (D la))' >no-treebank.txt
  quietly commit_with_hook '-g, french-fig1'

  echo '(NP (N pomme) (D la))' >first.ptb
  echo '(NP (N train) (D le))' | gzip >second.MRG.gz
  local refusal
  ! refusal=$(commit_with_hook '-g, french-fig1' 2>&1) || fail "the hook lets violations pass"
  [[ $refusal == *first.ptb:1:*second.MRG.gz:1:* ]] || fail "the hook misses a file: $refusal"

  quietly propgram check -g french-fig1 first.ptb second.MRG.gz --write-baseline known.baseline
  quietly commit_with_hook '-g, french-fig1, --baseline, known.baseline'
  echo '(NP (N pilote) (D le))' >>first.ptb
  ! refusal=$(commit_with_hook '-g, french-fig1, --baseline, known.baseline' 2>&1) ||
    fail "the baseline hides a new violation"
  [[ $refusal == *first.ptb:2:* && $refusal != *first.ptb:1:* ]] ||
    fail "the hook does not report the new violation alone: $refusal"
)

try_fetch() {
  local build=$work/fetching
  # ccache cannot know a subproject's objects, and without optimisation they take far less time.
  build_with_cmake "$consumer" "$build" "-DREPOSITORY=file://$repository" -DCMAKE_BUILD_TYPE=None \
    -DCMAKE_DISABLE_FIND_PACKAGE_{Boost,Catch2}=ON

  quietly cmake --install "$build" --prefix "$work/parent"
  [[ ! -e $work/parent && ! -e $build/CPackConfig.cmake ]] ||
    fail "a parent project gets our rules for installing or packing"
  [[ $(ninja -C "$build" -t commands CMakeFiles/consumer.dir/consumer.cpp.o) != *-Wall* ]] ||
    fail "a parent project gets our warnings"

  mv "$build/consumer" "$work/fetched"
  rm -rf "$build"
  expect_figures "the fetched library" "$("$work/fetched" french-fig1 "$sample")"
}

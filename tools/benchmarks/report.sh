# shellcheck shell=bash
# The page for a browser: its size, its time to open, and that memory does not follow the treebank.
# shellcheck disable=SC2154 # tools/bench sets root and rounds

install_missing chromium
install_node_modules

heading "report with the test grammar penn.pg"
report='propgram report -g penn.pg -o report.html'
written=$(best_microseconds "$report corpora/gum/gum.ptb")
row "GUM: time" "$(calculate "$written / 1e6")" ' s' '< 1'
row "GUM: size" "$(calculate "$(wc -c <report.html) / 1e6")" ' MB' '<= 3'
opened=$(node "$root/tests/browser/time-to-open.js" report.html "$rounds")
row "GUM: from opening to a usable page" "$opened" ' s' '< 1' "the overview, a key, then the list"
small=$(peak_megabytes "$report gum40.ptb")
large=$(peak_megabytes "$report gum40.ptb gum40.ptb gum40.ptb gum40.ptb gum40.ptb gum40.ptb")
row "memory for 1,112,640 trees, against 185,440" "$(calculate "$large / $small")" × '<= 1.25' \
  "$large MB against $small MB"

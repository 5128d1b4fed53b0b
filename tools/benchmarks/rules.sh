# shellcheck shell=bash
# shellcheck disable=SC2154 # tools/bench sets root
# Parsing with rules, beside NLTK. Our time is that of a whole process, which also prints each tree
# and explains each failure. NLTK is so slow that it runs once.

install_missing python3-nltk
cp "$root/tools/benchmarks/rules.fcfg" .
/usr/bin/python3 -B "$root/tools/benchmarks/rules_sentences.py" 300 >rules.txt
/usr/bin/python3 -B "$root/tools/benchmarks/rules_nltk.py" rules.fcfg rules.txt >rules.nltk
nltk_seconds=$(head -n 1 rules.nltk)

with_rules='propgram parse -j1 -g rules.fcfg rules.txt'
eval "$with_rules --format jsonl" | awk '{ print gsub(/"tree":/, "") }' >rules.counts
tail -n +2 rules.nltk | cmp --silent - rules.counts || fail "NLTK finds other numbers of trees"

heading "Rule grammars: 300 sentences, $(awk '{ sum += $1 } END { print sum }' rules.counts) trees"

# beside_nltk WHAT FORMAT TARGET
beside_nltk() {
  local seconds
  seconds=$(calculate "$(best_microseconds "$with_rules --format $2") / 1e6" 4)
  row "$1, times as fast as NLTK" "$(calculate "$nltk_seconds / $seconds" 0)" × "$3" \
    "$seconds s against $(calculate "$nltk_seconds") s"
}

beside_nltk "all trees as JSON Lines" jsonl '>= 100'
# Most of this time goes into drawing, which NLTK's side does not do.
beside_nltk "all trees drawn as text" text ''

# shellcheck shell=bash
# shellcheck disable=SC2154 # tools/bench sets root
# Parsing. Every time is that of a whole process, and only a proved answer counts.

# parse_milliseconds OPTIONS
parse_milliseconds() {
  local command="propgram parse -j1 --format jsonl $1"
  eval "$command" | grep -q '"status":"optimal"' || fail "no optimal parse from $command"
  calculate "$(best_microseconds "$command") / 1000" 1
}

heading "Parsing"
row '"Peter eats the apple", fitness at depth 4' "$(parse_milliseconds \
  "-g english-small.pg --objective fitness --depth 4 --sentence 'Peter eats the apple'")" \
  ' ms' '<= 20'
shuffled='apple the the eats Peter eats apple Peter the eats apple Peter'
row "twelve shuffled words" \
  "$(parse_milliseconds "-g english-small.pg --sentence '$shuffled'")" ' ms' '<= 1000'

# GUM's sentences as word/TAG, one a line.
propgram convert corpora/gum/gum.ptb | awk '{
  line = ""
  while (match($0, /\([^ ()]+ [^ ()]+\)/)) {
    split(substr($0, RSTART + 1, RLENGTH - 2), leaf, " ")
    if (leaf[1] != "ID") line = line " " leaf[2] "/" leaf[1]
    $0 = substr($0, RSTART + RLENGTH)
  }
  print line
}' >gum.tagged

# median_parse LEAST MOST COUNT: over the first COUNT sentences of LEAST to MOST words.
median_parse() {
  local sentence
  awk "NF >= $1 && NF <= $2 && ++taken <= $3" gum.tagged | while read -r sentence; do
    printf '%s\n' "$sentence" >sentence.txt
    rounds=1 parse_milliseconds '-g penn.pg --tagged sentence.txt'
    echo
  done | sort -n | awk '{ times[NR] = $1 } END { print times[int((NR + 1) / 2)] }'
}

row "GUM, 20 to 30 tagged words, penn.pg: the median" "$(median_parse 20 30 101)" ' ms' '<= 200'
for words in 10 20 40 80; do
  row "GUM, about $words words: the median" \
    "$(median_parse $((words - words / 10)) $((words + words / 10)) 11)" ' ms' ''
done

pairs="propgram pairs -g '$root/grammars/french.pg' corpora/clams-fr/pairs.tsv --format jsonl"
row "CLAMS with french.pg: pairs right" "$(eval "$pairs" | grep -c '"right":true')" '' '>= 700'
row "CLAMS with french.pg: the whole run" \
  "$(calculate "$(best_microseconds "$pairs") / 1e6")" ' s' '< 10'

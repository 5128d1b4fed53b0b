# shellcheck shell=bash
# Repair, on GUM's violating trees and on clean ones that were damaged on purpose.

compile build repair_trials
gum=corpora/gum/gum.ptb

# percent FILE AWK_CONDITION
percent() {
  awk "$2 { hits++ } END { printf \"%.1f\", 100 * hits / NR }" "$1"
}

median_milliseconds() {
  cut -d ' ' -f 4 "$1" | sort -n | awk '{ times[NR] = $1 } END { print times[int((NR + 1) / 2)] }'
}

heading "Repairing GUM with the test grammar penn.pg"
repair_trials times penn.pg $gum both 1 >repairs
row "optimal or none" "$(percent repairs '/optimal|none/')" % '>= 97' "of $(wc -l <repairs) trees"
row "strong models" "$(percent repairs '/ 1 /')" % '>= 80'
row "the median tree" "$(median_milliseconds repairs)" ' ms' '<= 50'
whole_run=$(microseconds "propgram repair -g penn.pg $gum -j2")
row "the whole run, 2 threads" "$(calculate "$whole_run / 1e6" 0)" ' s' '<= 180'

repair_trials times penn.pg $gum z3 25 >repairs
row "Z3 alone: optimal or none" "$(percent repairs '/optimal|none/')" % '' "of $(wc -l <repairs) trees"
row "Z3 alone: the median tree" "$(median_milliseconds repairs)" ' ms' ''

repair_trials damage penn.pg $gum >ranks
row "after one random edit, the original comes first" "$(percent ranks '/ 1$/')" % '>= 50' \
  "of $(wc -l <ranks) trees"
row "it is among the first five" "$(percent ranks '!/ 0$/')" % '>= 80'

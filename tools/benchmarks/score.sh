# shellcheck shell=bash
# Scoring, against the time that it takes to count the words of the same file.

# Ten copies of each construction. All of them apply, so there are ten times the instances to judge.
{
  cat penn.pg
  for _ in {1..9}; do
    awk '/\{/ { inside = 1 } inside; /\}/ { inside = 0 }' penn.pg
  done
} >penn10.pg
repeat 25 corpora/ud-french-sequoia/*.conllu >sequoia25.conllu
summary='propgram score -g penn.pg gum40.ptb --summary'

heading "GUM repeated 40 times, with the test grammar penn.pg"
compare "summary, 1 thread, against wc -w" '<= 0.6' "$summary -j1" 'wc -w gum40.ptb'
compare "summary, 2 threads, against wc -w" '<= 0.35' "$summary -j2" 'wc -w gum40.ptb'
compare "a TSV row a tree, against the summary" '<= 2' \
  'propgram score -g penn.pg gum40.ptb -j1 --format tsv' "$summary -j1"
compare "check, against the summary" '<= 1.2' 'propgram check -g penn.pg gum40.ptb -j1' "$summary -j1"
compare "a grammar ten times as large" '<= 1.5' \
  'propgram score -g penn10.pg gum40.ptb --summary -j1' "$summary -j1"
compare "Sequoia repeated 25 times, with a test grammar of 22 lines, against wc -w" '<= 1' \
  'propgram score -g ud-french.pg sequoia25.conllu --summary -j1' 'wc -w sequoia25.conllu'

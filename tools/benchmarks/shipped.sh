# shellcheck shell=bash
# Scoring with the grammars that come with propgram, against the time that it takes to count the
# words of the same file.

cat corpora/ud-french-*/*.conllu >french.conllu
repeat 20 french.conllu >french20.conllu
printf '1\tarbre\tarbre\tNOUN\t_\t_\t0\troot\t_\t_\n\n' >one.conllu
echo '(NP (DT a) (NN tree))' >one.ptb

# net_of_start WHAT TARGET GRAMMAR TREEBANK
net_of_start() {
  local score="propgram score -g $3 --summary -j1"
  compare "$1" "$2" "$score $4" "wc -w $4" "$score one.${4##*.}"
}

heading "Shipped grammars, 1 thread, less a run on one tree, against wc -w"
net_of_start "ud-french on Sequoia and ParisStories" '<= 2' ud-french french.conllu
net_of_start "ud-english on EWT" '<= 2' ud-english corpora/ud-english-ewt/en_ewt-ud-dev.conllu
net_of_start "penn-english on GUM" '<= 3' penn-english corpora/gum/gum.ptb
net_of_start "penn-english on GUM, repeated 40 times" '<= 1' penn-english gum40.ptb

heading "Shipped grammars: threads, memory and start"
for run in "ud-french french20.conllu" "penn-english gum40.ptb"; do
  score="propgram score --summary -g $run"
  compare "${run% *} on 110 MB of repeated text, 2 threads against 1" '<= 0.6' "$score -j2" "$score -j1"
  row "the same: peak memory" "$(peak_megabytes "$score -j2")" ' MB' '< 100'
done
for run in "ud-french one.conllu" "ud-english one.conllu" "penn-english one.ptb"; do
  one_tree=$(best_microseconds "propgram score -g $run")
  row "${run% *} on one tree" "$(calculate "$one_tree / 1000")" ' ms' '<= 15'
done

# A construction for each lemma, as in a valency lexicon. The text has over 6,000 lemmas.
for size in 600 6000; do
  awk -F '\t' -v size=$size 'NF == 10 && $3 !~ /["\\]/ && !seen[$3]++ && ++count <= size {
    printf "_[leaf=-, lemma=\"%s\"] { uniqueness _[func=obj]; exclusion _[func=obj] >< _[func=ccomp] }\n", $3
  }' french.conllu >"valency$size.pg"
done
heading "A generated construction for each lemma: 6,000 against 600, whole runs"
for treebank in french.conllu french20.conllu; do
  title="the French text"
  [[ $treebank == french.conllu ]] || title+=", repeated 20 times"
  compare "$title" '<= 2.5' "propgram score -g valency6000.pg $treebank --summary -j1" \
    "propgram score -g valency600.pg $treebank --summary -j1"
done

# shellcheck shell=bash
# Induction, against scoring the same treebank with the grammar that it gives.

repeat 25 corpora/ud-french-sequoia/*.conllu >sequoia25.conllu

heading "induce, against score, 2 threads"
for treebank in corpora/gum/gum.ptb gum40.ptb corpora/sequoia/sequoia.mrg \
  corpora/ud-french-sequoia/fr_sequoia-ud-train.conllu sequoia25.conllu corpora/alpino/cdb; do
  propgram induce "$treebank" -o induced.pg
  compare "$(basename "$treebank")" '<= 5' "propgram induce $treebank -j2" \
    "propgram score -g induced.pg $treebank -j2 --summary"
done
peak=$(peak_megabytes 'propgram induce gum40.ptb -j2')
row "peak memory on gum40.ptb" "$peak" ' MB' ''

# shellcheck shell=bash
# A grammar edit, against scoring with one of its two grammars.

sed 's/constituency NP | NML/& | INTJ/' penn.pg >penn-intj.pg

heading "Allowing INTJ in NP in the test grammar penn.pg, 1 thread"
for treebank in corpora/gum/gum.ptb gum40.ptb; do
  compare "diff on $(basename "$treebank"), against score" '<= 2.5' \
    "propgram diff penn.pg penn-intj.pg $treebank -j1" "propgram score -g penn.pg $treebank -j1"
done

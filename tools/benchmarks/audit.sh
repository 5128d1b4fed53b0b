# shellcheck shell=bash
# Auditing 100,000 words, and ten copies of them.

cat corpora/ud-corrections/{fr_sequoia,sv_talbanken}/old.conllu >audited.conllu
repeat 10 audited.conllu >audited10.conllu

heading "audit, on 99,274 words of CoNLL-U"
row "a whole run" "$(calculate "$(best_microseconds 'propgram audit audited.conllu') / 1000000")" ' s' '<= 5'
row "peak memory" "$(peak_megabytes 'propgram audit audited.conllu')" ' MB' '<= 300'
compare "ten copies, against one" '<= 12' 'propgram audit audited10.conllu' 'propgram audit audited.conllu'
row "ten copies: peak memory" "$(peak_megabytes 'propgram audit audited10.conllu')" ' MB' '<= 1024'

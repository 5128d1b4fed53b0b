# shellcheck shell=bash
# Conditions on context, against the time that it takes to count the words of the same file.

heading "Context in GUM repeated 40 times, 1 thread"
compare "find, against wc -w" '<= 1' \
  "propgram find 'JJ[mother(NP), next(JJ)]' gum40.ptb --count -j1" 'wc -w gum40.ptb'
compare "score with the test grammar context.pg, against wc -w" '<= 2' \
  'propgram score -g context.pg gum40.ptb --summary -j1' 'wc -w gum40.ptb'

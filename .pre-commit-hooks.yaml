# The user's configuration names the grammar: args: [-g, my.pg]
- id: propgram-check
  name: propgram check
  description: Refuses trees that violate a property grammar. propgram must be installed.
  entry: propgram check
  language: system
  # Every extension of a treebank, in any case, but .xml, which too many other files have.
  files: (?i)\.(ptb|mrg|tree|trees|penn|psd|gld|conllu|conllup|cupt|conll|export|negra)(\.gz)?$
  # propgram has its own threads, and one run reads the grammar and the baseline once.
  require_serial: true

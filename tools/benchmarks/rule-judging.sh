# shellcheck shell=bash
# Judging GUM by the phrase rules that are read off it. A label, with its function tags,
# becomes a name that NLTK allows.

propgram convert corpora/gum/gum.ptb | awk '
  function name(label, text, at, letter) {
    for (at = 1; at <= length(label); ++at) {
      letter = substr(label, at, 1)
      text = text (letter ~ /[A-Za-z]/ ? letter : "_" index("$,.:`\047-", letter))
    }
    return text
  }
  {
    for (i = 1; i <= NF; ++i) {
      if ($i ~ /^\(/) {
        $i = "(" name(substr($i, 2))
        rule[depth] = rule[depth] " " substr($i, 2)
        rule[++depth] = substr($i, 2) " ->"
        continue
      }
      for (word = $i; word ~ /[^\\]\)$/; --depth) {
        word = substr(word, 1, length(word) - 1)
        if (rule[depth] !~ /->$/ && !seen[rule[depth]]++) print rule[depth] >"gum.cfg"
      }
    }
    rule[0] = ""
    print >"gum-named.ptb"
  }'

heading "Judging GUM by its $(wc -l <gum.cfg) phrase rules"
compare "summary, 1 thread, against penn.pg" '' \
  'propgram score -g gum.cfg gum-named.ptb --summary -j1' \
  'propgram score -g penn.pg corpora/gum/gum.ptb --summary -j1'

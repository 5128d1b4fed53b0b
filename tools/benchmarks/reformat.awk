# Rewrites the output of `propgram convert` as TIGER-XML sentences (format=tiger) or NeGra export.

function xml(text) {
  gsub(/&/, "\\&amp;", text)
  gsub(/</, "\\&lt;", text)
  gsub(/"/, "\\&quot;", text)
  return text
}

function read_tree(    line, tokens, count, at, depth, open) {
  line = $0
  gsub(/\[[a-z]+=[^]]*\]/, "", line)
  gsub(/\\[()]/, "bracket", line)
  gsub(/[()]/, " & ", line)
  count = split(line, tokens, " ")
  words = phrases = depth = open[0] = 0
  for (at = 1; at <= count; at++) {
    if (tokens[at] == ")") {
      depth--
    } else if (tokens[at + 2] == "(") {
      category[++phrases] = tokens[++at]
      phrase_mother[phrases] = open[depth]
      edges[phrases] = ""
      edges[open[depth]] = edges[open[depth]] edge("n" phrases)
      open[++depth] = phrases
    } else {
      tag[++words] = tokens[at + 1]
      word[words] = tokens[at + 2]
      word_mother[words] = open[depth]
      edges[open[depth]] = edges[open[depth]] edge("t" words)
      while (tokens[at] != ")") at++
    }
  }
  edges[0] = ""
}

function edge(node) {
  return sprintf("<edge label=\"--\" idref=\"s%d_%s\"/>\n", NR, node)
}

function write_tiger(    n) {
  printf "<s id=\"s%d\">\n<graph root=\"s%d_n1\">\n<terminals>\n", NR, NR
  for (n = 1; n <= words; n++) {
    printf "<t id=\"s%d_t%d\" word=\"%s\" pos=\"%s\" morph=\"--\"/>\n", NR, n, xml(word[n]), xml(tag[n])
  }
  print "</terminals>\n<nonterminals>"
  for (n = 1; n <= phrases; n++) {
    printf "<nt id=\"s%d_n%d\" cat=\"%s\">\n%s</nt>\n", NR, n, xml(category[n]), edges[n]
  }
  print "</nonterminals>\n</graph>\n</s>"
}

function export_number(phrase) {
  return phrase == 0 ? 0 : 499 + phrase
}

function write_export(    n) {
  print "#BOS " NR
  for (n = 1; n <= words; n++) {
    sub(/^[#%]/, "sign", word[n])
    printf "%s\t%s\t--\t--\t%d\n", word[n], tag[n], export_number(word_mother[n])
  }
  for (n = 1; n <= phrases; n++) {
    printf "#%d\t%s\t--\t--\t%d\n", export_number(n), category[n], export_number(phrase_mother[n])
  }
  print "#EOS " NR
}

{
  read_tree()
  if (format == "tiger") {
    write_tiger()
  } else {
    write_export()
  }
}

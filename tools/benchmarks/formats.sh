# shellcheck shell=bash
# Each format: its speed against a plain reader of the same bytes, and its growth with the input.

# No free treebank comes as TIGER-XML or NeGra export, so GUM is written in those formats.
propgram convert corpora/gum/gum.ptb >gum.flat
# shellcheck disable=SC2154 # tools/bench sets root
for format in tiger export; do
  awk -v format="$format" -f "$root/tools/benchmarks/reformat.awk" gum.flat >"$format.unit"
done
cp corpora/gum/gum.ptb brackets.unit
cat corpora/icepahc/*.psd >psd.unit
cat corpora/ud-french-sequoia/*.conllu >conllu.unit
sed '/^<?xml/d' corpora/alpino/cdb/*.xml >alpino.unit
sed -n '/<sentence/,/<\/sentence>/p' corpora/macula/*.xml >lowfat.unit
echo '_[leaf=-] { constituency _[func!=none]; uniqueness _[func=head|hd] }' >any.pg

# write_treebank FORMAT COPIES
write_treebank() {
  local -A opening=([tiger]='<corpus><body>' [alpino]='<treebank>' [lowfat]='<book>')
  local -A closing=([tiger]='</body></corpus>' [alpino]='</treebank>' [lowfat]='</book>')
  echo "${opening[$1]:-}"
  repeat "$2" "$1.unit"
  echo "${closing[$1]:-}"
}

heading "Formats: repeated text, a test grammar of one line, 1 thread"
for format in brackets psd conllu export tiger alpino lowfat; do
  copies=$((10000000 / $(wc -c <"$format.unit") + 1))
  write_treebank "$format" "$copies" >small
  write_treebank "$format" $((10 * copies)) >large
  score="propgram score -g any.pg --from $format --summary -j1"
  if [[ $format =~ tiger|alpino|lowfat ]]; then
    compare "$format, against xmllint --stream" '<= 1' "$score large" \
      'xmllint --stream --noout --nowarning large'
  else
    compare "$format, against wc -w" '' "$score large" 'wc -w large'
  fi
  compare "$format, time for ten times the input" '<= 12' "$score large" "$score small"
  small=$(highest_peak_megabytes "$score small")
  large=$(highest_peak_megabytes "$score large")
  row "$format, memory for ten times the input" "$(calculate "$large / $small")" × '<= 1.05' \
    "$large MB against $small MB"
done

# shellcheck shell=bash
# Loading a lexicon of 500,000 words, written as `induce --lexicon` writes them.

awk -v words=500000 '
  function letters(number, text) {
    for (text = ""; number > 0; number = int(number / 20))
      text = text substr("aeioubcdfglmnprstvxz", number % 20 + 1, 1)
    return text
  }
  BEGIN {
    print "feature Gender; feature Mood; feature Number; feature Person; feature Tense"
    print "feature VerbForm\nNP { agreement DET[Number=?n] ~ NOUN[Number=?n] }\nlexicon open {"
    split("Ind Sub Cnd", moods); split("Pres Past Imp Fut", tenses)
    for (i = 0; i < words; ++i) {
      stem = "dé" letters(int(i / 8) + 8000)
      word = stem "-" letters(i % 8 + 20)
      number = i % 2 ? "Sing" : "Plur"
      printf "  %s: VERB[lemma=%ser, Mood=%s, Number=%s, Person=%d, Tense=%s, VerbForm=Fin]",
        i % 50 ? word : "\"" word " !\"", stem, moods[i % 3 + 1], number, i % 7 % 3 + 1,
        tenses[i % 11 % 4 + 1]
      if (i % 10 < 3)
        printf " | NOUN[lemma=%s, Gender=%s, Number=%s]", i % 50 ? word : "\"" word " !\"",
          i % 13 < 6 ? "Masc" : "Fem", number
      print ""
    }
    print "}"
  }' >lexicon.pg
one_tree="propgram score -g lexicon.pg --tree '(NP (DET la) (NOUN pomme))'"

heading "A generated lexicon of 500,000 words"
row "a whole run on one tree" "$(calculate "$(best_microseconds "$one_tree") / 1000000")" ' s' '<= 1'
compare "the same, against wc -w" '<= 4' "$one_tree" 'wc -w lexicon.pg'
peak=$(peak_megabytes "$one_tree")
row "peak memory" "$peak" ' MB' '< 250'
for command in "parse --sentence 'la pomme'" \
  "repair --edits all --tree '(NP (DET[Number=Plur] la) (NOUN[Number=Sing] déaaab-ae))'"; do
  compare "${command%% *} on 8 threads, against score" '<= 2' "propgram $command -g lexicon.pg -j8" "$one_tree"
  own=$(peak_megabytes "propgram $command -g lexicon.pg -j8")
  row "the same: peak memory" "$(calculate "$own / $peak")" × '<= 2' "$own MB against $peak MB"
done

"""The faults that tools/accuracy seeds into CoNLL-U."""

import unittest
from random import Random

from accuracy_lib import conllu

SENTENCE = """# sent_id = 1
1 The the DET _ _ 2 det _ _
2 owl owl NOUN _ Number=Sing 4 nsubj _ _
3 has have AUX _ Number=Sing|VerbForm=Fin 4 aux _ _
4 left leave VERB _ VerbForm=Part 0 root _ _
5 seems seem VERB _ Number=Sing|VerbForm=Fin 4 parataxis _ _

""".replace(" ", "\t")


def all_faults(kind, view):
    seeder, random = conllu.seeders([SENTENCE])[kind], Random(0)
    faults = (conllu.words_of(seeder(SENTENCE, random).tree) for _ in range(300))
    return {" ".join(filter(None, map(view, words))) for words in faults}


def form_if_plural(word):
    return word.form if "Number=Plur" in word.feats else None


class ConlluFaults(unittest.TestCase):
    def test_number_is_flipped_only_where_it_is_given(self):
        flipped = all_faults(conllu.NUMBER_OF_MODIFIER_OR_VERB, form_if_plural)
        self.assertEqual(flipped, {"has", "seems"})

    def test_an_auxiliary_has_the_subject_of_its_head(self):
        self.assertEqual(all_faults(conllu.NUMBER_OF_VERB_WITH_SUBJECT, form_if_plural), {"has"})

    def test_a_wrong_attachment_makes_no_cycle(self):
        self.assertEqual(
            all_faults("wrong attachment", lambda word: word.head),
            {f"{head} 4 4 0 4" for head in "345"}
            | {f"2 {head} 4 0 4" for head in "35"}
            | {f"2 4 {head} 0 4" for head in "125"}
            | {f"2 4 4 0 {head}" for head in "123"},
        )

    def test_heads_follow_a_deleted_word(self):
        self.assertEqual(
            all_faults("deleted word", lambda word: word.form + word.head),
            {"owl3 has3 left0 seems3", "The2 owl3 left0 seems3", "The2 owl4 has4 left0"},
        )

    def test_heads_follow_swapped_words(self):
        self.assertEqual(
            all_faults("swapped words", lambda word: word.form + word.head),
            {
                "owl4 The1 has4 left0 seems4",
                "The3 has4 owl4 left0 seems4",
                "The2 owl3 left0 has3 seems3",
            },
        )

    def test_the_last_sentence_needs_no_blank_line(self):
        self.assertEqual(conllu.sentences_of(SENTENCE + SENTENCE.rstrip()), [SENTENCE, SENTENCE])

    def test_a_determiner_or_an_attribute_gets_any_other_german_value(self):
        sentence = """1 dem der DET _ Case=Dat|Gender[psor]=Fem 3 det _ _
2 alten alt ADJ _ Gender=Masc 3 amod _ _
3 Grauen grau ADJ _ Case=Dat 0 root _ _

""".replace(" ", "\t")
        seeder, random = conllu.seeders([sentence])[conllu.INFLECTION_OF_MODIFIER], Random(0)
        faults = (conllu.words_of(seeder(sentence, random).tree) for _ in range(100))
        self.assertEqual(
            {" ".join(word.feats for word in words) for words in faults},
            {f"Case={case}|Gender[psor]=Fem Gender=Masc Case=Dat" for case in ("Nom", "Acc", "Gen")}
            | {f"Case=Dat|Gender[psor]=Fem Gender={gender} Case=Dat" for gender in ("Fem", "Neut")},
        )
        self.assertNotIn(conllu.INFLECTION_OF_MODIFIER, conllu.seeders([SENTENCE]))

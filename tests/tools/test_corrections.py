"""How tools/accuracy compares written repairs with the maintainers' corrections."""

import unittest
from pathlib import Path
from tempfile import TemporaryDirectory

from accuracy_lib.corrections import Corrections, Edits, edits_between

OLD = "# text = a b\n1 a a DET _ Case=Nom 2 det _ _\n2 b b NOUN _ _ 0 root _ _\n"
NEW = "# text = a b\n1 a a PRON _ Case=Gen 2 nmod:poss _ _\n2 b b NOUN _ _ 0 root _ _\n"


class Comparing(unittest.TestCase):
    def test_each_changed_layer_of_a_word_is_an_edit(self):
        with TemporaryDirectory() as name:
            old, new = Path(name, "old"), Path(name, "new")
            old.write_text(OLD.replace(" ", "\t"))
            new.write_text(NEW.replace(" ", "\t"))
            self.assertEqual(
                set(edits_between(old, new)),
                {(2, "upos", "PRON"), (2, "Case", "Gen"), (2, "deprel", "nmod")},
            )

    def test_the_targets_are_for_all_edits_together_and_need_some(self):
        def is_missed(every, written):
            return Corrections(dict(enumerate(every)), dict(enumerate(written))).is_missed

        self.assertFalse(is_missed([Edits(0, 10), Edits(20, 30)], [Edits(0, 1), Edits(9, 9)]))
        self.assertTrue(is_missed([Edits(19, 40, of_punctuation=10)], [Edits(10, 10)]))
        self.assertTrue(is_missed([Edits(20, 40)], [Edits(8, 10)]))
        self.assertTrue(is_missed([Edits(20, 40)], [Edits(9, 9)]))
        self.assertTrue(is_missed([Edits()], [Edits()]))

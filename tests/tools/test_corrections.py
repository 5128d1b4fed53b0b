"""How tools/accuracy compares written repairs with the maintainers' corrections."""

import unittest
from pathlib import Path
from tempfile import TemporaryDirectory

from accuracy_lib.corrections import Corrections, edits_between
from accuracy_lib.measure import Share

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

    def test_the_target_is_for_all_edits_together_and_needs_some(self):
        self.assertFalse(Corrections({"a": Share(0, 2), "b": Share(7, 8)}).is_missed)
        self.assertTrue(Corrections({"a": Share(1, 1), "b": Share(5, 9)}).is_missed)
        self.assertTrue(Corrections({"a": Share(0, 0)}).is_missed)

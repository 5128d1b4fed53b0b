import re
import shutil
import tempfile
import unittest
from pathlib import Path

from program import MANUAL, commands, options_of, run
from shells import TAB, start_bash, start_zsh

FILES = ["my trees.ptb", "it's.ptb", "my grammar.pg", "ud-mine.pg", "corpus/dev.conllu"]


class Completions:
    @classmethod
    def setUpClass(cls):
        home = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        for name in FILES:
            (home / "work" / name).parent.mkdir(parents=True, exist_ok=True)
            (home / "work" / name).touch()
        cls.shell = cls.start(MANUAL, home, home / "work")
        cls.addClassCleanup(cls.shell.close)

    def check(self, line, last_word):
        with self.subTest(line):
            self.assertEqual(self.shell.words(line + TAB)[-1], last_word)

    def test_commands(self):
        self.assertLessEqual(set(commands()), self.shell.offers(""))
        self.check("sco", "score")
        self.check("--vers", "--version")
        self.check("help ind", "induce")

    def test_each_command_has_the_options_of_its_help(self):
        for command in commands():
            with self.subTest(command):
                self.assertEqual(self.shell.offers(f"{command} --"), options_of(command))

    def test_choices_are_those_that_the_program_takes(self):
        for line in [
            "score --format",
            "score --by",
            "check --format",
            "explain --format",
            "explain --instances",
        ]:
            with self.subTest(line):
                refusal = run(*line.split(), "?", "-g", "french", "--tree", "(N a)").stderr
                taken = re.split(", | or ", re.search(r"takes (.*), not", refusal)[1])
                self.assertEqual(self.shell.offers(line + " "), set(taken))

    def test_values(self):
        self.check("test --format ju", "junit")
        self.check("score --format ju", "ju")
        self.check("check --format=sa", "--format=sarif")
        self.check("convert --from ti", "tiger")
        self.check("repair --edits move,unw", "move,unwrap")
        self.check("lint --ignore order-c", "order-cycle")
        self.check("score --only head --only agr", "agreement")
        self.check("score --worst corp", "corp")

    def test_a_grammar_is_a_shipped_name_or_a_file(self):
        expected = {"ud-english", "ud-french", "ud-german", "ud-mine.pg"}
        self.assertEqual(self.shell.offers("score -g ud-"), expected)
        self.check("score --grammar=uth", "--grammar=uther")
        self.check(r"score -g my\ g", "my grammar.pg")

    def test_operands_by_their_place(self):
        self.check("lint --format tsv ud-f", "ud-french")
        self.check("lint --format=tsv ud-f", "ud-french")
        self.check("lint ud-french ud-", "ud-mine.pg")
        self.check("diff ud-french ud-e", "ud-english")
        self.check("grammars ud-m", "ud-m")

    def test_files(self):
        self.check(r"score --summary my\ t", "my trees.ptb")
        self.check("score 'my t", "my trees.ptb")
        self.check("check --baseline it", "it's.ptb")
        self.check(f"score corp{TAB}", "corpus/dev.conllu")
        self.check("score -- --summ", "--summ")


class Bash(Completions, unittest.TestCase):
    start = staticmethod(start_bash)


@unittest.skipUnless(shutil.which("zsh"), "zsh is not installed")
class Zsh(Completions, unittest.TestCase):
    start = staticmethod(start_zsh)

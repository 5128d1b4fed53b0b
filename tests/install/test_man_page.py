import re
import shutil
import subprocess
import unittest

from program import MANUAL, commands, options_of, run


def mandoc(*options):
    command = ["mandoc", *options, MANUAL / "propgram.1"]
    return subprocess.run(command, capture_output=True, text=True, check=False).stdout


@unittest.skipUnless(shutil.which("mandoc"), "mandoc is not installed")
class ManPage(unittest.TestCase):
    def test_mandoc_finds_no_fault(self):
        self.assertEqual(mandoc("-T", "lint"), "")

    def test_each_command_has_the_options_and_the_examples_of_its_help(self):
        # Bold and italic letters are overstruck.
        page = re.sub(".\b", "", mandoc("-T", "ascii", "-O", "width=200"))
        sections = re.split(r"^   propgram ", page.split("\nENVIRONMENT")[0], flags=re.MULTILINE)
        self.assertEqual([section.split()[0] for section in sections[1:]], commands())
        for command, section in zip(commands(), sections[1:], strict=True):
            with self.subTest(command):
                options = re.findall(r"^ {7}(?:-\w, )?(--[\w-]+)", section, re.MULTILINE)
                self.assertEqual({*options, "--help"}, options_of(command))
                for example in run(command, "--help").stdout.split("Examples:\n")[1].splitlines():
                    self.assertIn(example, section)


@unittest.skipUnless(shutil.which("groff"), "groff is not installed")
class InGroff(unittest.TestCase):
    def test_no_word_is_hyphenated(self):
        command = ["groff", "-man", "-Tutf8", MANUAL / "propgram.1"]
        page = subprocess.run(command, capture_output=True, encoding="utf-8", check=True).stdout
        self.assertEqual(re.findall(r"\S+\u2010\n", page), [])

"""read, judge and score give what the commands give."""

import os
import random
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from dataclasses import asdict
from xml.etree import ElementTree

import propgram
import pytest
from propgram import Grammar, Tree

from support import BRACKETS, CONLLU, command_output, command_rows, rows_of

CASES = [("french-fig1", BRACKETS), ("ud-french", CONLLU), ("uther", BRACKETS)]


@pytest.mark.parametrize("name, treebank", CASES)
def test_verdicts_are_those_of_score_and_check(name, treebank):
    grammar = Grammar.load(name)
    verdicts = [asdict(grammar.judge(tree)) for tree in propgram.read(treebank)]
    violations = [violation for verdict in verdicts for violation in verdict.pop("violations")]
    assert violations and violations == command_rows("check", "-g", name, treebank)
    assert verdicts == command_rows("score", "-g", name, treebank)
    assert rows_of(grammar.score(treebank)) == verdicts
    assert list(grammar.score(treebank)) == list(verdicts[0])


def test_a_printed_verdict_is_its_explanation(monkeypatch):
    monkeypatch.setenv("COLUMNS", "100")
    tree = next(tree for tree in propgram.read(BRACKETS) if tree.id == "le-pomme")
    verdict = Grammar.load("french-fig1").judge(tree)
    explained = command_output("explain", "-g", "french-fig1", BRACKETS, "--id", "le-pomme")
    assert str(verdict) == explained.rstrip()
    assert repr(verdict) == "<Verdict on tree 'le-pomme': fitness 0.889, 8 satisfied, 1 violated>"


def test_only_and_skip_choose_properties():
    grammar = Grammar.load("french-fig1", only=["NP", "VP"], skip="agreement")
    options = ["--only", "NP,VP", "--skip", "agreement"]
    expected = command_rows("score", "-g", "french-fig1", BRACKETS, *options)
    assert rows_of(grammar.score(BRACKETS)) == expected
    assert expected != command_rows("score", "-g", "french-fig1", BRACKETS)


def test_many_chunks_and_files_keep_their_order_for_any_number_of_jobs(folder):
    (folder / "large.conllu").write_text(CONLLU.read_text() * 30)
    paths = ["large.conllu", CONLLU]
    expected = command_rows("score", "-g", "ud-french", *paths)
    grammar = Grammar.load("ud-french")
    for jobs in None, 1, 3:
        assert rows_of(grammar.score(iter(paths), jobs=jobs)) == expected
    assert [tree.line for tree in propgram.read(paths)] == [row["line"] for row in expected]


def test_shards_are_those_of_the_command():
    paths = [CONLLU, CONLLU]
    grammar = Grammar.load("ud-french")
    for k in 1, 2, 3:
        expected = command_rows("score", "-g", "ud-french", *paths, "--shard", f"{k}/3")
        assert 0 < len(expected) < 80
        assert rows_of(grammar.score(paths, shard=(k, 3))) == expected
        ids = [tree.id for tree in propgram.read(paths, shard=(k, 3))]
        assert ids == [row["id"] for row in expected]


def test_threads_share_a_grammar():
    grammar = Grammar.load("ud-french")
    trees = [tree for _ in range(10) for tree in propgram.read(CONLLU)]
    random.Random(1).shuffle(trees)
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(grammar.judge, trees)) == [grammar.judge(tree) for tree in trees]


def test_score_lets_python_run_meanwhile(order, folder):
    # Were the GIL held, nothing would ever be written to the pipe.
    os.mkfifo("pipe")

    def write():
        with open("pipe", "w") as pipe:
            for _ in range(50_000):
                pipe.write("(NP (N a) (D b))\n")

    writer = threading.Thread(target=write)
    writer.start()
    assert sum(order.score("pipe")["violated"]) == 50_000
    writer.join()


def test_ctrl_c_ends_the_scoring_of_an_endless_input():
    script = "import propgram; propgram.Grammar.load('french-fig1').score('-')"
    pipes = {"stdin": subprocess.PIPE, "stderr": subprocess.PIPE}
    block = b"(NP (D la) (N pomme))\n" * 50_000
    # A test that is run in the background inherits an ignored signal.
    script = f"import signal; signal.signal(signal.SIGINT, signal.default_int_handler); {script}"
    with subprocess.Popen([sys.executable, "-B", "-c", script], bufsize=0, **pipes) as child:
        child.stdin.write(block)
        child.send_signal(signal.SIGINT)
        with pytest.raises(BrokenPipeError):
            for _ in range(1000):
                child.stdin.write(block)
        assert child.stderr.read().endswith(b"KeyboardInterrupt\n")


def test_a_tree_has_its_place_and_its_words():
    tree = list(propgram.read(BRACKETS))[7]
    assert (tree.file, tree.id, tree.line) == (str(BRACKETS), "no-determiner", 36)
    assert tree.words == ["chien", "aboie"]
    assert str(tree) == "(S (NP (N[gend=masc,num=sg] chien)) (VP (V[mode=ind] aboie)))"
    assert tree == Tree(str(tree)) == eval(repr(tree)) and tree != str(tree)
    assert len({tree, Tree(str(tree)), Tree(str(tree).replace("sg", "pl"))}) == 2
    assert Tree("(S (-NONE- *))").words == []


def test_the_words_of_a_discontinuous_tree_are_in_the_order_of_the_sentence():
    rows = [(1, "a", 3), (2, "b", 0), (3, "c", 2)]
    text = "".join(f"{id}\t{word}\t_\tX\t_\t_\t{head}\tdep\t_\t_\n" for id, word, head in rows)
    assert Tree(text).words == ["a", "b", "c"]


def test_format_and_encoding_are_obeyed(folder):
    (folder / "old.txt").write_bytes("(NP (C 0) (N чай))".encode("koi8-r"))
    (tree,) = propgram.read("old.txt", format="psd", encoding="koi8-r")
    assert tree.words == ["чай"]


@pytest.mark.parametrize(
    "encoding, word",
    [
        ("latin-1", "thé"),
        ("mac_roman", "thé"),
        ("utf-8-sig", "thé"),
        ("utf_16_be", "thé"),
        ("euc_kr", "차"),
        ("iso2022_jp", "茶"),
    ],
)
def test_an_encoding_may_have_its_name_in_python(folder, encoding, word):
    (folder / "old.ptb").write_text(f"(NP (N {word}))", encoding=encoding)
    assert [tree.words for tree in propgram.read("old.ptb", encoding=encoding)] == [[word]]


def test_only_a_fitness_of_one_is_shown_as_one():
    grammar = Grammar.from_string("NP { constituency N }")
    assert "fitness 0.999," in repr(grammar.judge("(NP (X a)" + " (N b)" * 5000 + ")"))


def test_a_file_name_need_not_be_unicode(order, folder):
    name = os.fsdecode(b"caf\xe9.ptb")
    (folder / name).write_text("(NP (N a) (D b))")
    (tree,) = propgram.read(os.fsencode(name))
    assert tree.file == order.judge(tree).violations[0].file == name
    assert order.score(name)["file"] == [name]
    assert ElementTree.fromstring(tree._repr_svg_()) is not None
    with pytest.raises(propgram.Error) as raised:
        order.score(name + "x")
    assert raised.value.file == name + "x" and str(raised.value).encode()


def texts_of(svg):
    root = ElementTree.fromstring(svg)
    # With none of these, figures on one page cannot clash.
    assert not [node for node in root.iter() if "id" in node.attrib or "style" in node.tag]
    return ["".join(node.itertext()) for node in root.iter("{http://www.w3.org/2000/svg}text")]


def test_trees_and_verdicts_draw_themselves(order):
    tree = Tree("(NP (N[num=sg] <script>&) (D la))")
    assert texts_of(tree._repr_svg_()) == ["NP", "N", "num", "sg", "<script>&", "D", "la"]
    texts = texts_of(order.judge(tree)._repr_svg_())
    assert texts[0] == "Fitness 0.000: 0 of 1 satisfied"
    assert {"N×1", "D×1", "<script>&"} <= set(texts) and texts[-1].endswith("[det-first]")
    assert "nsubj" in texts_of(next(propgram.read(CONLLU))._repr_svg_())
    assert texts_of(Tree("(-NONE- *)")._repr_svg_()) == ["The tree has no word."]


def test_a_string_of_xml_is_not_decoded_again():
    declared = '<?xml version="1.0" encoding="ISO-8859-15"?>'
    node = '<node cat="np" begin="0" end="1"><node pt="n" word="sœur" begin="0" end="1"/></node>'
    assert Tree(f"{declared}\n<alpino_ds>{node}</alpino_ds>").words == ["sœur"]


def test_trees_whose_words_differ_in_order_are_not_equal():
    crossing = Tree("1 a _ X _ _ 3 dep _ _\n2 b _ X _ _ 0 root _ _\n3 c _ X _ _ 2 dep _ _\n")
    copy = Tree(str(crossing))
    assert str(copy) == str(crossing) and copy != crossing

"""The parses of spaCy and Stanza, through stand-ins that have only what is used of them."""

from types import SimpleNamespace

import propgram
import pytest
from propgram import Error, Grammar, InputWarning, Tree, to_conllu

from support import command_rows, needs_z3, rows_of

HUNTS = (
    "1\tOwls\towl\tNOUN\tNNS\tNumber=Plur\t2\tnsubj\t_\t_\n"
    "2\thunts\thunt\tVERB\tVBZ\t_\t0\tROOT\t_\t_\n\n"
)


class Doc:
    vocab = None

    def __init__(self, tokens):
        self.tokens = tokens
        self.text = " ".join(token.text for token in tokens)

    def __iter__(self):
        return iter(self.tokens)


class Span(Doc):
    label = 0


def doc_of(*words):
    """Each word is its text, the index of its head, and its relation."""
    tokens = [
        SimpleNamespace(i=i, text=text, dep_=relation, lemma_="", pos_="X", tag_="", morph="")
        for i, (text, _, relation) in enumerate(words)
    ]
    for token, (_, head, _) in zip(tokens, words, strict=True):
        token.head = tokens[head]
    return Doc(tokens)


def spacy_hunts():
    doc = doc_of(("Owls", 1, "nsubj"), ("hunts", 1, "ROOT"))
    vars(doc.tokens[0]).update(lemma_="owl", pos_="NOUN", tag_="NNS", morph="Number=Plur")
    vars(doc.tokens[1]).update(lemma_="hunt", pos_="VERB", tag_="VBZ")
    return doc


def word_of(text, head, deprel, **others):
    missing = dict.fromkeys(["lemma", "upos", "xpos", "feats", "misc"])
    return SimpleNamespace(text=text, head=head, deprel=deprel, **missing | others)


def sentence_of(*tokens):
    """Each token is a word, or the text of a multiword token and its words."""
    groups = [each if isinstance(each, tuple) else (each.text, each) for each in tokens]
    return SimpleNamespace(
        text=" ".join(text for text, *_ in groups),
        tokens=[SimpleNamespace(text=text, words=words) for text, *words in groups],
        dependencies=[],
    )


def stanza_hunts():
    return sentence_of(
        word_of("Owls", 2, "nsubj", lemma="owl", upos="NOUN", xpos="NNS", feats="Number=Plur"),
        word_of("hunts", 0, "ROOT", lemma="hunt", upos="VERB", xpos="VBZ"),
    )


def arcs_of(parsed):
    rows = [line.split("\t") for line in to_conllu(parsed, text=None).split("\n") if line]
    return [" ".join([*row[:2], *row[6:8]]) for row in rows]


@pytest.fixture(scope="module")
def english():
    return Grammar.load("spacy-english")


both = pytest.mark.parametrize("hunts", [spacy_hunts, stanza_hunts])


@both
def test_a_parse_is_the_tree_of_its_conllu(hunts, english):
    assert to_conllu(hunts()) == "# text = Owls hunts\n" + HUNTS
    assert Tree(hunts()) == Tree(HUNTS)
    (violation,) = english.judge(hunts()).violations
    assert (violation.property, list(violation.word_ids)) == ("subject-verb", [1, 2])


@both
def test_a_treebank_may_be_one_parse_or_a_generator_of_them(hunts, english):
    assert english.score(hunts())["violated"] == [1]
    assert english.score(hunts() for _ in range(3))["id"] == ["1", "2", "3"]
    assert list(propgram.read([hunts()])) == [Tree(HUNTS)]
    assert propgram.find("VERB", [hunts()])["id"] == ["1"]


@needs_z3
@both
def test_a_parse_is_repaired_as_its_conllu_is(hunts):
    grammar = Grammar.from_string("VERBP { constituency VERB | _[func=obj] }")
    (repair,) = grammar.repair(hunts()).repairs
    assert repair.tree == grammar.repair(HUNTS).repairs[0].tree


def test_saved_parses_keep_their_comments_for_the_command(folder, english):
    texts = [to_conllu(spacy_hunts(), sent_id=number, set="a\nb", text=None) for number in (0, 7)]
    assert texts[0] == "# sent_id = 0\n# set = a b\n" + HUNTS
    (folder / "s.conllu").write_text("".join(texts))
    assert command_rows("score", "-g", "spacy-english", "s.conllu") == rows_of(
        english.score("s.conllu")
    )
    assert [tree.id for tree in propgram.read("s.conllu")] == ["0", "7"]


@pytest.mark.parametrize("text", ["a|b", "_", "#", "(", "<a>", "a b", "\\", "1-2", "é=,"])
def test_any_word_stays_text(text):
    doc = doc_of((text, 0, "ROOT"), (text, 0, "dep"))
    doc.tokens[0].lemma_ = text
    assert Tree(doc).words == [text, text]


@pytest.mark.parametrize("text", ["a\tb", "a\nb", "a\rb", "a\u2028b"])
def test_a_separator_within_a_word_becomes_a_space(text):
    assert Tree(doc_of((text, 0, "ROOT"))).words == ["a b"]
    assert Tree(sentence_of(word_of(text, 0, "root", lemma=text))).words == ["a b"]


def test_white_space_is_left_out_and_its_dependents_go_to_its_head():
    doc = doc_of(("\n", 1, "dep"), ("a", 1, "ROOT"), (" ", 1, "dep"), ("b", 2, "det"))
    assert arcs_of(doc) == ["1 a 0 ROOT", "2 b 1 det"]
    assert arcs_of(doc_of(("\t", 0, "ROOT"), ("a", 0, "dep"))) == ["1 a 0 dep"]


def test_a_word_whose_head_is_outside_its_span_is_a_root():
    doc = doc_of(("see", 0, "ROOT"), ("the", 2, "det"), ("owl", 0, "dobj"))
    span = Span(doc.tokens[1:])
    assert arcs_of(span) == ["1 the 2 det", "2 owl 0 dobj"]
    assert Tree(span).words == ["the", "owl"]


def test_a_doc_of_several_sentences_is_one_tree(english):
    doc = doc_of(("Go", 0, "ROOT"), ("Stop", 1, "ROOT"))
    with pytest.warns(InputWarning, match="several roots"):
        assert english.score([doc, spacy_hunts()])["words"] == [2, 2]


def test_stanza_gives_the_words_of_a_multiword_token_and_numbers_a_document_through():
    du = "du", word_of("de", 3, "case"), word_of("le", 3, "det")
    sentence = sentence_of(du, word_of("thé", 0, "root", misc="SpaceAfter=No"))
    assert Tree(sentence).words == ["de", "le", "thé"]
    assert to_conllu(sentence).endswith("\troot\t_\tSpaceAfter=No\n\n")
    document = SimpleNamespace(sentences=[stanza_hunts(), sentence], num_words=5, text=None)
    assert arcs_of(document)[2:] == ["3-4 du _ _", "3 de 5 case", "4 le 5 det", "5 thé 0 root"]


@pytest.mark.parametrize(
    ("parsed", "message"),
    [
        (doc_of(("a", 0, "")), "spaCy has not parsed the word 'a': use a pipeline with a parser"),
        (sentence_of(word_of("a", None, None)), "Stanza has not parsed the word 'a': add"),
        (doc_of(), "the Doc has no words"),
        (doc_of(("\n", 0, "ROOT")), "the Doc has no words"),
    ],
)
def test_what_has_no_parse_is_an_error(parsed, message, english):
    with pytest.raises(Error, match=message):
        english.judge(parsed)
    with pytest.raises(Error, match=message) as raised:
        english.score([spacy_hunts(), parsed])
    assert raised.value.__notes__ == ["This is parse number 2, counting from 1."]


def test_parses_do_not_mix_with_files(english):
    with pytest.raises(TypeError, match="expected a spaCy Doc or Span, .* not str"):
        english.score([spacy_hunts(), "a.conllu"])
    with pytest.raises(TypeError, match="expected a path, not a parse"):
        english.score(["a.conllu", spacy_hunts()])
    with pytest.raises(ValueError, match="are for files"):
        english.score([spacy_hunts()], shard=(1, 2))


def test_the_real_spacy(english):
    nlp = pytest.importorskip("en_core_web_sm").load(exclude=["ner"])
    doc = nlp("The owls  are asleep.\nWe fed those goose.")
    assert english.score(doc.sents)["violated"] == [0, 1]
    first, second = doc.sents
    assert Tree(first).words == ["The", "owls", "are", "asleep", "."]
    assert "\towls\towl\tNOUN\tNNS\tNumber=Plur\t3\tnsubj\t_\t_\n" in to_conllu(first)
    assert Tree(second) == Tree(second.as_doc())
    assert [each.property for each in english.judge(second[2:4]).violations] == [
        "determiner-number"
    ]
    with pytest.raises(Error, match="has not parsed"):
        Tree(nlp.make_doc("Owls hunt."))
    with pytest.raises(TypeError, match="not Token"):
        Tree(doc[0])

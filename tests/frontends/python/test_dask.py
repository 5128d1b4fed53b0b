"""Two worker processes on this machine, and the examples of the manual, which use them."""

import doctest
import re
import shutil

import pandas
import propgram
import pytest
from distributed import Client, LocalCluster

from support import CONLLU, DAMAGED, HAS_Z3, ORDER, ROOT, command_rows


@pytest.fixture(scope="module")
def client(tmp_path_factory):
    cluster = LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        processes=True,
        host="127.0.0.1",
        dashboard_address="127.0.0.1:0",
        scheduler_kwargs={"dashboard": False},
        local_directory=tmp_path_factory.mktemp("dask"),
    )
    with cluster, Client(cluster) as connected:
        yield connected


def test_shards_on_two_workers_give_the_rows_of_the_command(client, folder):
    treebank = folder / "large.conllu"
    treebank.write_text(CONLLU.read_text() * 30)
    (folder / "mine.pg").write_text('include "ud-french"')
    grammar = propgram.Grammar.load("mine.pg")
    (folder / "mine.pg").unlink()
    workers = list(client.scheduler_info()["workers"])
    assert len(workers) == 2
    parts = [
        client.submit(grammar.score, treebank, shard=(k, 3), workers=[workers[k % 2]])
        for k in (1, 2, 3)
    ]
    tables = [pandas.DataFrame(part) for part in client.gather(parts)]
    assert all(len(table) > 0 for table in tables)
    expected = command_rows("score", "-g", "ud-french", treebank)
    assert pandas.concat(tables).to_dict("records") == expected


def test_trees_verdicts_and_errors_cross_between_processes(client, folder):
    grammar = propgram.Grammar.load("ud-french")
    trees = list(propgram.read(CONLLU))[:8]
    assert client.gather(client.map(grammar.judge, trees)) == list(map(grammar.judge, trees))

    (folder / "three.ptb").write_text(DAMAGED)
    with pytest.raises(propgram.Error, match="never closed") as raised:
        client.submit(propgram.Grammar.from_string(ORDER).score, folder / "three.ptb").result()
    assert (raised.value.file, raised.value.line) == (str(folder / "three.ptb"), 2)


def test_the_examples_of_the_manual(client, folder):
    shutil.copy(CONLLU, "dev.conllu")
    page = (ROOT / "docs/guides/python.md").read_text(encoding="utf-8")
    # A closing fence would be taken for output.
    page = re.sub(r"(?m)^```$", "", page)
    test = doctest.DocTestParser().get_doctest(page, {"client": client}, "python.md", None, 0)
    if not HAS_Z3:
        test.examples = [one for one in test.examples if ".repair" not in one.source]
    results = doctest.DocTestRunner().run(test)
    assert results.attempted > 20 and results.failed == 0

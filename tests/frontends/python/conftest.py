import propgram
import pytest

from support import ORDER


@pytest.fixture(scope="session")
def french():
    return propgram.Grammar.load("french")


@pytest.fixture(scope="session")
def order():
    return propgram.Grammar.from_string(ORDER)


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """An empty working directory."""
    monkeypatch.chdir(tmp_path)
    return tmp_path

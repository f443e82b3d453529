import tomllib
from importlib.metadata import EntryPoint
from pathlib import Path

import pytest
from pygments.token import Comment, Error, Keyword, Name, String

from actions.notebook.lexers import ActionLexer, DescriptionLexer

ROOT = Path(__file__).parents[2]


def test_the_entry_points_name_them():
    points = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["entry-points"][
        "pygments.lexers"
    ]
    assert {EntryPoint(*point, "").load() for point in points.items()} == {ActionLexer, DescriptionLexer}


@pytest.mark.parametrize(
    ("lexer", "pattern"), [(ActionLexer, "examples/*.act"), (DescriptionLexer, "semantics/**/*.asd")]
)
def test_our_files_are_read_whole(lexer, pattern):
    texts = [path.read_text() for path in ROOT.glob(pattern)]
    assert len(texts) > 5
    for text in texts:
        tokens = list(lexer().get_tokens(text))
        assert "".join(value for _, value in tokens) == text and Error not in dict(tokens)


def test_what_is_picked_out():
    text = 'grammar:\n  N: /"--/\nsort v = cell .\nf [[ E1:Exp "a" ]] = give sum (E1, it) or fail . -- why\n'
    kinds = {value: kind for kind, value in DescriptionLexer().get_tokens(text)}
    assert [kinds[word] for word in ("give", "or", "fail")] == [Keyword] * 3
    assert (kinds["cell"], kinds["Exp"], kinds["sort"]) == (Keyword.Type, Keyword.Type, Keyword.Declaration)
    assert (kinds["E1"], kinds["sum"], kinds["f"]) == (Name.Variable, Name.Builtin, Name)
    assert (kinds['/"--/'], kinds['"a"'], kinds["-- why"]) == (String.Regex, String, Comment.Single)

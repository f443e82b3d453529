from pathlib import Path
from random import Random

import pytest

from actions.descriptions.formatter import formatted_module
from actions.syntax.scanner import scan
from actions.syntax.source import Source

ROOT = Path(__file__).parents[2]

UNTIDY = """

language   t "Spaces  in  strings stay".   needs: a ,b.
grammar:   -- of sums
\t\tsum: N | sum  "+"  N\x20\x20
\t\t   | "(" sum ")"



3.1.2 Sums
\t
   -- A comment between statements.
 • f( _ )  _::Sum,value->action[giving a value].   -- beside
value>=integer.
(1)   f([[E1:Sum "+"  N:N]])  V=-- above
     ││f(E1) V
     ││      [to a message [to X]]

     |and
     |-- inside
     ||give ( 1 ,-2 )
     then give <E1>.
g "+"  = 1 .
g "<=" =
        if true
          then 1 else   2 .
g "-"  = 3 .
g "*"  = 4 .
"""

TIDY = """language t "Spaces  in  strings stay" .
needs: a, b .
grammar:   -- of sums
  sum: N | sum  "+"  N
     | "(" sum ")"


3.1.2 Sums

-- A comment between statements.
• f( _ ) _ :: Sum, value -> action[giving a value] .   -- beside
value>=integer .
(1) f([[ E1:Sum "+" N:N ]]) V =  -- above
| | f(E1) V
| |      [to a message [to X]]

| and
| -- inside
| | give (1, -2)
then give < E1 > .
g "+"  = 1 .
g "<=" =
  if true
    then 1 else 2 .
g "-"  = 3 .
g "*"  = 4 .
"""


def test_margins_bars_and_spaces_are_set_and_alignment_stays():
    assert formatted_module(Source(UNTIDY)) == TIDY == formatted_module(Source(TIDY))


@pytest.mark.parametrize(
    "name", ["examples/while/while.asd", "semantics/stg/entities.asd", "tests/lint/pascal.asd"]
)
def test_spaces_put_anywhere_change_no_word_and_settle(name):
    random, text = Random(name), (ROOT / name).read_text()
    text = text[text.rfind("%ignore") :].partition("\n")[2] if "%ignore" in text else text
    pieces = list(text)
    for lexeme in scan(Source(text)):
        if lexeme.value not in ("[", "]") and random.random() < 0.2:
            pieces[lexeme.span.start] = random.choice([" ", "   ", "\t"]) + pieces[lexeme.span.start]
    once = formatted_module(Source("".join(pieces)))
    assert [lexeme[:2] for lexeme in scan(Source(once))] == [lexeme[:2] for lexeme in scan(Source(text))]
    assert formatted_module(Source(once)) == once


def test_check_changes_nothing_and_write_mends(cli, tmp_path):
    (tmp_path / "a.asd").write_text(UNTIDY)
    (tmp_path / "b.asd").write_bytes(TIDY.replace("\n", "\r\n").encode("utf-16"))
    (tmp_path / "c.act").write_text("give  1")
    done = cli("fmt", "--check", tmp_path, "--json")
    assert (done.code, done.json) == (1, {"unformatted": [str(tmp_path / "a.asd")]})
    assert cli("fmt", tmp_path / "a.asd").out == TIDY and (tmp_path / "a.asd").read_text() == UNTIDY
    assert cli("fmt", "--check", tmp_path / "c.act").code == 1
    for path in tmp_path, tmp_path / "c.act":
        assert [cli("fmt", option, path).code for option in ("--write", "--check")] == [0, 0]


def test_what_cannot_be_read_is_refused_and_kept(cli, tmp_path):
    (tmp_path / "a.asd").write_text("f  = 1 .\ng = 2")
    done = cli("fmt", "--write", tmp_path / "a.asd")
    assert (
        done.code == 2 and "a.asd:2:6" in done.err and (tmp_path / "a.asd").read_text() == "f  = 1 .\ng = 2"
    )


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1251"])
def test_a_file_keeps_its_encoding_and_its_line_ends(cli, tmp_path, encoding):
    (tmp_path / "a.asd").write_bytes("-- сумма\r\nf=1.\r\n".encode(encoding))
    cli("fmt", "--write", tmp_path / "a.asd")
    assert (tmp_path / "a.asd").read_bytes() == "-- сумма\r\nf = 1 .\r\n".encode(encoding)

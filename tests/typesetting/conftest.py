import pytest

# What a user's text may hold that means something to TeX or to a browser.
AWKWARD = r"\input{secret} $x^2_i$ 100% #1 & ~ {{ ^^5c </style><script>alert(1)</script> a--b !` 'q'"

SUMS = f"""
-- Sums, with `E1` and "quotes". {AWKWARD}
-- Gödel, λ → ⊥, 中.
--
--   a verbatim line: {AWKWARD}

language sums "Sums <b>& \\\\bye" .
needs: values .

grammar:
  program: expression  -- the whole
  ?expression: NUMERAL
             | expression "+" NUMERAL
  NUMERAL: /[0-9]+/

run _ :: Program -> action .
run [[ E:Expression ]] = evaluate E then give "{AWKWARD.replace(chr(92), chr(92) * 2)}" .

evaluate _ :: Expression -> action [giving a value] .
(17) evaluate N:Numeral = give the literal of N .  -- as in the book
evaluate [[ E1:Expression "+" E2':Numeral ]] =
| | evaluate E1
| and  -- in any order
| | evaluate E2'
then
| send a message [to user-agent] [containing a message [from user-agent]]
| or give the value of the given value#1 .
"""
VALUES = """
sort value = integer .
the value of _ :: value -> value .
the value of V = V .
"""


@pytest.fixture
def sums(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "values.asd").write_text(VALUES)
    (tmp_path / "sums.asd").write_text(SUMS)
    return "sums.asd"

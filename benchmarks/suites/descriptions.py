"""What it costs to parse, check and translate a large program."""

import time
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

import actions
from benchmarks.measuring import Figure

_FLAT = r"""
grammar:
  program: statement*
  statement: "let" NAME "=" expression
  ?expression: NUMERAL | NAME | "(" expression ")" | expression ("+" | "*") expression
  NAME: /[a-z]\w*/
  NUMERAL: /[0-9]+/
  %ignore /\s+/
precedence: left "+" < left "*" .
punctuation: "(", ")" .
reserved: keywords .

run _ :: Program -> action .
run [[ Ss:Statement* ]] = execute Ss .

execute _ :: Statement* -> action .
execute < > = complete .
execute [[ "let" I:Name "=" E:Expression ]] = evaluate E then bind the token of I to it .
execute < S:Statement Ss:Statement+ > = execute S before execute Ss .

evaluate _ :: Expression -> action .
evaluate N:Numeral = give the literal of N .
evaluate I:Name = give the integer bound to the token of I .
evaluate [[ E1:Expression "+" E2:Expression ]] = evaluate E1 and evaluate E2 then give the sum of them .
evaluate [[ E1:Expression "*" E2:Expression ]] = evaluate E1 and evaluate E2 then give the product of them .
"""

_SCOPES = """
static semantics: resolve .
resolve _ :: Phrase* -> action .
resolve [[ "let" I:Name "=" E:Expression ]] = resolve E and then bind the token of I to true .
resolve I:Name = check the truth-value bound to the token of I or refuse because (I, " is not bound") .
"""


def _seconds(description: str, statements: int) -> float:
    """The least CPU time of three translations."""
    program = "let x0 = 1\n" + "".join(f"let x{n + 1} = (x{n} + 1) * 2 + x0\n" for n in range(statements))
    with TemporaryDirectory() as folder:
        (path := Path(folder, "flat.asd")).write_text(description)
        language = actions.language(path)
    times = []
    for _ in range(3):
        start = time.process_time()
        language.translate(program)
        times.append(time.process_time() - start)
    return min(times)


def figures() -> Iterator[Figure]:
    few, many, checked = _seconds(_FLAT, 2_000), _seconds(_FLAT, 20_000), _seconds(_FLAT + _SCOPES, 20_000)
    yield Figure("translating 20,000 statements, beside 2,000", many, few, "about 10")
    yield Figure("the same with a static semantics of scopes, beside none", checked, many, "≤ 2")

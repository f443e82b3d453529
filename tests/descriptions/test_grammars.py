import ast
import re
from pathlib import Path
from random import Random

import pytest

import actions
from actions.syntax.source import Source

FAULTS = Path(__file__).parent / "faults"
EARLEY = "parser: earley ."
either_parser = pytest.mark.parametrize("parser", ["", EARLEY], ids=["lalr", "earley"])


def description(rules, *statements):
    lines = ["program: e", *rules.split("\n"), "N: /[0-9]+/", "NAME: /[a-z]+/", r"%ignore /\s+/"]
    run = 'punctuation: "(", ")" . run _ :: Program -> action . run P = complete .'
    return "\n".join(["grammar:", *(f"  {line}" for line in lines), run, *statements])


def grouping(language, program):
    def shown(phrase):
        if phrase.text is not None:
            return phrase.text
        parts = [shown(child) for child in phrase.children]
        return parts[0] if len(parts) == 1 else f"({' '.join(parts)})"

    return shown(language.shapes.grammar.parse(Source(program))[0])


FLAT = '?e: N | "(" e ")" | e ("+" | "-") e | e "*" e | e "**" e | e "<" e | "-" e'
RANKS = 'precedence: none "<" < left "+" "-" < left "*" < prefix "-" < right "**" .'


def pythons(node):
    marks = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Pow: "**"}
    if isinstance(node, ast.BinOp):
        return f"({pythons(node.left)} {marks[type(node.op)]} {pythons(node.right)})"
    return f"(- {pythons(node.operand)})" if isinstance(node, ast.UnaryOp) else str(node.value)


@either_parser
@pytest.mark.parametrize(
    "rules",
    [
        FLAT,
        '?e: N | "(" e ")" | e op e | "-" e\nop: "+" | "-" | "*" | "**" | "<"',
        '?e: N | "(" e ")" | e OP e | minus\nminus: OP e\nOP: "**" | "+" | "-" | "*" | "<"',
        'e: N | group | binary | "-" e\ngroup: "(" e ")"\nbinary: e op e\nop: "+" | "-" | "*" | "**" | "<"',
    ],
    ids=["tokens", "rule", "terminal", "nested"],
)
def test_precedence_groups_as_python_does(load, parser, rules):
    language, random = load(description(rules, RANKS, parser)), Random(1)
    assert language.warnings == ()

    def expression(depth):
        operands = [
            "- " * random.choice([0, 0, 0, 1, 2])
            + (f"({expression(depth - 1)})" if depth and random.random() < 0.2 else str(random.randrange(9)))
            for _ in range(random.randint(1, 5))
        ]
        return "".join(f"{operand} {random.choice(['+', '-', '*', '**'])} " for operand in operands) + "1"

    for text in (expression(1) for _ in range(15)):
        assert grouping(language, text) == pythons(ast.parse(text, mode="eval").body)


@either_parser
def test_an_operator_that_does_not_group(load, parser):
    language = load(description(FLAT, RANKS, parser))
    assert grouping(language, "(1 < 2) < 3 + 4") == "((1 < 2) < (3 + 4))"
    with pytest.raises(actions.InputError, match="1:11: `<` does not group"):
        language.translate("1 < 2 + 3 < 4")


@either_parser
def test_a_production_without_an_operator_is_ranked_by_its_name(load, parser):
    rules = '?e: NAME | "(" e ")" | e e -> application | "\\\\" NAME "." e | e "+" e | e "!"'
    ranks = 'precedence: right "." < left "+" < left application < postfix "!" .'
    language = load(description(rules, ranks, parser))
    assert language.warnings == ()
    assert grouping(language, r"\ x . f x y! + g (h x)") == r"(\ x . (((f x) (y !)) + (g (h x))))"


@pytest.mark.parametrize(("parser", "result"), [("", "9"), (EARLEY, "5")])
def test_an_ambiguous_grammar_keeps_its_result_and_warns(cli, tmp_path, parser, result):
    (path := tmp_path / "calc.asd").write_text((FAULTS / "ambiguous.asd").read_text() + parser)
    run = cli("run", "--language", path, "-e", "10 - 3 - 2")
    assert (run.code, run.out) == (0, result)
    (warning,) = actions.language(path).warnings
    assert str(warning.span).endswith("calc.asd:4:37")
    assert "a conflict in the grammar: `Expression - Expression - Expression` could be" in warning.message
    assert '`precedence: left "-" .`' in warning.message


IF = '?e: N | "if" e "then" e ("else" e)?'


@either_parser
@pytest.mark.parametrize(
    "rules", [FLAT, IF, '?e: N | e e | e "+" e', '?e: N | e "?" e ":" e | e "[" e "]" | "not" e | e "and" e']
)
def test_each_cure_that_a_warning_names_cures_it(load, parser, rules):
    warnings = load(description(rules, parser)).warnings
    cures = [re.findall(r"`((?:conflicts|precedence): .*? \.)`", warning.message) for warning in warnings]
    assert cures
    for statements in zip(*cures, strict=True):
        assert load(description(rules, parser, *statements)).warnings == ()


@either_parser
@pytest.mark.parametrize("statement", ['conflicts: "else" .', 'precedence: right "then" "else" .'])
def test_an_else_that_is_meant_goes_to_the_nearest_if(load, parser, statement):
    language = load(description(IF + ' | "do" e', statement, parser))
    assert grouping(language, "if 1 then if 2 then do if 3 then 4 else 5 else 6") == (
        "(if 1 then (if 2 then (do (if 3 then 4 else 5)) else 6))"
    )


def test_only_the_conflicts_that_are_meant_are_silent(load):
    language = load(description(IF + ' | e "+" e', 'conflicts: "else" .'))
    assert ['`conflicts: "+" .`' in warning.message for warning in language.warnings] == [True]
    assert grouping(language, "if 1 then if 2 then 3 else 4") == "(if 1 then (if 2 then 3 else 4))"


def test_an_operator_left_out_of_the_precedence_is_warned_of(load):
    (warning,) = load(description(FLAT, RANKS.replace('< left "*" ', ""))).warnings
    assert "*" in warning.message.partition("could be")[0]


def test_earley_warns_only_of_ambiguity(load):
    needs_lookahead = 'e: a "x" "y" | "n" "x" "z"\na: "n"'
    assert "conflict" in load(description(needs_lookahead)).warnings[0].message
    assert load(description(needs_lookahead, EARLEY)).warnings == ()


@pytest.mark.parametrize(
    ("rules", "statement", "message"),
    [
        (FLAT, 'precedence: left "%" .', 'the grammar has no token "%"'),
        (FLAT, 'precedence: "+" .', "expected `left`, `right`"),
        (FLAT, 'precedence: left "-" < right "-" .', 'as a prefix, it is `prefix "-"`'),
        (FLAT, 'precedence: left "+" left "*" .', "expected a string, `<` or the full stop"),
        (FLAT, "conflicts: expr .", "no rule or terminal `expr`"),
        (FLAT, "reserved: all .", "expected `keywords`"),
        ("e: a | b\na: N\nb: N", "", "conflict after `N`, at the end: both `a: N` and `b: N` could end"),
    ],
)
def test_mistakes_in_settling_a_grammar(load, rules, statement, message):
    with pytest.raises(actions.InputError, match=re.escape(message)) as raised:
        load(description(rules, statement))
    assert raised.value.span is not None


WORDS = '?e: a | e "or" a\n?a: NAME | "nil" | "let" NAME "=" a'


@either_parser
def test_reserved_keywords_are_whole_words_and_no_names(load, parser):
    free = load(description(WORDS, parser))
    assert grouping(free, "let nil = x orchid") == "((let nil = x) or chid)"
    assert "reserved: keywords" in free.shapes.grammar.keywords_read_as_names()[0].message
    language = load(description(WORDS, parser, 'reserved: keywords, "goto" .'))
    assert grouping(language, "let nilly = orchid or nil") == "((let nilly = orchid) or nil)"
    assert language.shapes.grammar.keywords_read_as_names() == []
    for program, found in ("let nil = x", "nil"), ("x orchid", "orchid"), ("x or goto", "goto"):
        with pytest.raises(actions.InputError, match=f"but found `{found}`"):
            language.translate(program)


def test_keywords_in_any_case(load):
    rules = 'e: "let"i WORD\nWORD: /[a-z]+(-[a-z]+)*/i'
    language = load(description(rules, "reserved: keywords ."))
    assert grouping(language, "LET Let-go") == "(LET Let-go)"
    with pytest.raises(actions.InputError, match="expected a word, but found `Let`"):
        language.translate("LET Let")


@either_parser
def test_a_syntax_error_names_the_sort(load, parser):
    rules = """e: statement+
    statement: "print" expression ";" | NAME "=" expression ";"
    ?expression: product | expression ("+" | "-") product
    ?product: factor | product "*" factor
    ?factor: N | NAME | "(" expression ")"
    """.replace("    ", "")
    language = load(description(rules, parser))
    for program, wanted in (
        ("x = 1 * ;", "an expression"),
        ("x = 1 2", "`;` or an operator"),
        ("3", "a statement"),
    ):
        with pytest.raises(actions.InputError, match=f"expected {wanted}, but"):
            language.translate(program)


def test_a_stray_semicolon_in_the_tutorials_language(cli):
    run = cli(
        "run", "--language", Path(__file__).parents[2] / "examples/while", FAULTS / "stray-semicolon.while"
    )
    assert run.code == 2
    assert "4:3: expected a statement, but found `end`" in run.err


@either_parser
def test_pasting_is_undone_outside_the_languages_strings(load, parser):
    rules = '?e: a | e "-" a  — a comment\n?a: NAME | STRING\nSTRING: /"[^"]*"/\n%ignore /--.*/'
    language = load(description(rules, parser))
    program = '– one\n"\\" – "“a\nﬁ”" – ﬁb — two\n- – three\n“c”'
    assert grouping(language, program) == '((("\\" - "“a\nﬁ”") - fib) - "c")'


def test_a_pasted_dash_is_a_comment_only_where_it_cannot_be_a_minus():
    program = "– one\nf = {} \\n {} -> – {3, 1}; – two\nmain = {} \\n {} -> f {}; —\n— the end"
    assert actions.perform(actions.language("stg").translate(program)).output[0] == 2

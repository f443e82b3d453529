import pytest

import actions


@pytest.mark.parametrize(
    ("language", "program", "words"),
    [
        ("silf", "function main() begin whle 1 do od end", "but found `1`; did you mean `while` for `whle`?"),
        ("silf", "function main() begn write 1 end", "but found `begn`; did you mean `begin`?"),
        ("silf", "function main() begin if x write 1 fi end", "`then`"),
        ("medik", 'init machine M { var x = "open; }', 'but found `"`; is its closing quote missing?'),
    ],
)
def test_the_message_names_the_likely_mistake(language, program, words):
    with pytest.raises(actions.InputError) as raised:
        actions.language(language).translate(program)
    assert words in raised.value.message

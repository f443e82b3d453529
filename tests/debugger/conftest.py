import pytest

from actions.debugger.dialogue import PROMPT


@pytest.fixture
def debug(cli):
    """Runs a script whose commands are separated by `;`. Gives each command's answer, and the complaints."""

    def run(script, *arguments):
        result = cli("debug", *arguments, stdin=script.replace("; ", "\n"))
        assert result.code == 0, result.err
        _, *exchanges = result.out.split(PROMPT)
        result.answers = [exchange.partition("\n")[2].removesuffix("\n") for exchange in exchanges]
        return result

    return run

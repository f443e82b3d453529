"""Programs in the styles of each language's papers, which say in their comments what they print."""

from pathlib import Path

import pytest


@pytest.mark.parametrize("language", ["agent", "medik", "stg"])
def test_programs_print_what_they_expect_on_both_engines(cli, language):
    folder = Path(__file__).parent / language / "programs"
    done = cli("test", folder, "--engine", "both")
    assert done.code == 0 and f"{len(list(folder.iterdir()))} passed" in done.out, done.out

import pytest

import actions


@pytest.fixture
def load(tmp_path):
    def loaded(text, **others):
        for name, content in others.items():
            (tmp_path / name.replace("_", ".")).write_text(content)
        (tmp_path / "tiny.asd").write_text(text)
        return actions.language(tmp_path / "tiny.asd")

    return loaded

import pytest

import actions


@pytest.fixture(scope="session")
def medik():
    return actions.language("medik")

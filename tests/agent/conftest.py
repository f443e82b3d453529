import pytest

import actions


@pytest.fixture(scope="session")
def agent():
    return actions.language("agent")

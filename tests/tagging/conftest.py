import pytest


@pytest.fixture(scope="session", params=["tagger", "rules_tagger"])
def either(request):
    """A tagger with the context model, and then one by rules alone."""
    return request.getfixturevalue(request.param)

import runpy
import shutil

import pytest

import lexacq


@pytest.fixture(scope="session")
def folder(seeded_file, tmp_path_factory):
    """The notebooks as a user of the wheel gets them, with their sample lexicon already grown."""
    path = tmp_path_factory.mktemp("notebooks")
    lexacq.notebooks(path)
    runpy.run_path(str(path / "sample.py"))["grow"](shutil.copy(seeded_file, path / "sample.db"))
    return path


@pytest.fixture(scope="session", autouse=True)
def _own_jupyter(tmp_path_factory):
    """Neither the user's Jupyter settings nor their kernels."""
    with pytest.MonkeyPatch.context() as patch:
        for name in ("JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR"):
            patch.setenv(name, str(tmp_path_factory.mktemp(name.lower())))
        yield

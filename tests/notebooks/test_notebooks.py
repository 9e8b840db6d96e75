"""The notebooks run on the sample with no edits."""

import pytest

import lexacq
from lexacq.resources import data_folder

nbclient, nbformat = pytest.importorskip("nbclient"), pytest.importorskip("nbformat")

#: What each notebook's output must hold.
SHOWS = {
    "1-morning-review.ipynb": ["application/vnd.jupyter.widget-view+json", "lexacq-paradigm", "0 entries would change"],
    "2-exploring-the-lexicon.ipynb": ["image/png", "lexacq-card", "<mark>", "برازيلي"],
    "3-the-cascade.ipynb": ["وزارة + ها", "lookup", "lexacq-card"],
    "4-your-own-rules.ipynb": ["LOC", "فعلنة"],
}


@pytest.mark.parametrize("name", sorted(path.name for path in data_folder("notebooks").glob("*.ipynb")))
def test_a_notebook_runs(folder, name):
    notebook = nbformat.read(folder / name, as_version=4)
    assert not any(cell.get("outputs") for cell in notebook.cells), "notebooks are kept without their output"
    nbclient.NotebookClient(notebook, timeout=600, resources={"metadata": {"path": folder}}).execute()
    nbformat.write(notebook, folder / f"executed-{name}")
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", ())]
    # Matplotlib warns of a letter that its font lacks.
    assert not [output.text for output in outputs if "Warning" in output.get("text", "")]
    assert [wanted for wanted in SHOWS[name] if wanted not in str(outputs)] == []
    with lexacq.Lexicon(folder / "sample.db") as lexicon:
        assert lexicon.history().empty, "running a notebook decides nothing"


def test_plots_join_arabic_letters():
    textpath = pytest.importorskip("matplotlib.textpath")

    def width(text):
        return textpath.TextPath((0, 0), text, size=20).get_extents().width

    assert width("ببببب") < 0.6 * width("\N{ZERO WIDTH NON-JOINER}".join("ببببب"))


def test_the_command_keeps_a_users_edits(cli, tmp_path):
    assert cli("notebooks", tmp_path / "mine").returncode == 0
    (tmp_path / "mine" / "3-the-cascade.ipynb").write_text("edited")
    (tmp_path / "mine" / "sample.py").unlink()
    assert lexacq.notebooks(tmp_path / "mine") == [tmp_path / "mine" / "sample.py"]
    assert (tmp_path / "mine" / "3-the-cascade.ipynb").read_text() == "edited"
    assert (tmp_path / "mine" / "examples" / "sample.jsonl").is_file()

"""The review widget in real JupyterLab, in Chromium. $LEXACQ_TEST_SCREENSHOTS names a folder for pictures of it."""

import json
import os
import secrets
import shutil
import subprocess
import sys
import time
from datetime import datetime
from pathlib import Path

import pytest

import lexacq
from lexacq import Document
from tests.browsers import chromium

pytest.importorskip("jupyterlab")
nbformat, webdriver = pytest.importorskip("nbformat"), pytest.importorskip("selenium.webdriver")

#: Seconds to wait for anything. It bounds a failure, and measures nothing.
PATIENCE = 180
MARKUP = "قال <img src=x onerror='window.injected=1'> إن $x^2$ في مدينة غرناطوس منذ <b>عام</b> 2015."


def until(condition):
    deadline = time.monotonic() + PATIENCE
    while not (result := condition()):
        assert time.monotonic() < deadline, "gave up waiting"
        time.sleep(0.05)
    return result


@pytest.fixture
def db(folder, tmp_path):
    path = shutil.copy(folder / "sample.db", tmp_path / "lexicon.db")
    shutil.copytree(folder / "sample.db.index", tmp_path / "lexicon.db.index")
    texts = {"<i>outlet</i>": MARKUP, "<i>other</i>": "وصلت قافلة كبيرة إلى مدينة غرناطوس بعد <b>أمطار</b> غزيرة."}
    rest = {"title": '"><img src=y>', "lang": "ar", "date": datetime(2024, 3, 9)}
    lexacq.ingest(
        [Document(text, source=outlet, url=f"javascript:alert('{outlet}')", **rest) for outlet, text in texts.items()],
        db=path,
    )
    return path


@pytest.fixture
def browser(tmp_path):
    with chromium(tmp_path / "profile", "window-size=1100,1100") as chrome:
        yield chrome


@pytest.fixture
def address(db, tmp_path):
    cell = nbformat.v4.new_code_cell('import lexacq\n\nlexacq.review("lexicon.db", reviewer="first")')
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
    nbformat.write(nbformat.v4.new_notebook(cells=[cell], metadata=kernel), tmp_path / "review.ipynb")
    token, runtime = secrets.token_hex(16), tmp_path / "runtime"
    command = [sys.executable, "-m", "jupyterlab", "--no-browser", "--allow-root", "--ip=127.0.0.1", "--port=0"]
    command += ["--expose-app-in-browser", "--LabApp.news_url=None", "--LabApp.extension_manager=readonly"]
    command += ["--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate"]
    environment = os.environ | {"JUPYTER_TOKEN": token, "JUPYTER_RUNTIME_DIR": str(runtime)}
    with (tmp_path / "lab.log").open("w") as log:
        server = subprocess.Popen(command, cwd=tmp_path, env=environment, stdout=log, stderr=log)
    try:
        text = until(lambda: "".join(path.read_text() for path in runtime.glob("jpserver-*.json")))
        yield f"http://127.0.0.1:{json.loads(text)['port']}/lab/tree/review.ipynb?token={token}"
    finally:
        server.terminate()
        server.wait(PATIENCE)


class Page:
    def __init__(self, browser, address):
        self.browser = browser
        browser.get(address)
        self.wait("window.jupyterapp?.shell.currentWidget?.sessionContext?.kernelDisplayStatus === 'idle'")
        browser.execute_script("jupyterapp.commands.execute('application:toggle-left-area')")
        browser.execute_script("jupyterapp.commands.execute('notebook:run-all-cells')")
        self.wait("document.querySelector('.lexacq-card')")
        self.find(".lexacq-lemma").click()

    def wait(self, script):
        until(lambda: self.browser.execute_script(f"return Boolean({script})"))

    def find(self, selector):
        return self.browser.find_element("css selector", selector)

    def all(self, selector):
        return self.browser.find_elements("css selector", selector)

    @property
    def lemma(self):
        return self.find(".lexacq-lemma").text

    def after(self, act):
        """Does something, and waits for the kernel's answer."""
        serial = self.find(".lexacq-review").get_attribute("data-serial")
        act()
        self.wait(f"document.querySelector('.lexacq-review').dataset.serial !== '{serial}'")

    def type(self, *keys):
        webdriver.ActionChains(self.browser).send_keys(*keys).perform()

    def press(self, *keys):
        self.after(lambda: self.type(*keys))

    def choose(self, name, label):
        self.after(
            self.browser.find_element("xpath", f"//select[@name='{name}']/option[starts-with(., '{label}')]").click
        )
        self.find(".lexacq-progress").click()

    def shoot(self, name):
        if folder := os.environ.get("LEXACQ_TEST_SCREENSHOTS"):
            self.find(".lexacq-review").screenshot(str(Path(folder, f"{name}.png")))


def a_list_is_decided_at_once(page, lexicon, queue):
    """It leaves the lexicon as it was, and the first card on show."""
    listed, down = queue.head(20), webdriver.Keys.DOWN

    def statuses():
        return lexicon.table("entries", ids=listed.id).set_index("id").status[listed.id].tolist()

    def marks():
        return [row.get_attribute("data-mark") for row in page.all(".lexacq-row")[:4]]

    assert [lemma.text for lemma in page.all(".lexacq-lemma")] == listed.lemma.tolist()
    assert len(page.all(".lexacq-row .lexacq-sentence mark")) == len(listed)
    page.type(down, " ", down, "w")
    page.all(".lexacq-row [name=wrong]")[3].click()
    assert marks() == ["", "wrong", "later", "wrong"]
    assert page.find("[name=approve]").text == f"A Approve {len(listed) - 3}, reject 2"
    page.shoot("list")

    page.press(webdriver.Keys.ENTER)
    assert page.find(".lexacq-card .lexacq-lemma").text == listed.lemma[3]
    page.press("l")
    page.after(page.find("[name=language]").click)
    assert page.find(".lexacq-review").value_of_css_property("direction") == "rtl"
    assert "اعتمد" in page.find("[name=approve]").text
    page.shoot("arabic")
    page.after(page.find("[name=language]").click)

    page.press("a")
    assert statuses() == ["approved", "rejected", listed.status[2], "rejected", *["approved"] * (len(listed) - 4)]
    page.press("u")
    assert (statuses(), marks()) == (listed.status.tolist(), ["", "wrong", "later", "wrong"])
    page.press("l")


def test_a_queue_is_cleared_by_keys(browser, address, db):
    second, enter = lexacq.Lexicon(db, reviewer="second"), webdriver.Keys.ENTER
    queue = second.queue()
    if not second.entry(queue.id[0]).duplicates:
        twin = queue.lemma[0] + "ة" if queue.lemma[0].endswith("ي") else queue.lemma[0].removesuffix("ة") + "ي"
        second.add(twin, pos=queue.pos[0], name_class=queue["class"][0])
    assert second.entry(queue.id[0]).collocations
    page = Page(browser, address)

    def status(place):
        return second.entry(queue.id[place]).status

    assert page.lemma == queue.lemma[0]
    assert page.find(".lexacq-sentence").value_of_css_property("direction") == "rtl"
    assert page.all(".lexacq-sentence mark") and page.all(".lexacq-trend rect")
    page.wait("document.querySelector('.lexacq-relations')")  # the collocations follow the card
    page.shoot("review")

    page.choose("run", "last")
    page.choose("class", "political place")
    assert page.lemma == "غرناطوس"
    assert "<img src=x onerror='window.injected=1'> إن $x^2$" in page.find(".lexacq-card").text
    assert not page.all(".lexacq-card :is(img, a, mjx-container), .lexacq-sentence :is(b, i)")
    assert browser.execute_script("return window.injected") is None
    page.shoot("markup")
    page.press("l")
    assert "<b>" in page.find(".lexacq-row").text and "</i>" in page.find(".lexacq-row").text
    assert not page.all(".lexacq-rows :is(img, a, b, i, mjx-container)")
    page.press("s")
    assert "last entry" in page.find(".lexacq-empty").text
    page.choose("run", "all")
    page.choose("class", "all")

    a_list_is_decided_at_once(page, second, queue)

    page.press("1")
    assert second.entry(queue.id[0]).merged_into
    page.press("u")
    page.press("a")
    page.press("r")
    assert (status(0), status(1), page.lemma) == ("approved", "rejected", queue.lemma[2])
    page.press("u")
    assert (status(1), page.lemma) == (queue.status[1], queue.lemma[1])
    page.press("s")
    assert len(page.all(".jp-Cell")) == 1, "JupyterLab's own keys, which insert cells, must not fire"

    # Under an Arabic layout the key of A types ش. Pressed twice at once, it must not decide an unseen card.
    press = (
        "document.activeElement.dispatchEvent(new KeyboardEvent('keydown', {code: 'KeyA', key: 'ش', bubbles: true}));"
    )
    page.after(lambda: browser.execute_script(press * 2))
    page.press("c", "are you sure?", enter)
    assert (status(2), status(3), page.lemma) == ("approved", queue.status[3], queue.lemma[3])
    assert second.history(queue.id[3]).query("action == 'comment'").comment.tolist() == ["are you sure?"]

    # A bad value keeps the editor open.
    page.press("e", webdriver.Keys.END, "x?", enter)
    assert "not in Arabic letters" in page.find(".lexacq-error").text
    page.shoot("editor")
    page.type(webdriver.Keys.BACKSPACE * 2)
    page.find("input[name=gloss]").send_keys("a <gloss>")
    page.press(enter)
    assert (status(3), second.entry(queue.id[3]).fields["gloss"]) == ("approved", "a <gloss>")

    # Another reviewer gets there first.
    second.reject(queue.id[[4, 5]])
    page.press("a")
    assert "changed by second" in page.find(".lexacq-error").text
    assert (status(4), page.find(".lexacq-rejected").text) == ("rejected", "rejected")
    page.shoot("conflict")
    page.press("s")
    assert page.lemma == queue.lemma[6]

    page.choose("status", "approved")
    assert page.all(".lexacq-approved")

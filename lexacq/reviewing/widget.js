// The review widget's front end. Python renders and escapes the card or the list; this sends it the reviewer's decisions.

// By the key's place on the keyboard, so that they work under an Arabic layout too.
const CARD_KEYS = { KeyA: "approve", KeyR: "reject", KeyE: "edit", KeyC: "comment", KeyS: "skip", KeyB: "back", KeyU: "undo", KeyL: "switch" };
const LIST_KEYS = { KeyA: "approve", KeyR: "wrong", KeyW: "later", KeyE: "open", KeyS: "skip", KeyB: "back", KeyU: "undo", KeyL: "switch" };
const OTHER_LIST_KEYS = { Space: "wrong", Enter: "open", NumpadEnter: "open", ArrowDown: "down", ArrowUp: "up", KeyJ: "down", KeyK: "up" };
const LABELS = { approve: "Approve", reject: "Reject", edit: "Edit", comment: "Comment", skip: "Skip", back: "Back", undo: "Undo", wrong: "Wrong", later: "Later", open: "Open" };
// A key held down must not decide a whole queue.
const REPEATING = new Set(["skip", "back", "down", "up"]);
const WITHOUT_ENTRIES = new Set(["undo", "back", "switch"]);
// Milliseconds on a card before its collocations are asked for, so that counting them never delays a quick reviewer.
const LINGERING = 400;

function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

function choice(name, options, value) {
  const select = element("select", { name }, ...options.map(([v, text]) => element("option", { value: v }, text)));
  select.value = value;
  return select;
}

function button(name, key, label, onclick) {
  return element("button", { type: "button", name, onclick }, ...(key ? [element("kbd", {}, key), " "] : []), label);
}

function render({ model, el }) {
  const filters = element("div", { className: "lexacq-bar" });
  const buttons = element("div", { className: "lexacq-bar" });
  const message = element("div", { className: "lexacq-message", role: "status" });
  const editor = element("form", { className: "lexacq-editor", hidden: true });
  const body = element("div");
  const root = element("div", { className: "lexacq-review", tabIndex: 0 }, filters, buttons, message, editor, body);
  root.dataset.lmSuppressShortcuts = "true"; // or JupyterLab would insert a cell on A
  el.append(root);

  // "wrong" or "later", by entry. They outlast a look at a card, a conflict and an undo.
  const marks = new Map();
  let cursor = null; // the entry that a list's keys act on
  let resumed = 0; // the cursor's row in the next list, if its entry is not in that
  let lingering;

  const view = () => model.get("view");
  const say = (english, values = {}) => (view().phrases[english] ?? english).replace(/{(\w+)}/g, (_, name) => values[name]);
  // A decision names the view that it was made on, so a second key cannot land on entries that were never shown.
  const send = (action, more = {}) => model.send({ action, serial: view().serial, ...more });
  const rows = () => [...body.querySelectorAll(".lexacq-row")];
  const idOf = (row) => Number(row.dataset.id);
  const marked = (mark) => rows().map(idOf).filter((id) => marks.get(id) === mark);
  const hasEntries = () => Boolean(view().id || rows().length);

  function closeEditor() {
    if (editor.contains(document.activeElement)) root.focus({ preventScroll: true });
    editor.hidden = true;
  }

  function openEditor(action) {
    const fields = action === "edit" ? { ...view().fields, comment: "" } : { comment: "" };
    const inputs = Object.entries(fields).map(([name, value]) => {
      const options = view().choices[name];
      const input = options ? choice(name, options, value) : element("input", { name, value, dir: "auto" });
      return element("label", {}, say(name.replace("_", " ")), input);
    });
    const save = Object.assign(button("save", "Enter", say(action === "edit" ? "Save and approve" : "Save")), { type: "submit" });
    editor.replaceChildren(...inputs, save, button("cancel", "Esc", say("Cancel"), closeEditor));
    editor.onsubmit = (event) => {
      event.preventDefault();
      send(action, { fields: Object.fromEntries(new FormData(editor)) });
    };
    editor.hidden = false;
    editor.querySelector("input").focus({ preventScroll: true });
  }

  function step(by) {
    const listed = rows();
    const row = listed[listed.findIndex((one) => idOf(one) === cursor) + by];
    if (row) cursor = idOf(row);
    row?.scrollIntoView({ block: "nearest" });
  }

  function actOnList(action) {
    if (action === "approve") send(action, { wrong: marked("wrong"), later: marked("later") });
    else if (action === "open") {
      resumed = rows().map(idOf).indexOf(cursor);
      send(action, { id: cursor });
    } else if (action === "down" || action === "up") step(action === "down" ? 1 : -1);
    else if (marks.get(cursor) === action) marks.delete(cursor);
    else marks.set(cursor, action);
    drawMarks();
  }

  function act(action) {
    root.focus({ preventScroll: true });
    if (WITHOUT_ENTRIES.has(action)) send(action);
    else if (!hasEntries()) return;
    else if (view().as_list && action !== "skip") actOnList(action);
    else if (action === "edit" || action === "comment") openEditor(action);
    else send(action);
  }

  root.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const digit = /^(?:Digit|Numpad)([1-9])$/.exec(event.code);
    // Space, Enter and the arrows stay a focused menu's, button's or link's own.
    const action = view().as_list ? LIST_KEYS[event.code] ?? (event.target === root && OTHER_LIST_KEYS[event.code]) : CARD_KEYS[event.code];
    if (!editor.hidden) {
      if (event.key === "Escape") closeEditor();
      else if (event.key === "Enter" && event.target.tagName !== "BUTTON" && !event.isComposing) editor.requestSubmit();
      else return;
    } else if (action) {
      if (!event.repeat || REPEATING.has(action)) act(action);
    } else if (digit) {
      if (!event.repeat) body.querySelectorAll(".lexacq-duplicate button")[digit[1] - 1]?.click();
    } else return;
    event.preventDefault();
    event.stopPropagation();
  });

  function drawMarks() {
    for (const row of rows()) {
      row.dataset.mark = marks.get(idOf(row)) ?? "";
      row.ariaCurrent = String(idOf(row) === cursor);
      for (const mark of ["wrong", "later"]) row.querySelector(`[name=${mark}]`).ariaPressed = String(row.dataset.mark === mark);
    }
    const rejected = marked("wrong").length, approved = rows().length - rejected - marked("later").length;
    const label = say(rejected ? "Approve {approved}, reject {rejected}" : "Approve {approved}", { approved, rejected });
    for (const one of root.querySelectorAll("[name=approve]")) one.lastChild.data = label;
  }

  function drawList() {
    if (!rows().some((row) => idOf(row) === cursor)) cursor = idOf(rows()[resumed] ?? rows().at(-1));
    resumed = 0;
    for (const row of rows()) {
      const own = [["wrong", "✕"], ["later", "?"], ["open", "…"]].map(([action, sign]) =>
        Object.assign(button(action, "", sign), { title: say(LABELS[action]), ariaLabel: say(LABELS[action]), tabIndex: -1 }));
      row.append(element("div", { className: "lexacq-marks" }, ...own));
      row.onclick = (event) => {
        cursor = idOf(row);
        const pressed = event.target.closest("button");
        if (pressed) act(pressed.name);
        else drawMarks();
      };
    }
    body.append(element("div", { className: "lexacq-bar" }, button("approve", "A", "", () => act("approve"))));
    drawMarks();
  }

  function drawControls(now) {
    const selects = Object.entries(now.filters).map(([name, { options, value }]) => {
      const select = choice(name, options, value);
      select.onchange = () => {
        [cursor, resumed] = [null, 0];
        send("filter", { name, value: select.value });
      };
      return element("label", {}, `${say(name)} `, select);
    });
    const language = button("language", "", now.language === "ar" ? "English" : "العربية", () => send("language"));
    filters.replaceChildren(...selects, element("span", { className: "lexacq-progress" }, now.progress), language);
    buttons.replaceChildren(...Object.entries(now.as_list ? LIST_KEYS : CARD_KEYS).map(([code, action]) => {
      const made = button(action, code.slice(3), say(LABELS[action] ?? (now.as_list ? "Card" : "List")), () => act(action));
      return Object.assign(made, { disabled: !hasEntries() && !WITHOUT_ENTRIES.has(action) });
    }), element("span", { className: "lexacq-hint" }, say("Click here to use the keys.")));
  }

  function draw() {
    const now = view(), hasKeys = root.contains(document.activeElement);
    if (hasKeys && !editor.contains(document.activeElement)) root.focus({ preventScroll: true });
    if (!now.keep_editor) closeEditor();
    Object.assign(root, { lang: now.language, dir: now.language === "ar" ? "rtl" : "ltr" });
    message.innerHTML = now.message;
    message.classList.toggle("lexacq-error", now.failed);
    body.innerHTML = now.body;
    drawControls(now);
    body.querySelectorAll(".lexacq-duplicate").forEach((row, place) => {
      row.prepend(button("merge", `${place + 1}`, say("Merge into"), () => send("merge", { place })));
    });
    if (rows().length) drawList();
    if (hasKeys) (body.querySelector("[aria-current=true]:not(:first-child)") ?? filters).scrollIntoView({ block: "nearest" });
    clearTimeout(lingering);
    if (now.id) lingering = setTimeout(() => send("collocations"), LINGERING);
    root.dataset.serial = now.serial;
  }

  function drawCollocations({ serial, html }) {
    if (serial === view().serial) body.querySelector(".lexacq-partners").innerHTML = html;
  }

  model.on("change:view", draw);
  model.on("msg:custom", drawCollocations);
  draw();
  return () => {
    clearTimeout(lingering);
    model.off("change:view", draw);
    model.off("msg:custom", drawCollocations);
  };
}

export default { render };

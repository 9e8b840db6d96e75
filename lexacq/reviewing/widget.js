// The review widget's front end. Python renders and escapes the card; this sends it the reviewer's decisions.

// By the key's place on the keyboard, so that they work under an Arabic layout too.
const KEYS = { KeyA: "approve", KeyR: "reject", KeyE: "edit", KeyS: "skip", KeyB: "back", KeyU: "undo", KeyC: "comment" };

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

function button(key, label, onclick) {
  return element("button", { type: "button", name: label.toLowerCase(), onclick }, element("kbd", {}, key), ` ${label}`);
}

function render({ model, el }) {
  const filters = element("div", { className: "lexacq-bar" });
  const buttons = element("div", { className: "lexacq-bar" });
  const message = element("div", { className: "lexacq-message", role: "status" });
  const editor = element("form", { className: "lexacq-editor", hidden: true });
  const card = element("div");
  const root = element("div", { className: "lexacq-review", tabIndex: 0 }, filters, buttons, message, editor, card);
  root.dataset.lmSuppressShortcuts = "true"; // or JupyterLab would insert a cell on A
  el.append(root);

  const view = () => model.get("view");
  // A decision names the view that it was made on, so a second key cannot land on a card that was never shown.
  const send = (action, more = {}) => model.send({ action, serial: view().serial, ...more });

  function closeEditor() {
    if (editor.contains(document.activeElement)) root.focus({ preventScroll: true });
    editor.hidden = true;
  }

  function openEditor(action) {
    const fields = action === "edit" ? { ...view().fields, comment: "" } : { comment: "" };
    const inputs = Object.entries(fields).map(([name, value]) => {
      const options = view().choices[name];
      const input = options ? choice(name, options, value) : element("input", { name, value, dir: "auto" });
      return element("label", {}, name.replace("_", " "), input);
    });
    const save = element("button", { type: "submit" }, element("kbd", {}, "Enter"), action === "edit" ? " Save and approve" : " Save");
    editor.replaceChildren(...inputs, save, button("Esc", "Cancel", closeEditor));
    editor.onsubmit = (event) => {
      event.preventDefault();
      send(action, { fields: Object.fromEntries(new FormData(editor)) });
    };
    editor.hidden = false;
    editor.querySelector("input").focus({ preventScroll: true });
  }

  function act(action) {
    root.focus({ preventScroll: true });
    if (!view().id && action !== "undo" && action !== "back") return;
    if (action === "edit" || action === "comment") openEditor(action);
    else send(action);
  }

  for (const [code, action] of Object.entries(KEYS)) {
    buttons.append(button(code.slice(3), action[0].toUpperCase() + action.slice(1), () => act(action)));
  }
  buttons.append(element("span", { className: "lexacq-hint" }, "Click here to use the keys."));

  root.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const digit = /^(?:Digit|Numpad)([1-9])$/.exec(event.code);
    if (!editor.hidden) {
      if (event.key === "Escape") closeEditor();
      else if (event.key === "Enter" && event.target.tagName !== "BUTTON" && !event.isComposing) editor.requestSubmit();
      else return;
    } else if (KEYS[event.code]) {
      // A key held down must not decide a whole queue.
      if (!event.repeat || event.code === "KeyS" || event.code === "KeyB") act(KEYS[event.code]);
    } else if (digit) {
      if (!event.repeat) card.querySelectorAll(".lexacq-duplicate button")[digit[1] - 1]?.click();
    } else return;
    event.preventDefault();
    event.stopPropagation();
  });

  function draw() {
    const now = view();
    if (root.contains(document.activeElement) && !editor.contains(document.activeElement)) root.focus({ preventScroll: true });
    if (!now.keep_editor) closeEditor();
    const selects = Object.entries(now.filters).map(([name, { options, value }]) => {
      const select = choice(name, options, value);
      select.onchange = () => send("filter", { name, value: select.value });
      return element("label", {}, `${name} `, select);
    });
    filters.replaceChildren(...selects, element("span", { className: "lexacq-progress" }, now.progress));
    message.innerHTML = now.message;
    message.classList.toggle("lexacq-error", now.failed);
    card.innerHTML = now.card;
    card.querySelectorAll(".lexacq-duplicate").forEach((row, place) => {
      row.prepend(button(`${place + 1}`, "Merge into", () => send("merge", { place })));
    });
    for (const one of buttons.querySelectorAll("button")) one.disabled = !now.id && !["undo", "back"].includes(one.name);
    root.dataset.serial = now.serial;
  }

  model.on("change:view", draw);
  draw();
  return () => model.off("change:view", draw);
}

export default { render };

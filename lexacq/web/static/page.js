"use strict";
// Everything from the server or the address goes into the page as text nodes, through `make`; none is parsed as HTML.

const LANGUAGES = { ar: "Arabic", en: "English", fr: "French", es: "Spanish", de: "German" };
const RIGHT_TO_LEFT = new Set(["ar", "fa", "ur", "he", "ps"]);
const ARABIC = /\p{Script=Arabic}/u;
const PAGE_SIZE = 20, MOST_HITS = 200, CONTEXT_WORDS = 7;
const parameters = new URLSearchParams(location.search);
const form = document.getElementById("search");

function make(tag, attributes, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children.flat().filter((child) => child || child === 0));
  return element;
}

const isolated = (text) => make("bdi", {}, String(text));
const address = (path, values) => `${path}?${new URLSearchParams(values)}`;
const count = (number, noun) => `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;
const highlighted = (pieces) => pieces.map(([text, marked]) => (marked ? make("mark", {}, text) : text));
const day = (dated) => (dated.undated ? "—" : dated.date.slice(0, 10));

const facts = (...items) => make("p", { class: "facts" }, items.filter(Boolean).map((item) => make("span", {}, make("bdi", {}, item))));

// By the language where it is known, since an Arabic sentence may begin with a Latin word.
const flow = (lang) => ({ lang, dir: RIGHT_TO_LEFT.has(lang) ? "rtl" : lang in LANGUAGES ? "ltr" : "auto" });

async function get(path) {
  const response = await fetch(path);
  const answer = await response.json();
  if (!response.ok) throw new Error(answer.error);
  return answer;
}

function hitView(hit, results) {
  const link = address(`/documents/${hit.document}`, { q: results.query, lang: results.lang });
  return make("article", { class: "hit", ...flow(hit.lang) },
    make("h3", {}, make("a", { href: link }, hit.title || isolated(hit.id))),
    facts(hit.source, day(hit), LANGUAGES[hit.lang] ?? hit.lang),
    make("p", { class: "passage" }, highlighted(hit.passage.pieces)));
}

function conceptView(concept) {
  if (!ARABIC.test(concept) || concept.includes("_")) return make("bdi", { class: "concept" }, concept);
  return make("a", { class: "concept", dir: "auto", href: address("/entries", { word: concept }) }, concept);
}

async function searchView() {
  const results = await get(`/api/search${location.search}`);
  const limit = Number(parameters.get("limit")) || PAGE_SIZE;
  const more = new URLSearchParams(parameters);
  more.set("limit", Math.min(MOST_HITS, limit + 2 * PAGE_SIZE));
  document.title = `${results.query} – lexacq`;
  return [
    make("p", { class: "quiet" },
      results.hits.length ? `The best ${count(results.hits.length, "document")} for ` : "No document matches ",
      isolated(results.query), `, read as ${LANGUAGES[results.lang]}.`),
    ...results.notes.map((note) => make("p", { class: "note" }, note)),
    ...results.classes.map((group) => make("section", { class: "class" },
      make("h2", { dir: flow(results.lang).dir }, group.concepts.map(conceptView),
        make("bdi", { class: "quiet" }, count(group.hits.length, "document"))),
      group.hits.map((place) => hitView(results.hits[place], results)))),
    results.hits.length === limit && limit < MOST_HITS && make("a", { class: "more", href: `/?${more}` }, "More results"),
  ];
}

async function documentView(number) {
  const found = await get(`/api/documents/${number}${location.search}`);
  const original = /^https?:\/\//i.test(found.url) && make("a", { href: found.url, rel: "noreferrer" }, "Original");
  const text = make("div", { class: "text" }, highlighted(found.pieces));
  text.addEventListener("dblclick", () => {
    const word = getSelection().toString().trim();
    if (ARABIC.test(word)) location.href = address("/entries", { word });
  });
  document.title = `${found.title || found.id} – lexacq`;
  return [
    make("article", flow(found.lang),
      make("h1", {}, found.title_pieces.length ? highlighted(found.title_pieces) : isolated(found.id)),
      facts(found.source, day(found), LANGUAGES[found.lang] ?? found.lang, original), text),
    found.lang === "ar" && make("p", { class: "quiet" }, "Double-click a word to look it up."),
  ];
}

async function lookupView() {
  const word = parameters.get("word")?.trim();
  const entries = word ? await get(address("/api/entries", { word })) : [];
  const field = make("input", { name: "word", type: "search", dir: "auto", required: "", "aria-label": "Word or name", value: word ?? "" });
  return [
    make("h1", {}, "Lexicon"),
    make("form", { class: "line", action: "/entries" }, field, make("button", {}, "Look up")),
    word && !entries.length && make("p", { class: "note" }, isolated(word), " is not in the lexicon."),
    make("table", { class: "entries" }, entries.map((entry) => make("tr", {},
      make("td", {}, make("a", { href: `/entries/${entry.id}`, lang: "ar" }, isolated(entry.lemma))),
      [entry.name_class || entry.pos, entry.gloss, entry.status].map((cell) => make("td", {}, isolated(cell)))))),
  ];
}

function useView(use) {
  const link = address(`/documents/${use.document}`, { q: use.lemma, lang: "ar" });
  return make("tr", {},
    make("td", {}, use.left.trim().split(/\s+/).slice(-CONTEXT_WORDS).join(" ")),
    make("td", {}, make("mark", {}, use.word)),
    make("td", {}, use.right.trim().split(/\s+/).slice(0, CONTEXT_WORDS).join(" ")),
    make("td", { class: "quiet" }, make("a", { href: link }, isolated(day(use)))));
}

async function entryView(number) {
  const entry = await get(`/api/entries/${number}`);
  const { gloss, root, pattern, gender, inflection, derivation, reason } = entry;
  const base = entry.base_id && make("a", { href: `/entries/${entry.base_id}`, lang: "ar" }, entry.base);
  const forms = entry.forms.map(([form, uses]) => `${form} (${uses})`).join("، ");
  const counts = { ...entry.counts, confidence: entry.counts.confidence?.toFixed(2) };
  const rows = Object.entries({
    gloss, root, pattern, gender, inflection, derivation, base, vowels: entry.vowels_derived && "derived",
    ...entry.attributes, variants: entry.variants.join("، "), stems: entry.stems.join("، "), "forms seen": forms, ...counts, reason,
  }).filter(([, value]) => value);
  document.title = `${entry.lemma} – lexacq`;
  return [
    make("h1", { lang: "ar" }, isolated(entry.lemma)),
    facts(entry.pos, entry.name_class, entry.status, `from ${entry.source}`,
      make("a", { href: address("/", { q: entry.lemma, lang: "ar" }) }, "Search for it")),
    entry.merged_into && make("p", { class: "note" }, make("a", { href: `/entries/${entry.merged_into}` }, "It was merged into another entry.")),
    make("dl", {}, rows.flatMap(([name, value]) => [make("dt", {}, name.replaceAll("_", " ")), make("dd", {}, value === base ? base : isolated(value))])),
    make("h2", {}, entry.uses.length ? "Newest uses" : "No document uses it."),
    make("table", { class: "uses", ...flow("ar") }, entry.uses.map(useView)),
  ];
}

async function homeView(collection) {
  const sizes = Object.entries((await collection).documents)
    .map(([lang, size]) => `${count(size, "document")} in ${LANGUAGES[lang] ?? "other languages"}`);
  form.elements.q.focus();
  return [
    make("p", {}, sizes.length ? `${sizes.join(", ")}.` : "There are no documents yet. Add some with lexacq ingest."),
    make("p", { class: "quiet" }, "Ask for a word, a name, a phrase or a question. Any form of a word finds its other forms, and English finds Arabic."),
  ];
}

function offer(name, values, label = (value) => value) {
  const chosen = parameters.get(name);
  for (const value of new Set([...values, ...(chosen ? [chosen] : [])])) {
    form.elements[name].append(new Option(label(value), value, false, value === chosen));
  }
}

async function show() {
  const main = document.querySelector("main");
  const [, kind, number] = location.pathname.split("/");
  for (const name of ["q", "since", "until"]) form.elements[name].value = parameters.get(name) ?? "";
  if (kind) parameters.delete("lang");  // it served the highlights, and should not bind the next query
  offer("lang", Object.keys(LANGUAGES), (lang) => LANGUAGES[lang] ?? lang);
  const collection = get("/api/collection");
  const filled = collection.then(({ documents, sources }) => {
    offer("in", Object.keys(documents), (lang) => LANGUAGES[lang] ?? lang);
    offer("source", sources);
  });
  const view = kind === "documents" ? documentView(number)
    : kind === "entries" ? (number ? entryView(number) : lookupView())
    : parameters.get("q")?.trim() ? searchView() : homeView(collection);
  try {
    const [parts] = await Promise.all([view, filled]);
    main.replaceChildren(...parts.filter(Boolean));
  } catch (error) {
    main.replaceChildren(make("p", { class: "error", role: "alert" }, error.message));
  }
  main.setAttribute("aria-busy", "false");
}

show();

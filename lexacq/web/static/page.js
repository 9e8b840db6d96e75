"use strict";
// Everything from the server or the address goes into the page as text nodes, through `make`; none is parsed as HTML.
// The one exception is an entry's collocations, which the server's templates escape as they do the rest of its page.

const LANGUAGES = { ar: "Arabic", en: "English", fr: "French", es: "Spanish", de: "German" };
const RIGHT_TO_LEFT = new Set(["ar", "fa", "ur", "he", "ps"]);
const ARABIC = /\p{Script=Arabic}/u;
const PAGE_SIZE = 20, MOST_HITS = 200, CONTEXT_WORDS = 7;
const parameters = new URLSearchParams(location.search);
const phrases = JSON.parse(document.getElementById("phrases").textContent);
const form = document.getElementById("search");

function make(tag, attributes, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children.flat().filter((child) => child || child === 0));
  return element;
}

const isolated = (text) => make("bdi", {}, String(text));
const address = (path, values) => `${path}?${new URLSearchParams(values)}`;
const say = (english, values = {}) => (phrases[english] ?? english).replace(/{(\w+)}/g, (_, name) => values[name]);
const nameOf = (lang) => say(LANGUAGES[lang] ?? lang);
const documents = (n) => (n === 1 && document.dir === "ltr" ? "1 document" : say("{n} documents", { n: n.toLocaleString("en") }));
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
    facts(hit.source, day(hit), nameOf(hit.lang)),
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
      results.hits.length ? say("Best matches for") : say("No document matches"), " ",
      isolated(results.query), say(", read as {language}.", { language: nameOf(results.lang) })),
    ...results.notes.map((note) => make("p", { class: "note" }, isolated(note))),
    ...results.classes.map((group) => make("section", { class: "class" },
      make("h2", { dir: flow(results.lang).dir }, group.concepts.map(conceptView),
        make("bdi", { class: "quiet" }, documents(group.hits.length))),
      group.hits.map((place) => hitView(results.hits[place], results)))),
    results.hits.length === limit && limit < MOST_HITS && make("a", { class: "more", href: `/?${more}` }, say("More results")),
  ];
}

async function documentView(number) {
  const found = await get(`/api/documents/${number}${location.search}`);
  const original = /^https?:\/\//i.test(found.url) && make("a", { href: found.url, rel: "noreferrer" }, say("Original"));
  const text = make("div", { class: "text" }, highlighted(found.pieces));
  text.addEventListener("dblclick", () => {
    const word = getSelection().toString().trim();
    if (ARABIC.test(word)) location.href = address("/entries", { word });
  });
  document.title = `${found.title || found.id} – lexacq`;
  return [
    make("article", flow(found.lang),
      make("h1", {}, found.title_pieces.length ? highlighted(found.title_pieces) : isolated(found.id)),
      facts(found.source, day(found), nameOf(found.lang), original), text),
    found.lang === "ar" && make("p", { class: "quiet" }, say("Double-click a word to look it up.")),
  ];
}

function useView(use) {
  const link = address(`/documents/${use.document}`, { q: use.word, lang: "ar" });
  return make("tr", {},
    make("td", {}, use.left.trim().split(/\s+/).slice(-CONTEXT_WORDS).join(" ")),
    make("td", {}, make("mark", {}, use.word)),
    make("td", {}, use.right.trim().split(/\s+/).slice(0, CONTEXT_WORDS).join(" ")),
    make("td", { class: "quiet" }, make("a", { href: link, title: use.source }, isolated(day(use)))));
}

async function usesView(title, path) {
  const uses = await get(path);
  return [
    make("div", { class: "lexacq-title", role: "heading", "aria-level": 2 }, uses.length ? title : say("No document uses it.")),
    make("table", { class: "uses", ...flow("ar") }, uses.map(useView)),
  ];
}

// The entry itself came with the page. What takes longer follows it.
async function completeEntry(section) {
  const partners = document.querySelector(".lexacq-partners"), { entry } = section.dataset;
  const response = await fetch(address(`/entries/${entry}/collocations`, { ui: document.documentElement.lang }));
  if (response.ok) partners.innerHTML = await response.text();
  for (const link of partners.querySelectorAll("[data-lines]")) {
    link.addEventListener("click", () => fill(section, usesView(isolated(link.dataset.phrase), `/api/collocations/lines?${link.dataset.lines}`)));
  }
  await fill(section, usesView(say("Newest uses"), `/api/entries/${entry}/uses`));
}

async function homeView(collection) {
  const sizes = Object.entries((await collection).documents)
    .map(([lang, size]) => `${documents(size)} (${lang in LANGUAGES ? nameOf(lang) : say("other languages")})`);
  form.elements.q.focus();
  return [
    make("p", {}, sizes.length ? sizes.join(" · ") : say("There are no documents yet. Add some with lexacq ingest.")),
    make("p", { class: "quiet" }, say("Ask for a word, a name, a phrase or a question. Any form of a word finds its other forms, and English finds Arabic.")),
  ];
}

function offer(name, values, label = (value) => value) {
  const chosen = parameters.get(name);
  for (const value of new Set([...values, ...(chosen ? [chosen] : [])])) {
    form.elements[name].append(new Option(label(value), value, false, value === chosen));
  }
}

async function fill(place, view) {
  try {
    place.replaceChildren(...(await view).filter(Boolean));
  } catch (error) {
    place.replaceChildren(make("p", { class: "error", role: "alert" }, isolated(error.message)));
  }
  place.setAttribute("aria-busy", "false");
}

async function newsView() {
  const [, kind, number] = location.pathname.split("/");
  for (const name of ["q", "since", "until"]) form.elements[name].value = parameters.get(name) ?? "";
  if (kind) parameters.delete("lang");  // it served the highlights, and should not bind the next query
  offer("lang", Object.keys(LANGUAGES), nameOf);
  const collection = get("/api/collection");
  const filled = collection.then((held) => {
    offer("in", Object.keys(held.documents), nameOf);
    offer("source", held.sources);
  });
  const view = kind ? documentView(number) : parameters.get("q")?.trim() ? searchView() : homeView(collection);
  return (await Promise.all([view, filled]))[0];
}

if (form) fill(document.querySelector("main"), newsView());
else if (document.getElementById("uses")) completeEntry(document.getElementById("uses"));

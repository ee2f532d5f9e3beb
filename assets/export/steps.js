// Steps through the page's derivations and reductions. Without it, they all show whole.
"use strict";

/** @typedef {{element: Element, from: number, to: number, children: number[], step: number}} Note */

const VIEWS = ["Derivation", "Reduction", "Content"];
const sections = [...document.querySelectorAll("section")];
const picker = /** @type {HTMLSelectElement} */ (document.querySelector("select"));
const state = { sentence: 0, view: VIEWS[0], step: 0, term: 0, node: 0 };

/**
 * @param {string} selector
 * @returns {Element[]} the open sentence's elements
 */
function all(selector) {
  return [...sections[state.sentence].querySelectorAll(selector)];
}

/**
 * @param {Element} element
 * @param {string} name
 * @returns {number[]} those of a data attribute
 */
function numbers(element, name) {
  return (element.getAttribute(`data-${name}`) ?? "").split(" ").filter(Boolean).map(Number);
}

/** @returns {Note[]} one for each node of the derivation, by its number */
function notes() {
  return all(".notes li").map((element) => {
    const [from, to] = numbers(element, "words");
    return { element, from, to, children: numbers(element, "children"), step: numbers(element, "step")[0] ?? 0 };
  });
}

/** @returns {void} */
function show() {
  sections.forEach((section, at) => (section.hidden = at !== state.sentence));
  picker.selectedIndex = state.sentence;
  const views = all("[data-view]").map((view) => view.getAttribute("data-view") ?? "");
  if (!views.includes(state.view)) state.view = views[0];
  all("[data-view]").forEach((view, at) => view.toggleAttribute("hidden", views[at] !== state.view));
  VIEWS.forEach((name, at) => {
    const button = document.querySelector(`[data-key="${at + 1}"]`);
    button?.toggleAttribute("hidden", !views.includes(name));
    button?.setAttribute("aria-pressed", String(name === state.view));
  });
  showSelection();
  all('[data-view="Reduction"] li').forEach((term, at) => {
    term.toggleAttribute("hidden", at > state.term);
    term.classList.toggle("current", at === state.term);
  });
}

/** @returns {void} */
function showSelection() {
  const known = notes();
  const selected = known[state.node];
  known.forEach((note) => note.element.toggleAttribute("hidden", note !== selected || state.view === "Reduction"));
  for (const part of all("[data-node]")) {
    const note = known[numbers(part, "node")[0]];
    const isWithin = selected.from <= note.from && note.to <= selected.to;
    // Only the derivation tells apart two nodes that have the same words.
    const isSame = part.hasAttribute("data-step") ? note === selected : isWithin && note.to - note.from === selected.to - selected.from;
    part.classList.toggle("ahead", part.hasAttribute("data-step") && note.step > state.step);
    part.classList.toggle("current", isSame);
    part.classList.toggle("within", isWithin && !isSame);
  }
}

/**
 * @param {number | undefined} node nothing, or -1, leaves the selection where it is
 * @returns {void}
 */
function select(node) {
  const note = notes()[node ?? -1];
  if (note) [state.node, state.step] = [node ?? 0, Math.max(state.step, note.step)];
}

/**
 * @param {number} count how many steps to take, or to take back
 * @returns {void}
 */
function step(count) {
  const within = (/** @type {number} */ at, /** @type {number} */ last) => Math.max(0, Math.min(at + count, last));
  if (state.view === "Reduction") {
    state.term = within(state.term, all('[data-view="Reduction"] li').length - 1);
  } else if (state.view === "Content") {
    const words = notes().flatMap((note, node) => (note.step === 0 ? [node] : []));
    select(words[within(words.indexOf(state.node), words.length - 1)]);
  } else {
    state.step = within(state.step, all(".notes [data-step]").length);
    select(notes().findIndex((note) => note.step === state.step));
  }
}

/**
 * @param {number} sentence
 * @returns {void}
 */
function openSentence(sentence) {
  Object.assign(state, { sentence: Math.max(0, Math.min(sentence, sections.length - 1)), step: 0, term: 0, node: 0 });
}

/**
 * @param {string} key
 * @returns {boolean} whether the key is one of ours
 */
function press(key) {
  const known = notes();
  const selected = known[state.node];
  if (["n", " ", "ArrowRight", "PageDown"].includes(key)) step(1);
  else if (["p", "ArrowLeft", "PageUp"].includes(key)) step(-1);
  else if (["g", "Home"].includes(key)) step(-Infinity);
  else if (["G", "End"].includes(key)) step(Infinity);
  else if (key === "j") select(known.findIndex((note) => note.children.includes(state.node)));
  else if (key === "k") select(selected?.children[0]);
  else if (key === "h") select(known.findIndex((note) => note.to === selected.from));
  else if (key === "l") select(known.findIndex((note) => note.from === selected.to));
  else if (key === "]") openSentence(state.sentence + 1);
  else if (key === "[") openSentence(state.sentence - 1);
  else if (["1", "2", "3"].includes(key)) state.view = VIEWS[Number(key) - 1];
  else return false;
  show();
  all("[data-view]:not([hidden]) :is(text, li).current").at(-1)?.scrollIntoView({ block: "nearest", inline: "nearest" });
  return true;
}

if (sections.length > 0) {
  document.body.classList.add("live");
  document.querySelectorAll("nav, .help").forEach((part) => part.removeAttribute("hidden"));
  sections.forEach((section, at) => picker.add(new Option(`${at + 1}. ${section.querySelector("h1")?.textContent}`)));
  picker.hidden = sections.length === 1;
  picker.addEventListener("change", () => {
    openSentence(picker.selectedIndex);
    show();
  });
  document.addEventListener("keydown", (event) => {
    // The list needs its arrows, and a button its space.
    const isTaken = event.target === picker ? event.key.length > 1 : event.key === " " && event.target instanceof HTMLButtonElement;
    if (!event.ctrlKey && !event.metaKey && !event.altKey && !isTaken && press(event.key)) event.preventDefault();
  });
  document.addEventListener("click", ({ target }) => {
    const part = target instanceof Element ? target.closest("[data-key], [data-node]") : null;
    if (!part || press(part.getAttribute("data-key") ?? "")) return;
    select(numbers(part, "node")[0]);
    show();
  });
  show();
}

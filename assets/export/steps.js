// Steps through the page's derivations. Without it, they all show whole.
"use strict";

const sections = [...document.querySelectorAll("section")];
let sentence = 0;
let step = 0;

/** @returns {void} */
function show() {
  sections.forEach((section, at) => (section.hidden = at !== sentence));
  const section = sections[sentence];
  const captions = [...section.querySelectorAll("li")];
  step = Math.max(0, Math.min(step, captions.length));
  captions.forEach((caption, at) => (caption.hidden = at + 1 !== step));
  for (const part of section.querySelectorAll("[data-step]")) {
    const own = Number(part.getAttribute("data-step"));
    part.classList.toggle("ahead", own > step);
    part.classList.toggle("current", own === step);
  }
  section.querySelector("text.current")?.scrollIntoView({ block: "nearest", inline: "nearest" });
}

/**
 * @param {string} key
 * @returns {boolean} whether the key is one of ours
 */
function press(key) {
  if (["n", " ", "ArrowRight", "PageDown"].includes(key)) step += 1;
  else if (["p", "ArrowLeft", "PageUp"].includes(key)) step -= 1;
  else if (["g", "Home"].includes(key)) step = 0;
  else if (["G", "End"].includes(key)) step = Infinity;
  else if (key === "]") [sentence, step] = [Math.min(sentence + 1, sections.length - 1), 0];
  else if (key === "[") [sentence, step] = [Math.max(sentence - 1, 0), 0];
  else return false;
  show();
  return true;
}

if (sections.length > 0) {
  document.addEventListener("keydown", (event) => {
    if (!event.ctrlKey && !event.metaKey && press(event.key)) event.preventDefault();
  });
  for (const button of document.querySelectorAll("button")) {
    button.addEventListener("click", () => press(button.dataset.key ?? ""));
  }
  show();
}

"use strict";
// Elements, and formulas that are set as mathematics but copy as text. Whatever comes from the user
// or from the command goes into the page as text nodes, and never as markup.

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

function button(label, onClick, className = "") {
  const made = element("button", className, label);
  made.type = "button";
  made.onclick = onClick;
  return made;
}

// Longer formulas are shown as they are, since setting them would hold up the page.
const LONGEST_SET_FORMULA = 20000;

// The signs that the style sheet draws in another form.
const SIGNS = { __proto__: null, "-": "minus", ">=": "at-least" };
const PIECES = /\^\d+|[A-Za-z]\w*|>=|[^-*^>A-Za-z]+|./g;

function setPiece(piece) {
  if (piece === "*") return [element("span", "unseen times", piece)];
  if (piece in SIGNS) return [element("span", SIGNS[piece], element("span", "unseen", piece))];
  if (piece[0] === "^") return [element("span", "unseen", "^"), element("sup", "", piece.slice(1))];
  const isName = /^[A-Za-z]/.test(piece) && piece !== "for";
  return [isName ? element("i", "", piece) : piece];
}

async function copyText(text, math, copy) {
  try {
    await navigator.clipboard.writeText(text);
    copy.textContent = "Copied";
  } catch {
    // Where the browser does not let a page copy, the user can copy a selection.
    getSelection().selectAllChildren(math);
    copy.textContent = document.execCommand("copy") ? "Copied" : "Selected";
  }
  setTimeout(() => (copy.textContent = "Copy"), 2000);
}

function formula(text) {
  const isShort = text.length <= LONGEST_SET_FORMULA;
  const pieces = isShort ? text.match(PIECES).flatMap(setPiece) : [text];
  const math = element("span", "math", ...pieces);
  const copy = button("Copy", () => copyText(text, math, copy));
  return element("div", "formula", math, copy);
}

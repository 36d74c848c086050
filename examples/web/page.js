"use strict";
// The page. It decides nothing: it asks the command, and shows the answer.

const EXAMPLES = {
  "Catalan's numbers": "1, 1, 2, 5, 14, 42, 132, 429, 1430, 4862, 16796, 58786",
  "Apéry's numbers, by their recurrence":
    "n^3*a(n) = (34*n^3 - 51*n^2 + 27*n - 5)*a(n-1) - (n-1)^3*a(n-2), a(0) = 1, a(1) = 5",
  "Airy's equation": "y'' = x*y",
  "An operator that factors": "Dx^2 - x^2 - 1",
  "An icosahedral operator": "theta*(theta - 1/5) - x*(theta - 1/60)*(theta + 19/60)",
  "An exponent of √2": "theta^2 - 2",
};
const BEHAVIOURS = {
  zero: "zero",
  nilpotent: "nilpotent, but not zero",
  not_nilpotent: "not nilpotent",
  bad_reduction: "bad reduction",
};
// A link may only say how its input is to be read.
const READING_FLAG = /^--(egf|commutative|compose|homogenize|system|each|(set|var|derivation|theta)=.+)$/;
const PATIENT = "--seconds=3600";
// "More primes" takes the sweep this many times as far, up to a limit.
const SWEEP_GROWTH = 4, LAST_PRIME = 20000;
const LINES_SHOWN = 6, EXCERPT_REACH = 40;

const byId = (id) => document.getElementById(id);
const state = {
  flags: [], // how the input is read
  equation: "", // of the report that is shown, as the command wrote it
  isSystem: false,
  largestPrime: 0,
  runs: 0,
};

// ---- Running the command

// Gives the result, with the objects of its JSON lines, or null if it was stopped.
async function ask(words, input) {
  const run = ++state.runs;
  byId("stopped").hidden = true;
  byId("working").hidden = false;
  byId("progress").textContent = "Working…";
  const result = await command.run(words, input, (line) => {
    byId("progress").textContent = line || "Working…";
  });
  if (run === state.runs) byId("working").hidden = true;
  if (result && words.includes("--json")) {
    result.answers = result.output.split("\n").filter(Boolean).map((line) => JSON.parse(line));
  }
  return result;
}

// ---- The link

function saveLink() {
  const fields = new URLSearchParams([["input", byId("input").value]]);
  for (const flag of state.flags) fields.append("flag", flag);
  history.replaceState(null, "", "#" + fields);
}

function openLink() {
  const fields = new URLSearchParams(location.hash.slice(1));
  if (!fields.get("input")) return;
  byId("input").value = fields.get("input");
  setFlags(fields.getAll("flag").filter((flag) => READING_FLAG.test(flag)));
  getReport();
}

// A choice that was made stays in sight, and can be taken back.
function setFlags(flags) {
  state.flags = [...new Set(flags)];
  byId("egf").checked = flags.includes("--egf");
  const chips = state.flags.filter((flag) => flag !== "--egf").map((flag) => {
    const chip = button(`${flag} ✕`, () => {
      setFlags(state.flags.filter((other) => other !== flag));
      getReport();
    });
    chip.title = "Take this choice back";
    return chip;
  });
  byId("flags").replaceChildren(...chips);
}

// ---- Errors and warnings

function plainMessage(errors) {
  return errors.replace(/^pcurv: (stdin:? ?)?/gm, "").trim();
}

// The line of the input around the place of an error. Columns count characters, from 1.
function excerpt(input, { line, column }) {
  const characters = [...(input.split("\n")[line - 1] ?? "")];
  const first = Math.max(column - 1 - EXCERPT_REACH, 0), end = column + EXCERPT_REACH;
  return element(
    "pre", "",
    (first ? "…" : "") + characters.slice(first, column - 1).join(""),
    element("mark", "", characters[column - 1] ?? " "),
    characters.slice(column, end).join("") + (end < characters.length ? "…" : ""),
  );
}

// A flag that ends with = needs a value.
function choiceForm({ words, flag }) {
  const form = element("form", "controls choice", element("button", "", words));
  const value = element("input", "");
  if (flag.endsWith("=")) {
    Object.assign(value, { required: true, size: 8, placeholder: "1/2", ariaLabel: words });
    form.append(value);
  }
  form.onsubmit = (event) => {
    event.preventDefault();
    setFlags([...state.flags, flag + value.value]);
    getReport();
  };
  return form;
}

function errorBox(answer, input) {
  const place = answer.line ? `Line ${answer.line}, column ${answer.column}: ` : "";
  const choices = answer.choices ?? [];
  const box = element("div", "problem", element("p", "", place + (answer.message ?? answer.reason)));
  if (answer.line) box.append(excerpt(input, answer));
  box.append(...choices.map(choiceForm));
  return box;
}

function messageBox(errors, className) {
  return element("div", className, element("pre", "", plainMessage(errors)));
}

// ---- The report

function lineRow({ standing, words, formula: text }) {
  const badge = element("span", `standing ${standing}`, standing === "conditional" ? "proved*" : standing);
  const row = element("div", "line", badge);
  if (words) row.append(element("div", "words", words));
  if (text) row.append(formula(text));
  return row;
}

function partSection(lines) {
  const rows = element("div", "", ...lines.slice(0, LINES_SHOWN).map(lineRow));
  if (lines.length > LINES_SHOWN) {
    const more = element("summary", "note", `${lines.length - LINES_SHOWN} more`);
    rows.append(element("details", "", more, ...lines.slice(LINES_SHOWN).map(lineRow)));
  }
  return element("section", `part ${lines[0].part}`, element("h3", "", lines[0].title), rows);
}

function reportView(answer, input) {
  const view = element("div", "");
  if (answer.label) view.append(element("h2", "", answer.label));
  if (answer.status !== "ok") {
    view.append(errorBox(answer, input));
    return view;
  }
  for (const part of new Set(answer.lines.map((line) => line.part))) {
    view.append(partSection(answer.lines.filter((line) => line.part === part)));
  }
  if (answer.lines.some((line) => line.standing === "conditional")) {
    view.append(element("p", "note", "* if the guessed operator is right"));
  }
  if (answer.lines.some((line) => line.command)) {
    view.append(button("Wait for what was skipped", () => getReport([PATIENT]), "patient"));
  }
  return view;
}

async function getReport(extraWords = []) {
  const input = byId("input").value;
  saveLink();
  byId("problem").replaceChildren();
  byId("report").replaceChildren();
  byId("invariants").replaceChildren();
  byId("primes").hidden = true;
  const result = await ask(["report", "--json", ...state.flags, ...extraWords], input);
  if (!result) return;

  const { answers, errors, status } = result;
  if (!answers.length) byId("problem").append(messageBox(errors, "problem"));
  if (!status && errors) byId("problem").append(messageBox(errors, "problem warning"));
  byId("report").append(...answers.map((answer) => reportView(answer, input)));
  if (answers.length === 1 && answers[0].summary?.count && answers[0].show.equation) {
    state.equation = answers[0].show.equation;
    state.isSystem = answers[0].input === "system";
    showSweep(answers[0].summary);
  }
}

// ---- The primes

// These ask about the equation of the report, so that a guess is not made twice.
function askAboutEquation(words) {
  return ask(state.isSystem ? [...words, "--system"] : words, state.equation);
}

function showSweep(summary) {
  const kinds = Object.keys(BEHAVIOURS).filter((kind) => summary[kind].length);
  const primes = kinds.flatMap((kind) => summary[kind].map((p) => ({ p, kind })));
  primes.sort((a, b) => a.p - b.p);
  byId("legend").replaceChildren(...kinds.map((kind) =>
    element("span", "", element("span", `swatch ${kind}`), `${BEHAVIOURS[kind]} (${summary[kind].length})`)));
  byId("picture").replaceChildren(...primes.map(({ p, kind }) => {
    const cell = button(String(p), () => getInvariants(String(p)), kind);
    cell.title = cell.ariaLabel = `p = ${p}: ${BEHAVIOURS[kind]}`;
    return cell;
  }));
  state.largestPrime = primes.at(-1).p;
  byId("more").hidden = SWEEP_GROWTH * state.largestPrime > LAST_PRIME;
  byId("primes").hidden = false;
}

async function getMorePrimes() {
  const range = `-p=2..${SWEEP_GROWTH * state.largestPrime}`;
  const result = await askAboutEquation([range, "--summary-only", "--json"]);
  if (result?.answers.length) showSweep(result.answers[0].summary);
  else if (result) byId("invariants").replaceChildren(messageBox(result.errors, "problem"));
}

// In the command's text, a formula has a line to itself, which is indented.
async function getInvariants(prime) {
  byId("prime").value = prime;
  byId("invariants").replaceChildren();
  const result = await askAboutEquation([`-p=${prime}`]);
  if (!result) return;
  const lines = result.output.split("\n").filter(Boolean);
  const rows = lines.map((line) => (line.startsWith("  [") ? formula(line.trim()) : element("div", "words", line)));
  byId("invariants").append(...(rows.length ? rows : [messageBox(result.errors, "problem")]));
  byId("invariants").scrollIntoView({ block: "nearest" });
}

// ---- The controls

function onSubmit(id, action) {
  byId(id).onsubmit = (event) => {
    event.preventDefault();
    action();
  };
}

byId("examples").append(...Object.keys(EXAMPLES).map((name) => new Option(name, name)));
byId("examples").onchange = ({ target }) => {
  if (!target.value) return;
  byId("input").value = EXAMPLES[target.value];
  target.value = "";
  setFlags([]);
  getReport();
};
byId("egf").onchange = ({ target }) => setFlags(target.checked ? ["--egf"] : []);
byId("input").onkeydown = (event) => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) getReport();
};
byId("stop").onclick = () => {
  command.stop();
  byId("stopped").hidden = false;
};
byId("more").onclick = getMorePrimes;
onSubmit("ask", getReport);
onSubmit("ask-prime", () => getInvariants(byId("prime").value.trim()));
addEventListener("hashchange", openLink);
openLink();


// Stepping through a run: a frame for each state that is visited, and one for each decision.

/** @typedef {{index: number, step: ?number}} Frame The step of a decision is null. */

/** The most symbols on either side of the head, and the most tokens, that are shown. */
const WINDOW = 60;

const byId = (/** @type {string} */ id) => document.getElementById(id);

/** @type {?Run} */
let run = null;
/** @type {Frame[]} */
let frames = [];
let current = 0;
let player = null;

/** @type {(text: string, className: string) => HTMLElement} */
const span = (text, className) => Object.assign(document.createElement("span"), { textContent: text, className });

/** Gives a class to the elements whose `data-state` or `data-edge` is among `keys`, and to no others. */
function mark(/** @type {string} */ className, /** @type {Set<string>} */ keys) {
  for (const element of document.querySelectorAll("[data-state], [data-edge]")) {
    element.classList.toggle(className, keys.has(element.dataset.state ?? element.dataset.edge));
  }
}

/** Scrolls `box`, and not the page, until `element` is in sight. */
function reveal(/** @type {Element} */ box, /** @type {?Element} */ element) {
  if (!element) return;
  const [outer, inner] = [box.getBoundingClientRect(), element.getBoundingClientRect()];
  if (inner.left < outer.left || inner.right > outer.right) box.scrollLeft += inner.left - outer.left - outer.width / 2;
}

/** @type {(text: string) => void} */
function load(text) {
  pause();
  try {
    run = new Run(text);
  } catch (error) {
    if (!(error instanceof TooLong)) throw error;
    run = null;
  }
  frames = (run?.attempts ?? []).flatMap(({ path }, index) => [...path.keys(), null].map((step) => ({ index, step })));
  show(0);
}

/** @type {(frame: number) => void} */
function show(frame) {
  current = Math.max(0, Math.min(frame, frames.length - 1));
  byId("first").disabled = byId("back").disabled = current === 0;
  byId("step").disabled = byId("last").disabled = current >= frames.length - 1;
  const narration = byId("narration");
  narration.className = "";
  if (frames.length === 0) {
    narration.textContent = run ? "Type a text to see it cut into tokens." : `This text passes the limit of ${machine.max_steps} steps in a trace.`;
    byId("tape").replaceChildren();
    byId("tokens").replaceChildren();
    light(null, 0, false);
    return;
  }
  const { index, step } = frames[current];
  const attempt = run.attempts[index];
  const isDecision = step === null;
  // A decision shows the state that it rests on: where the token was accepted, or else the last.
  const end = machine.is_rule_set ? longest(attempt) : null;
  const shown = step ?? (end === null ? attempt.path.length - 1 : end - attempt.start);
  light(attempt, shown, !isDecision);
  showTape(attempt, step);
  showTokens(index + (isDecision ? 1 : 0));
  narration.textContent = isDecision ? attempt.why.join(" ") : narrate(attempt, step);
  if (isDecision) narration.className = attempt.error ? "rejected" : "accepted";
}

/** @type {(attempt: Attempt, step: number) => string} */
function narrate(attempt, step) {
  const { state, accepts } = attempt.path[step];
  const at = attempt.start + step;
  const mode = machine.modes.length > 1 ? ` for the mode ${machine.modes[attempt.mode].name}` : "";
  const verdict = accepts === null ? "" : ` It accepts${machine.is_rule_set ? ` ${title(accepts)}` : ""}.`;
  if (step === 0) return `Start in ${letters(state)}, the ε-closure of the NFA's start state${mode}.${verdict}`;
  return `On ${run.quote(at - 1, at)}, ${letters(attempt.path[step - 1].state)} moves to ${letters(state)}.${verdict}`;
}

/** Lights the states at one step of an attempt in the drawings and tables, and the edges that led there. */
function light(/** @type {?Attempt} */ attempt, /** @type {number} */ step, /** @type {boolean} */ withEdges) {
  const keys = new Set();
  const captions = {};
  const visit = attempt?.path[step];
  if (visit) {
    const at = attempt.start + step;
    const states = statesBefore(visit.state, run.symbols[at]);
    const { min } = machine.subsets[visit.state];
    for (const key of [...states.map((state) => `nfa-${state}`), `dfa-${visit.state}`, `min-${min}`]) keys.add(key);
    captions.nfa = `{${states.slice(0, WINDOW).map((state) => visible(machine.nfa[state].name)).join(", ")}${states.length > WINDOW ? ", …" : ""}}`;
    captions.dfa = letters(visit.state);
    captions.min = min === null ? "dead" : letters(machine.min_names[min]);
    const lightEdges = (sources, takes) => {
      for (const from of sources) for (const [label, to] of machine.nfa[from].edges) if (takes(label, to)) keys.add(`nfa-${from}-${to}`);
    };
    if (withEdges) lightEdges(states, (label, to) => label === null && keys.has(`nfa-${to}`));
    if (withEdges && step > 0) {
      const [from, symbol] = [attempt.path[step - 1].state, run.symbols[at - 1]];
      const column = columnOf(machine.dfa, symbol);
      keys.add(`dfa-${from}-${visit.state}`).add(`min-${machine.subsets[from].min}-${min}`);
      lightEdges(statesBefore(from, symbol), (label) => label !== null && machine.classes[label].includes(column));
    }
  }
  mark("lit", keys);
  for (const figure of document.querySelectorAll("figure:has(svg)")) {
    figure.querySelector("output").textContent = captions[figure.id] ?? "";
    reveal(figure.querySelector("div"), [...figure.querySelectorAll(".node.lit")].at(-1));
  }
}

/** @type {(attempt: Attempt, step: ?number) => void} */
function showTape(attempt, step) {
  const reach = attempt.start + (step ?? Math.max(attempt.path.length - 1, 0));
  const [first, last] = attempt.span;
  const isError = step === null && attempt.error && machine.is_rule_set;
  const matched = step === null ? last : longest({ ...attempt, path: attempt.path.slice(0, step + 1) }) ?? 0;
  const head = step === null && machine.is_rule_set ? Math.max(last, attempt.start) : reach;
  const cells = [];
  for (let at = Math.max(0, head - WINDOW); at <= Math.min(run.symbols.length, head + WINDOW); at++) {
    const symbol = run.symbols[at];
    let kind = at < attempt.start ? "done" : at < matched ? "matched" : at < reach ? "read" : "";
    if (isError && first <= at && at < last) kind = "wrong";
    const text = !symbol ? "" : symbol.text === " " ? "␣" : visible(symbol.text);
    cells.push(span(text, `${symbol ? kind : "end"}${at === head ? " next" : ""}`));
  }
  byId("tape").replaceChildren(...(run.symbols.length ? cells : []));
  reveal(byId("tape"), byId("tape").querySelector(".next"));
}

/** Shows what the first `count` attempts gave. @type {(count: number) => void} */
function showTokens(count) {
  if (!machine.is_rule_set) return;
  const chips = run.attempts.slice(Math.max(0, count - WINDOW), count).map((attempt) => {
    const rule = machine.rules[attempt.rule] ?? { name: "skip", outcome: "skip" };
    const [name, kind] = attempt.error ? ["error", "error"] : [rule.name, rule.outcome];
    return span(`${name} ${run.quote(...attempt.span)}`, kind);
  });
  byId("tokens").replaceChildren(...chips);
  reveal(byId("tokens"), chips.at(-1));
}

function pause() {
  clearInterval(player);
  player = null;
  byId("play").textContent = "Play";
}

function play() {
  if (current >= frames.length - 1) show(0);
  byId("play").textContent = "Pause";
  player = setInterval(() => {
    show(current + 1);
    if (current >= frames.length - 1) pause();
  }, 1100);
}

/** The frame that each button goes to. @type {Object<string, () => number>} */
const targets = { first: () => 0, back: () => current - 1, step: () => current + 1, last: () => frames.length - 1 };

/** @type {(button: string) => void} */
function go(button) {
  pause();
  show(targets[button]());
}

for (const button of Object.keys(targets)) byId(button).addEventListener("click", () => go(button));
byId("play").addEventListener("click", () => (player === null ? play() : pause()));
byId("views")?.addEventListener("change", () => show(current));
byId("text").addEventListener("input", (event) => load(event.target.value));

document.addEventListener("keydown", (event) => {
  if (event.altKey || event.ctrlKey || event.metaKey || event.shiftKey || event.isComposing) return;
  const keys = event.target === byId("text") ? { Enter: "step" } : { ArrowRight: "step", ArrowLeft: "back", Home: "first", End: "last" };
  if (event.key in keys) {
    event.preventDefault();
    go(keys[event.key]);
  }
});

// Pointing at a state shows the states that stand for it, or that it stands for, in the other stages.
document.addEventListener("mouseover", (event) => {
  const { state, first, last } = event.target.closest("[data-state], [data-first]")?.dataset ?? {};
  const keys = new Set(state ? [state] : []);
  for (let at = Number(first); at <= Number(last); at++) keys.add(`nfa-${at}`);
  machine.subsets.forEach(({ states, min }, index) => {
    if (state === `dfa-${index}`) [...states.map((member) => `nfa-${member}`), `min-${min}`].forEach((key) => keys.add(key));
    if (state === `min-${min}`) keys.add(`dfa-${index}`);
  });
  mark("pointed", keys);
});

byId("tokens").classList.toggle("shown", machine.is_rule_set);
if (machine.is_bytes) byId("text").placeholder += "; write any byte as \\xFF";
// The box would turn \r into \n, so the first run is on the text itself.
byId("text").value = machine.input ?? "";
load(machine.input ?? "");

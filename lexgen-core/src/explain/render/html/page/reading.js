
// The lesson of a run: a frame for each state that is visited, and one for each decision.

/**
 * @typedef {object} Lesson
 * @property {number} length
 * @property {(frame: number) => string[]} figures
 * @property {(frame: number) => Scene} scene
 * @property {(frame: number) => number[]} place Where a frame is, in terms that hold with and without the dead state. Places ascend.
 */

/** The most symbols on either side of the head, and the most tokens, that are shown. */
const WINDOW = 60;
/** A close-up shows this many steps of an attempt at a time. */
const STRETCH = 24;

/** @type {(names: string[], most?: number) => string} */
const setOf = (names, most = 14) => (names.length ? `{${names.slice(0, most).join(", ")}${names.length > most ? `, … ${names.length} in all` : ""}}` : "∅");

/** @type {(states: number[], most?: number) => string} */
const nfaSet = (states, most) => setOf(states.map((state) => visible(machine.nfa[state].name)), most);

/** @type {(stage: string, items: (number|number[])[]) => string[]} */
const keysOf = (stage, items) => items.map((item) => `${stage}-${[item].flat().slice(0, 2).join("-")}`);

/** The edges of the NFA that leave `states` on a column. @type {(states: number[], column: number) => number[][]} */
const symbolEdges = (states, column) =>
  states.flatMap((from) => machine.nfa[from].edges.filter(([label]) => machine.classes[label]?.includes(column)).map(([, to]) => [from, to]));

/** The edges that read nothing by which `seeds` grow to `closure`, in order. @type {(seeds: number[], closure: number[]) => number[][]} */
function silentEdges(seeds, closure) {
  const [members, reached, edges] = [new Set(closure), new Set(seeds), []];
  for (const from of reached) {
    for (const [label, to] of machine.nfa[from].edges) {
      if (label !== null || !members.has(to)) continue;
      edges.push([from, to]);
      reached.add(to);
    }
  }
  return edges;
}

/** @implements {Lesson} */
class Reading {
  /** @param {string} text */
  constructor(text) {
    try {
      this.run = new Run(text);
    } catch (error) {
      if (!(error instanceof TooLong)) throw error;
    }
    // The step of a decision is null.
    this.frames = (this.run?.attempts ?? []).flatMap(({ path }, index) => [...path.keys(), null].map((step) => ({ index, step })));
    this.length = Math.max(this.frames.length, 1);
    /** The frames that end in an error. */
    this.errors = this.frames.flatMap(({ index, step }, frame) => (step === null && this.run.attempts[index].error ? [frame] : []));
  }

  /** @type {(frame: number) => number[]} */
  place(frame) {
    const { index = 0, step } = this.frames[frame] ?? {};
    return [index, step ?? Infinity];
  }

  /** The first error after a frame, or else the first of all. @type {(frame: number) => number} */
  nextError(frame) {
    return this.errors.find((error) => error > frame) ?? this.errors[0];
  }

  figures() {
    return ["nfa", "dfa", "min"];
  }

  /** @type {(frame: number) => Scene} */
  scene(frame) {
    const walk = (stage) => ({ roots: machine.graphs[stage].starts, taken: [] });
    this.showErrors(frame);
    if (this.frames.length === 0) {
      byId("tape").replaceChildren();
      byId("tokens").replaceChildren();
      return { narration: this.run ? "Type a text to see it cut into tokens." : `This text passes the limit of ${machine.max_steps} steps in a trace.`, walk };
    }
    const { index, step } = this.frames[frame];
    const attempt = this.run.attempts[index];
    const isDecision = step === null;
    this.showTape(attempt, step);
    this.showTokens(index + (isDecision ? 1 : 0));
    // A decision shows the state that it rests on: where the token was accepted, or else the last.
    const end = machine.is_rule_set ? longest(attempt) : null;
    const shown = step ?? (end === null ? attempt.path.length - 1 : end - attempt.start);
    const words = isDecision ? { narration: attempt.why.join(" "), tone: attempt.error ? "rejected" : "accepted" } : { narration: this.narrate(attempt, step) };
    return { ...words, walk, ...(attempt.path.length ? this.light(attempt, shown, !isDecision) : {}) };
  }

  /** @type {(attempt: Attempt, step: number) => string} */
  narrate(attempt, step) {
    const { state, accepts } = attempt.path[step];
    const at = attempt.start + step;
    const mode = machine.modes.length > 1 ? ` for the mode ${machine.modes[attempt.mode].name}` : "";
    const verdict = accepts === null ? "" : ` It accepts${machine.is_rule_set ? ` ${title(accepts)}` : ""}.`;
    if (step === 0) return `Start in ${nameOf(state)}, the ε-closure of the NFA's start state${mode}.${verdict}`;
    return `On ${this.run.quote(at - 1, at)}, ${nameOf(attempt.path[step - 1].state)} moves to ${nameOf(state)}.${verdict}`;
  }

  /** The states of a stage at one step of an attempt. @type {(stage: string, attempt: Attempt, step: number) => number[]} */
  states(stage, attempt, step) {
    const { state } = attempt.path[step];
    if (stage === "nfa") return statesBefore(state, this.run.kindAhead(machine.dfa, attempt.start + step));
    return [stage === "dfa" ? state : machine.subsets[state].min].filter((each) => each !== null);
  }

  /** The edges of a stage that one step takes. @type {(stage: string, attempt: Attempt, step: number) => number[][]} */
  edges(stage, attempt, step) {
    const [before, now] = [step > 0 ? this.states(stage, attempt, step - 1) : [], this.states(stage, attempt, step)];
    if (stage !== "nfa") return before.flatMap((from) => now.map((to) => [from, to]));
    const moves = symbolEdges(before, columnOf(machine.dfa, this.run.symbols[attempt.start + step - 1]));
    return [...moves, ...silentEdges(step > 0 ? moves.map(([, to]) => to) : [this.entry(attempt)], now)];
  }

  /** The NFA's start state for an attempt. @type {(attempt: Attempt) => number} */
  entry(attempt) {
    return machine.construction.starts.find(([, state]) => state === attempt.path[0].state)[0];
  }

  /** Lights the states at one step of an attempt, and the edges that led there. @returns {Partial<Scene>} */
  light(/** @type {Attempt} */ attempt, /** @type {number} */ step, /** @type {boolean} */ withEdges) {
    const stages = this.figures();
    const [states, dfa, min] = stages.map((stage) => this.states(stage, attempt, step));
    const lit = stages.flatMap((stage) => keysOf(stage, [...this.states(stage, attempt, step), ...(withEdges ? this.edges(stage, attempt, step) : [])]));
    // Of the NFA's states, those of the rule that will win matter most.
    const winning = states.filter((state) => machine.nfa[state].rule === (attempt.rule ?? 0));
    const next = step + 1 < attempt.path.length && withEdges ? this.edges("nfa", attempt, step + 1).map(([from]) => from) : [];
    const leader = winning.find((state) => next.includes(state)) ?? winning.find((state) => machine.nfa[state].accepts) ?? next[0] ?? states.at(-1);
    const walk = (stage) => {
      const first = Math.floor(Math.max(step - 1, 0) / STRETCH) * STRETCH;
      const steps = [...attempt.path.slice(first, first + STRETCH + 1).keys()].map((offset) => first + offset);
      const rank = (at, to) => at + (stage === "nfa" && machine.nfa[to].rule === attempt.rule ? STRETCH : 0);
      const taken = steps.flatMap((at) => this.edges(stage, attempt, at).map(([from, to]) => [from, to, rank(at, to)]));
      return { roots: stage === "nfa" && first === 0 ? [this.entry(attempt)] : this.states(stage, attempt, first), taken };
    };
    const minName = min.length ? machine.graphs.min?.nodes[min[0]][0] : "dead";
    return { lit, walk, focus: { nfa: `nfa-${leader}`, dfa: `dfa-${dfa}`, min: `min-${min}` }, captions: { nfa: nfaSet(states, WINDOW), dfa: nameOf(dfa[0]), min: minName } };
  }

  /** @type {(attempt: Attempt, step: ?number) => void} */
  showTape(attempt, step) {
    const { symbols } = this.run;
    const reach = attempt.start + (step ?? Math.max(attempt.path.length - 1, 0));
    const [first, last] = attempt.span;
    const isError = step === null && attempt.error;
    // Only a scanner keeps a shorter match to fall back to.
    const kept = machine.is_rule_set && step !== null ? longest({ ...attempt, path: attempt.path.slice(0, step + 1) }) : null;
    const matched = step === null && !isError ? last : kept ?? 0;
    const head = step !== null || !machine.is_rule_set ? reach : isError ? last : Math.max(last, attempt.start);
    const cells = [];
    for (let at = Math.max(0, head - WINDOW); at <= Math.min(symbols.length, head + WINDOW); at++) {
      const symbol = symbols[at];
      let kind = at < attempt.start ? "done" : at < matched ? "matched" : at < reach ? "read" : "";
      if (isError && first <= at && at < last) kind = "wrong";
      const text = !symbol ? "" : symbol.text === " " ? "␣" : visible(symbol.text);
      cells.push(element("span", `${symbol ? kind : "end"}${at === head ? " next" : ""}`, text));
    }
    byId("tape").replaceChildren(...(symbols.length ? cells : []));
    reveal(byId("tape"), byId("tape").querySelector(".next"));
  }

  /** Counts the errors of the whole text, on the button that goes to the next. @type {(frame: number) => void} */
  showErrors(frame) {
    const [count, number] = [this.errors.length, this.errors.indexOf(frame) + 1];
    const all = count === 1 ? "1 error: show it" : `${count} errors: show the next`;
    const textContent = !count ? "No errors" : !number ? all : `Error ${number} of ${count}${count > 1 ? ": show the next" : ""}`;
    Object.assign(byId("error"), { textContent, disabled: !count, hidden: !this.frames.length });
  }

  /** Shows what the first `count` attempts gave. @type {(count: number) => void} */
  showTokens(count) {
    if (!machine.is_rule_set) return;
    const chips = this.run.attempts.slice(Math.max(0, count - WINDOW), count).map((attempt) => {
      const rule = machine.rules[attempt.rule] ?? { name: "skip", outcome: "skip" };
      const [name, kind] = attempt.error ? ["error", "error"] : attempt.isPart ? ["more", "more"] : [rule.name, rule.outcome];
      return element("span", kind, `${name} ${this.run.quote(...attempt.span)}`);
    });
    byId("tokens").replaceChildren(...chips);
    reveal(byId("tokens"), chips.at(-1));
  }
}

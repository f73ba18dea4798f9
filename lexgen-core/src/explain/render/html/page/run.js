"use strict";
// A run of the DFA on a text. It gives the same attempts, in the same words, as `--input`.

/** @typedef {{value: number, text: string, gap?: string}} InputSymbol */
/** @typedef {{state: number, accepts: ?number}} Visit */
/** @typedef {{mode: number, start: number, path: Visit[], rule: ?number, span: number[], error: ?string, why: string[], isPart?: boolean}} Attempt */

const data = JSON.parse(document.getElementById("data").textContent);
// The switch for the dead state replaces it.
let machine = data.machine;
const FIRST_WORD = 0x110000;

class TooLong extends Error {}

/** @type {(index: number) => string} */
const letters = (index) => (index < 26 ? "" : letters(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));

/** The name of a state of the DFA. @type {(state: number) => string} */
const nameOf = (state) => (state === machine.dead ? "∅" : letters(state));

/** @type {(number: number, digits: number) => string} */
const hex = (number, digits) => number.toString(16).toUpperCase().padStart(digits, "0");

/** @type {(text: string) => string} */
const visible = (text) =>
  text.replace(/(?! )[\p{C}\p{Z}]/gu, (c) => {
    const code = c.codePointAt(0);
    return { "\n": "\\n", "\r": "\\r", "\t": "\\t" }[c] ?? (code < 256 ? `\\x${hex(code, 2)}` : `\\u{${hex(code, 0)}}`);
  });

/** @type {(text: string) => InputSymbol[]} */
function symbolsOf(text) {
  if (machine.is_bytes) {
    const bytesOf = (piece, index) => (index % 2 ? [parseInt(piece, 16)] : [...new TextEncoder().encode(piece)]);
    const bytes = text.split(/\\x([0-9a-fA-F]{2})/).flatMap(bytesOf);
    return bytes.map((value) => ({ value, text: value < 128 ? String.fromCharCode(value) : `\\x${hex(value, 2)}` }));
  }
  const symbols = [];
  for (let at = 0; at < text.length; ) {
    // Of sorted words that all start here, the last is the longest.
    const word = machine.words.findLastIndex((word) => text.startsWith(word, at));
    const value = word < 0 ? text.codePointAt(at) : FIRST_WORD + word;
    const piece = word < 0 ? String.fromCodePoint(value) : machine.words[word];
    at += piece.length;
    if (machine.skips_blanks && " \t\n\r".includes(piece)) {
      if (symbols.length) symbols.at(-1).gap += piece;
    } else {
      symbols.push({ value, text: piece, gap: "" });
    }
  }
  return symbols;
}

/** The column of a symbol in a table, or the one past the last at the end of the text. */
function columnOf(table, /** @type {InputSymbol=} */ symbol) {
  return symbol ? table.runs.findLast(([first]) => first <= symbol.value)[1] : table.width;
}

/** The NFA states of a DFA state, once the assertions that hold before a neighbour of this kind are crossed. */
function statesBefore(/** @type {number} */ state, /** @type {number} */ kind) {
  const subset = machine.subsets[state];
  return subset.before?.[kind] ?? subset.states;
}

/** The kind of a symbol that is part of this character, or of the edge of the text. */
function kindOf(kinds, /** @type {InputSymbol=} */ symbol, /** @type {() => number=} */ character) {
  const byte = symbol ? Math.min(symbol.value, machine.is_bytes ? 255 : 128) : 256;
  const kind = kinds.of_byte[byte] ?? 0;
  if (byte < 128 || byte === 256 || !kinds.characters.length) return kind;
  const code = character() ?? FIRST_WORD;
  return kind + kinds.characters.findLast(([first]) => first <= code)[1];
}

/** @type {(index: number) => string} */
const title = (index) => `rule ${machine.rules[index].number} (${machine.rules[index].name.replace(/[()]/g, "")})`;

/** @type {(before: string, rules: number[]) => string[]} */
function naming(before, rules) {
  const sorted = [...new Set(rules)].sort((a, b) => a - b);
  const titles = sorted.slice(0, 4).map(title).concat(sorted.length > 4 ? [`and ${sorted.length - 4} more`] : []);
  return sorted.length ? [`${before}: ${titles.join(", ")}.`] : [];
}

/** The end of an attempt's longest match, or null. @type {(attempt: Attempt) => ?number} */
function longest(attempt) {
  const last = attempt.path.findLastIndex((visit) => visit.accepts !== null);
  return last < 0 ? null : attempt.start + last;
}

/** Whether Rust parses a text as a primitive type or a string. @type {(symbols: InputSymbol[], type: string) => boolean} */
function parses(symbols, type) {
  let text = symbols.map((symbol) => symbol.text).join("");
  if (machine.is_bytes) {
    const bytes = symbols.map((symbol) => symbol.value);
    text = new TextDecoder("utf-8", { ignoreBOM: true }).decode(Uint8Array.from(bytes));
    if (String(new TextEncoder().encode(text)) !== String(bytes)) return false;
  }
  if (type === "bool") return text === "true" || text === "false";
  if (type === "char") return [...text].length === 1;
  if (type[0] === "f") return /^[+-]?((\d+\.?\d*|\.\d+)(e[+-]?\d+)?|inf|infinity|nan)$/i.test(text);
  if (type[0] !== "i" && type[0] !== "u") return true;
  const [digits, fit] = type[0] === "i" ? [/^[+-]?\d+$/, BigInt.asIntN] : [/^\+?\d+$/, BigInt.asUintN];
  return digits.test(text) && fit(Number(type.slice(1)) || 64, BigInt(text)) === BigInt(text);
}

class Run {
  /** @param {string} text */
  constructor(text) {
    this.symbols = symbolsOf(text);
    this.textStart = 0;
    this.steps = 0;
    this.mode = 0;
    this.stack = [];
    this.gathered = null;
    /** The position of the latest `""`, the least depth of the stack there, and the modes where one has matched since. */
    this.chain = { at: -1, depth: 0, modes: [] };
    /** @type {Attempt[]} */
    this.attempts = [];
    if (!machine.is_rule_set) {
      this.attempts.push(this.recognize());
      return;
    }
    for (let at = 0; at < this.symbols.length; at = this.attempts.at(-1).span[1]) this.attempts.push(this.next(at));
    this.ending();
  }

  /** @type {(start: number, end: number) => string} */
  quote(start, end) {
    const shown = this.symbols.slice(start, Math.min(end, start + 41));
    const text = [...visible(shown.map((s, i) => s.text + (i + 1 < shown.length ? s.gap ?? "" : "")).join(""))];
    return `“${text.length > 40 ? text.slice(0, 39).join("") + "…" : text.join("")}”`;
  }

  /** The code point at a position, even where the symbols are bytes. @type {(at: number) => number=} */
  charAt(at) {
    if (!machine.is_bytes) return this.symbols[at]?.value;
    const bytes = this.symbols.slice(at, at + 4).map((symbol) => symbol.value);
    const [first] = new TextDecoder("utf-8", { ignoreBOM: true }).decode(Uint8Array.from(bytes));
    const isValid = first && new TextEncoder().encode(first).every((byte, index) => byte === bytes[index]);
    return isValid ? first.codePointAt(0) : undefined;
  }

  /** The code point that ends before a position, even where the symbols are bytes. @type {(at: number) => number=} */
  charBefore(at) {
    if (!machine.is_bytes) return this.symbols[at - 1].value;
    const length = (code) => (code === undefined ? 0 : new TextEncoder().encode(String.fromCodePoint(code)).length);
    return [2, 3, 4].map((back) => (back <= at ? this.charAt(at - back) : undefined)).find((code, index) => length(code) === index + 2);
  }

  /** @type {(table: object, at: number) => number} */
  kindAhead(table, at) {
    return kindOf(table.ahead, this.symbols[at], () => this.charAt(at));
  }

  /** Whether a rule is `p / !q` with a long `q`, which matches at a position. @type {(rule: number, at: number) => boolean} */
  isExcluded(rule, at) {
    const entry = machine.rules[rule]?.unless ?? null;
    return entry !== null && this.path(machine.contexts, entry, at, this.symbols.length).some((visit) => visit.accepts !== null);
  }

  /** @type {(table: object, entry: number, start: number, end: number) => Visit[]} */
  path(table, entry, start, end) {
    const behind = start > this.textStart ? this.symbols[start - 1] : undefined;
    let state = table.starts[entry][kindOf(table.behind, behind, () => this.charBefore(start))];
    const path = [];
    for (let at = start; at <= end && state !== null; at++) {
      if (++this.steps > machine.max_steps) throw new TooLong();
      const [column, kind] = [columnOf(table, this.symbols[at]), this.kindAhead(table, at)];
      const holds = ([rule, before]) => (before?.[kind] ?? true) && !(table === machine.dfa && this.isExcluded(rule, at));
      path.push({ state, accepts: table.candidates[state].find(holds)?.[0] ?? null });
      state = table.next[state][column] ?? null;
      // A scanner stops at the dead state, where a recognizer reads on to the end.
      if (machine.is_rule_set && table === machine.dfa && state === machine.dead) break;
    }
    return path;
  }

  /** @type {(start: number) => Attempt} */
  attempt(start) {
    const path = this.path(machine.dfa, this.mode, start, this.symbols.length);
    const attempt = { mode: this.mode, start, path, rule: null, span: [start, start], error: null, why: [] };
    const [reach, end, last] = [start + path.length - 1, longest(attempt), nameOf(path.at(-1).state)];
    const isDead = machine.dfa.next[path.at(-1).state][columnOf(machine.dfa, this.symbols[reach])] !== null;
    attempt.why.push(this.symbols[reach] ? `${last} ${isDead ? "moves to the dead state" : "has no move"} on ${this.quote(reach, reach + 1)}.` : `The text ends in ${last}.`);
    if (end !== null && end < reach) {
      const back = `${reach - end} ${machine.noun}${reach - end === 1 ? "" : "s"}`;
      attempt.why.push(`The run falls back ${back} to ${nameOf(path[end - start].state)}, the last state that accepted.`);
    }
    return attempt;
  }

  /** The run of a regex or a table. Unlike a scanner, it never falls back. @returns {Attempt} */
  recognize() {
    const path = this.path(machine.dfa, 0, 0, this.symbols.length);
    const [reach, { state, accepts }] = [path.length - 1, path.at(-1)];
    let stop = `The text ends in ${nameOf(state)}.`;
    let fault = accepts === null ? `${nameOf(state)} does not accept${machine.dfa.candidates[state].length ? " at the end" : ""}` : null;
    if (reach < this.symbols.length) {
      const isKnown = machine.construction.columns.some(([column]) => column === columnOf(machine.dfa, this.symbols[reach]));
      stop = `${nameOf(state)} has no move on ${this.quote(reach, reach + 1)}${isKnown ? "" : ", which is not in the alphabet"}.`;
      fault = "it cannot be read to its end";
    }
    const why = [stop, `The text is ${fault ? `rejected, because ${fault}` : "accepted"}.`];
    // The span of a rejection is the symbol that has no move, if there is one.
    return { mode: 0, start: 0, path, rule: null, span: fault ? [reach, reach + 1] : [0, reach], error: fault && "rejected", why };
  }

  /** @type {(start: number) => Attempt} */
  next(start) {
    const attempt = this.attempt(start);
    const end = longest(attempt);
    const winner = end === null ? null : attempt.path[end - start].accepts;
    const rule = machine.rules[winner];
    const mark = machine.is_bytes ? 3 : 1;
    const isFree = !rule || (rule.is_fallback ? !machine.is_bytes : end === mark && rule.outcome === "skip" && !rule.effect && !rule.context);
    if (start === 0 && isFree && this.charAt(0) === 0xfeff) {
      [this.textStart, attempt.span] = [mark, [0, mark]];
      attempt.why.push("A byte-order mark at the start is skipped.");
    } else if (rule?.context?.head === 0 && this.endsRound(start)) {
      attempt.why.push(`Only ${title(winner)} matches, and it has done so here before, so ${this.quote(start, start + 1)} is an error.`);
      [attempt.span, attempt.error] = [[start, start + 1], "no rule matches"];
    } else if (rule?.context === "run" && this.goesOn(end, winner)) {
      attempt.why.push(...this.reason(attempt, end, winner), "No other rule matches after it either, so the run goes on.");
      this.gathered ??= start;
      Object.assign(attempt, { rule: winner, span: [this.gathered, end], isPart: true });
    } else if (rule) {
      const hasContext = rule.context !== null && rule.context !== "run";
      attempt.why.push(...this.reason(attempt, end, winner));
      attempt.span = [start, hasContext ? this.cut(rule.context, start, end) : end];
      if (hasContext && !rule.is_fallback) attempt.why.push(`${this.quote(attempt.span[1], end)} is trailing context: it counted, but is read again.`);
      this.act(attempt, winner);
    } else {
      const reach = start + attempt.path.length - 1;
      const states = reach > start ? machine.subsets[attempt.path.at(-1).state].states : [];
      attempt.why.push(...naming(`Unfinished after ${this.quote(start, reach)}`, states.map((state) => machine.nfa[state].rule)));
      attempt.why.push(`No state accepted, so ${this.quote(start, start + 1)} is an error, and scanning goes on after it.`);
      [attempt.span, attempt.error] = [[start, start + 1], "no rule matches"];
    }
    return attempt;
  }

  /** Whether `rule` wins at `start` too. @type {(start: number, rule: number) => boolean} */
  goesOn(start, rule) {
    const path = start < this.symbols.length ? this.path(machine.dfa, this.mode, start, this.symbols.length) : [];
    return path.findLast((visit) => visit.accepts !== null)?.accepts === rule;
  }

  /** Notes a match of `""`, and tells whether this mode has had one here with nothing popped for good since. @type {(at: number) => boolean} */
  endsRound(at) {
    if (this.chain.at !== at || this.stack.length < this.chain.depth) this.chain = { at, depth: this.stack.length, modes: [] };
    const isRound = this.chain.modes.includes(this.mode);
    this.chain.modes.push(this.mode);
    return isRound;
  }

  /** @type {(attempt: Attempt, end: number, winner: number) => string[]} */
  reason(attempt, end, winner) {
    const isRival = (rule) => rule !== null && rule !== winner && !machine.rules[rule].is_fallback;
    const states = statesBefore(attempt.path[end - attempt.start].state, this.kindAhead(machine.dfa, end)).map((state) => machine.nfa[state]);
    const tied = states.filter((state) => state.accepts && isRival(state.rule) && !this.isExcluded(state.rule, end)).map((state) => state.rule);
    const shorter = attempt.path.map((visit) => visit.accepts).filter((rule) => isRival(rule) && !tied.includes(rule));
    const text = this.quote(attempt.start, end);
    const fallback = machine.rules[winner].context?.head === 0 ? `No other rule matches ${text}, so ${title(winner)} takes the empty text.` : `No other rule matches, so ${title(winner)} takes ${text}.`;
    return [
      machine.rules[winner].is_fallback ? fallback : `The longest match is ${text}, by ${title(winner)}.`,
      ...naming("As long, but later in the rules", tied),
      ...naming("Shorter", shorter),
    ];
  }

  /** The end of the longest `p` in a match of `p / q` that leaves a `q`. @type {(context: object, start: number, end: number) => number} */
  cut({ head: headBytes, tail: tailBytes, characters, split: entry }, start, end) {
    if (characters !== undefined) return end - characters;
    if (entry === undefined) {
      const size = (at) => (machine.is_bytes ? 1 : new TextEncoder().encode(this.symbols[at].text).length);
      let [at, left] = headBytes === undefined ? [end, tailBytes] : [start, headBytes];
      while (left > 0) left -= size(headBytes === undefined ? --at : at++);
      return at;
    }
    const leavesTail = (at) => (this.path(machine.contexts, entry + 1, at, end)[end - at]?.accepts ?? null) !== null;
    const head = this.path(machine.contexts, entry, start, end);
    const len = head.findLastIndex((visit, len) => len > 0 && visit.accepts !== null && leavesTail(start + len));
    return len < 0 ? end : start + len;
  }

  /** @type {(attempt: Attempt, index: number) => void} */
  act(attempt, index) {
    const { effect, outcome, payload } = machine.rules[index];
    attempt.rule = index;
    attempt.span[0] = this.gathered ?? attempt.span[0];
    this.gathered = null;
    if (effect) {
      const written = effect.kind === "pop" ? "pop" : `${effect.kind}(${machine.modes[effect.mode].name})`;
      if (effect.kind === "pop" && this.stack.length === 0) attempt.error = "the mode stack is empty";
      if (effect.kind === "push" && this.stack.length === machine.mode_depth) attempt.error = `the limit of the mode depth is ${machine.mode_depth}`;
      if (attempt.error) {
        attempt.why.push(`Its ${written} is an error: ${attempt.error}.`);
        return;
      }
      if (effect.kind === "push") this.stack.push({ mode: this.mode, opener: [...attempt.span] });
      this.mode = effect.kind === "pop" ? this.stack.pop().mode : effect.mode;
      attempt.why.push(`After its ${written}, the mode is ${machine.modes[this.mode].name}.`);
    }
    if (payload && !parses(this.symbols.slice(...attempt.span), payload.name)) {
      attempt.error = `the text does not parse as ${payload.name}`;
      attempt.why.push(`It is an error that ${attempt.error}.`);
    }
    if (outcome === "more") {
      this.gathered = attempt.span[0];
      attempt.why.push("The next match continues this one.");
    }
  }

  /** The `eof` rules, each mode's once, and then the errors for what is left open. */
  ending() {
    const len = this.symbols.length;
    const event = (span, error, why) => this.attempts.push({ mode: this.mode, start: len, path: [], rule: null, span, error, why: [why] });
    const fault = (span, error) => event(span, error, `It is an error that ${error}.`);
    const fired = new Set();
    while (machine.modes[this.mode].eof !== null && !fired.has(this.mode)) {
      const rule = machine.modes[this.mode].eof;
      fired.add(this.mode);
      event([len, len], null, `The text ends, which ${title(rule)} matches.`);
      this.act(this.attempts.at(-1), rule);
    }
    if (this.stack.length && !fired.size) fault(this.stack.at(-1).opener, `the text ends in the pushed mode ${machine.modes[this.mode].name}`);
    else if (this.gathered !== null) fault([this.gathered, len], "the text ends within a token");
  }
}

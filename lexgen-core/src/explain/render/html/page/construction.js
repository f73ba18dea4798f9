
// The lessons of the subset construction and of minimization. Each works on a board beside the drawings.

/** The board has a column for each symbol if they are no more than this, and shows no more rows than this. */
const [BOARD_COLUMNS, BOARD_ROWS] = [5, 40];
/** Up to this many groups are all shown, and large. */
const BOARD_GROUPS = 12;

/** @type {(states: number[], most?: number) => string} */
const dfaSet = (states, most) => setOf(states.map(nameOf), most);

/** The name of a DFA state with the marks of a table. @type {(state: number) => string} */
const markedName = (state) =>
  `${machine.construction.starts.some((start) => start[1] === state) ? "→" : ""}${machine.dfa.candidates[state].length ? "*" : ""}${nameOf(state)}`;

/** @type {(header: string[], rows: HTMLElement[]) => HTMLElement} */
const tableOf = (header, rows) =>
  element("table", "", element("thead", "", element("tr", "", ...header.map((text) => element("th", "", text)))), element("tbody", "", ...rows));

/** A frame for each start, two for each move (the move, then its closure), and one to sum up. @implements {Lesson} */
class Subsets {
  constructor() {
    const { starts, steps } = machine.construction;
    const moves = steps.flatMap((step, index) => [{ step, index, isClosed: false }, { step, index, isClosed: true }]);
    this.frames = [...starts.map((start) => ({ start })), ...moves, {}];
    this.length = this.frames.length;
    // The frame at which each state and each edge of the DFA appears, and the frames of each row.
    [this.births, this.rows] = [new Map(), machine.subsets.map(() => [])];
    this.frames.forEach(({ start, step, isClosed }, frame) => {
      const keys = start ? keysOf("dfa", [start[1]]) : isClosed ? keysOf("dfa", [step.to, [step.from, step.to]]) : [];
      for (const key of keys) if (!this.births.has(key)) this.births.set(key, frame);
      if (isClosed) this.rows[step.from].push(frame);
    });
  }

  figures() {
    return ["nfa", "dfa", "board"];
  }

  /** @type {(frame: number) => number[]} */
  place(frame) {
    const { start, step, isClosed } = this.frames[frame];
    return start ? [-1, frame, 0] : step ? [step.from, step.columns[0], Number(isClosed)] : [Infinity, 0, 0];
  }

  /** @type {(frame: number) => Scene} */
  scene(frame) {
    const { start, step, isClosed } = this.frames[frame];
    const scene = start ? this.opening(...start) : step ? this.move(step, isClosed) : this.ending();
    const isUnbuilt = (key) => key.startsWith("dfa") && !(this.births.get(key) <= frame);
    return { ...scene, isUnbuilt, board: [this.table(frame, isUnbuilt)], captions: { ...scene.captions, board: "The table so far" } };
  }

  /** @type {(entry: number, state: number) => Scene} */
  opening(entry, state) {
    const { states } = machine.subsets[state];
    const edges = silentEdges([entry], states);
    return {
      narration: `${nameOf(state)} = ε-closure(${nfaSet([entry])}) = ${nfaSet(states)}: all that the NFA reaches from its start without reading. It is the first row.`,
      lit: [...keysOf("nfa", [...states, ...edges]), `dfa-${state}`],
      focus: { nfa: `nfa-${entry}`, dfa: `dfa-${state}` },
      captions: { nfa: nfaSet(states, WINDOW), dfa: nameOf(state) },
      walk: (stage) => (stage === "nfa" ? { roots: [entry], taken: edges.map((edge) => [...edge, 0]) } : { roots: [state], taken: [] }),
    };
  }

  /** @type {(step: object, isClosed: boolean) => Scene} */
  move({ from, columns, label, moved, to, is_new: isNew }, isClosed) {
    const sources = statesBefore(from, machine.kinds[columns[0]]);
    const closure = machine.subsets[to].states;
    const [moves, silent] = [symbolEdges(sources, columns[0]), silentEdges(moved, closure)];
    const walk = (stage) =>
      stage === "nfa"
        ? { roots: [...new Set(moves.map(([source]) => source))], taken: [...moves, ...silent].map((edge) => [...edge, 0]) }
        : { roots: [from], taken: [[from, to, 0]] };
    const focus = { nfa: `nfa-${moved[0]}`, dfa: `dfa-${isClosed ? to : from}` };
    if (!isClosed) {
      const edges = moves.length ? `the edges for ${label} lead to these states` : `none of them has an edge for ${label}`;
      return {
        narration: `move(${nameOf(from)}, ${label}) = ${nfaSet(moved)}: from ${nameOf(from)} = ${nfaSet(sources)}, ${edges}.`,
        lit: keysOf("nfa", [...moved, ...moves]),
        origin: [...keysOf("nfa", sources), `dfa-${from}`],
        captions: { nfa: nfaSet(moved, WINDOW) },
        focus,
        walk,
      };
    }
    const verdict = machine.dfa.candidates[to].length ? " It holds an accepting state, so it accepts." : "";
    const result = isNew ? `This set is new: it is ${nameOf(to)}, and gets a row.${verdict}` : `This set is ${nameOf(to)} already.`;
    return {
      narration: `ε-closure(${nfaSet(moved)}) = ${nfaSet(closure)}. ${result}`,
      tone: isNew ? "accepted" : "",
      lit: [...keysOf("nfa", [...closure, ...silent]), ...keysOf("dfa", [to, [from, to]])],
      origin: [`dfa-${from}`],
      captions: { nfa: nfaSet(closure, WINDOW), dfa: nameOf(to) },
      focus,
      walk,
    };
  }

  /** @returns {Scene} */
  ending() {
    const count = machine.subsets.length;
    const narration = `Every row is filled, and no new set turned up. The DFA has ${count} state${count === 1 ? "" : "s"}.`;
    return { narration, tone: "accepted", walk: (stage) => ({ roots: machine.graphs[stage].starts, taken: [] }) };
  }

  /** The rows that have been found, near the one that is being filled. @returns {HTMLElement} */
  table(/** @type {number} */ frame, /** @type {(key: string) => boolean} */ isUnbuilt) {
    const { step, isClosed, start } = this.frames[frame];
    const { columns } = machine.construction;
    const hasColumns = columns.length <= BOARD_COLUMNS;
    const found = [...machine.subsets.keys()].filter((state) => !isUnbuilt(`dfa-${state}`));
    // A long table keeps just the row that is being filled and the one that it leads to.
    const shown = hasColumns || !step ? found.filter((state) => Math.abs(state - (step?.from ?? 0)) < BOARD_ROWS || state === step?.to) : found.filter((state) => state === step.from || (isClosed && state === step.to));
    const row = (state) => {
      const done = this.rows[state].filter((at) => at <= frame + (step && !isClosed ? 1 : 0)).map((at) => this.frames[at].step);
      const target = (move) => (move === step && !isClosed ? "?" : nameOf(move.to));
      const cell = (move, text) => element(hasColumns ? "td" : "span", move && move === step ? "lit" : "", text);
      const isPassed = (column) => !start && (!step || state < step.from || (state === step.from && column < step.columns[0]));
      const cells = hasColumns
        ? columns.map(([column]) => [column, done.find((move) => move.columns.includes(column))]).map(([column, move]) => cell(move, move ? target(move) : isPassed(column) ? "-" : ""))
        : [element("td", "moves", ...done.slice(-8).map((move) => cell(move, `${move.label} → ${target(move)}`)))];
      const isNew = start ? start[1] === state : isClosed && step.is_new && step.to === state;
      const names = [markedName(state), nfaSet(machine.subsets[state].states, hasColumns ? 12 : 6)].map((text) => element("td", "", text));
      return element("tr", isNew ? "new" : state === step?.from ? "origin" : "", ...names, ...cells);
    };
    return tableOf(["state", "NFA states", ...(hasColumns ? columns.map(([, label]) => label) : ["latest moves"])], shown.map(row));
  }
}

/** A frame for the first partition, two for each split (why, then the pieces), and two to sum up. @implements {Lesson} */
class Rounds {
  constructor() {
    const { rounds } = machine.construction;
    const splits = rounds.flatMap(({ splits }, round) => splits.flatMap((_, index) => [false, true].map((isSplit) => ({ round, index, isSplit }))));
    this.frames = [{ round: 0 }, ...splits, { round: rounds.length }, { round: rounds.length, isMerged: true }];
    this.length = this.frames.length;
    // A group is known by its first member, which keeps the colour when the group splits.
    this.colourOf = new Map();
    for (const [first] of rounds.flatMap(({ groups }) => groups)) if (!this.colourOf.has(first)) this.colourOf.set(first, this.colourOf.size);
  }

  /** @type {(frame: number) => string[]} */
  figures(frame) {
    const stage = machine.graphs.dfa ? "dfa" : "min";
    if (this.frames[frame].isMerged) return [...new Set([stage, "min"])];
    // A group is spread over the whole automaton, so the board is its only close-up.
    return stage === "dfa" && !isCloseUp(byId("dfa")) ? ["dfa", "board"] : ["board"];
  }

  /** A split goes by its round, and by the first member of its group. @type {(frame: number) => number[]} */
  place(frame) {
    const { round, index, isSplit, isMerged } = this.frames[frame];
    if (index === undefined) return [round && Infinity, isMerged ? 1 : 0, 0];
    const { groups, splits } = machine.construction.rounds[round];
    const [[firstPiece]] = splits[index];
    return [round, groups[firstPiece][0], Number(isSplit)];
  }

  /** @type {(frame: number) => Scene} */
  scene(frame) {
    const { rounds } = machine.construction;
    const { round, index, isSplit, isMerged } = this.frames[frame];
    const before = rounds[Math.max(round - 1, 0)].groups;
    const piecesOf = ([pieces]) => pieces.map((piece) => rounds[round].groups[piece]);
    const made = index === undefined ? [] : rounds[round].splits.slice(0, index + (isSplit ? 1 : 0)).map(piecesOf);
    const groups = before.flatMap((group) => made.find(([[first]]) => first === group[0]) ?? [group]);
    const colours = new Map();
    for (const group of groups) {
      for (const key of [...keysOf("dfa", group), ...(isMerged ? [`min-${machine.subsets[group[0]].min}`] : [])]) colours.set(key, this.colourOf.get(group[0]));
    }
    const scene = index === undefined ? this.summary(round, isMerged, groups) : this.split(round, piecesOf(rounds[round].splits[index]), rounds[round].splits[index][1], isSplit);
    const chip = (group) => colour(element("span", scene.block?.includes(group[0]) ? "origin" : "", dfaSet(group, 10)), this.colourOf.get(group[0]));
    // Of many groups, only those that can still split are worth a place.
    const listed = groups.filter((group) => groups.length <= BOARD_GROUPS || group.length > 1).slice(0, BOARD_ROWS);
    const rest = listed.length < groups.length ? [element("span", "", `and ${groups.length - listed.length} more`)] : [];
    const board = [element("div", groups.length > BOARD_GROUPS ? "groups many" : "groups", ...listed.map(chip), ...rest), ...(scene.board ?? [])];
    const walk = (stage) => ({ roots: (stage === "dfa" && scene.block) || machine.graphs[stage].starts, taken: [] });
    return { ...scene, colours, board, walk, captions: { board: `Round ${round}: ${groups.length} group${groups.length === 1 ? "" : "s"}` } };
  }

  /** @type {(round: number, isMerged: boolean, groups: number[][]) => Partial<Scene>} */
  summary(round, isMerged, groups) {
    if (isMerged) return { narration: `Each group becomes one state, named after its first member: ${machine.subsets.length} states become ${groups.length}.`, tone: "accepted" };
    if (round > 0) return { narration: `Round ${round}: in every group, all states go to the same group on every symbol. No group splits.` };
    const dead = [...machine.subsets.keys()].filter((state) => machine.subsets[state].min === null);
    const aside = dead.length ? ` Nothing is accepted from ${dfaSet(dead)}, which is left out as dead.` : "";
    return { narration: `Round 0: the states are grouped by ${machine.is_rule_set ? "the rule that they accept" : "whether they accept"}.${aside}` };
  }

  /** @type {(round: number, pieces: number[][], witnesses: number[], isSplit: boolean) => Partial<Scene> & {block: number[]}} */
  split(round, pieces, witnesses, isSplit) {
    const { columns, rounds } = machine.construction;
    const block = pieces.flat().sort((a, b) => a - b);
    const shown = columns.length <= BOARD_COLUMNS ? columns : columns.filter(([column]) => witnesses.slice(0, BOARD_COLUMNS).includes(column));
    const groupOf = new Map(rounds[round - 1].groups.flatMap((group) => group.map((state) => [state, group])));
    const briefly = (group) => (group.length > 4 ? `{${nameOf(group[0])}, …}` : dfaSet(group));
    const cell = (state, column) => {
      const target = machine.dfa.next[state][column];
      const group = groupOf.get(target);
      const made = element("td", witnesses.includes(column) ? "witness" : "", group ? `${nameOf(target)} in ${briefly(group)}` : "-");
      return colour(made, group && this.colourOf.get(group[0]));
    };
    // A large group is shown by a few states of each piece.
    const samples = pieces.map((piece) => piece.slice(0, block.length > 12 ? 2 : 12)).slice(0, BOARD_ROWS);
    const name = (state, piece) => colour(element("td", "", nameOf(state)), this.colourOf.get(isSplit ? piece[0] : block[0]));
    const rows = samples.flatMap((piece) => piece.map((state) => element("tr", "", name(state, piece), ...shown.map(([column]) => cell(state, column)))));
    const symbols = columns.filter(([column]) => witnesses.includes(column)).map(([, label]) => label);
    const listed = (items) => new Intl.ListFormat("en-GB").format(items.length > 5 ? [...items.slice(0, 4), `${items.length - 4} more`] : items);
    const edges = block.flatMap((state) => witnesses.map((column) => [state, machine.dfa.next[state][column]]));
    return {
      narration: isSplit
        ? `Round ${round}: so the group splits into ${listed(pieces.map((piece) => dfaSet(piece, 6)))}.`
        : `Round ${round}: on ${listed(symbols)}, the states of ${dfaSet(block)} do not all go to the same group.`,
      tone: isSplit ? "accepted" : "",
      lit: keysOf("dfa", isSplit ? block : [...block, ...edges]),
      focus: { dfa: `dfa-${pieces.at(-1)[0]}` },
      board: [tableOf(["state", ...shown.map(([, label]) => `on ${label}`)], rows)],
      block,
    };
  }
}

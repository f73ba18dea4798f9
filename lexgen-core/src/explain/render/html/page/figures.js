
// The figures: which are shown, how large, what is lit in them, and keeping that in sight.

/**
 * What one frame shows. States and edges go by their keys, such as `dfa-3` and `dfa-3-4`.
 * @typedef {object} Scene
 * @property {string} narration
 * @property {string} [tone]
 * @property {string[]} [lit]
 * @property {string[]} [origin] Where the step came from.
 * @property {(key: string) => boolean} [isUnbuilt]
 * @property {Map<string, number>} [colours] The colour of each state's group.
 * @property {Object<string, string>} [captions] By figure.
 * @property {Object<string, string>} [focus] By figure, the state that must be in sight.
 * @property {(stage: string) => Walk} walk What a close-up shows.
 * @property {Node[]} [board]
 */

/** A drawing shrinks to this share of its size to fit. If that is not enough, it scrolls at the second. */
const [SMALLEST, SCROLLED, LARGEST] = [0.8, 1, 2.6];

const byId = (/** @type {string} */ id) => document.getElementById(id);

/** @type {(tag: string, className: string, ...children: (Node|string)[]) => HTMLElement} */
function element(tag, className, ...children) {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...children);
  return made;
}

/** Gives a class to the states and edges whose keys pass `test`, and to no others. */
function mark(/** @type {string} */ className, /** @type {(key: string) => boolean} */ test, root = document) {
  for (const marked of root.querySelectorAll("[data-state], [data-edge]")) {
    marked.classList.toggle(className, test(marked.dataset.state ?? marked.dataset.edge));
  }
}

/** Scrolls `box`, and not the page, to the first of `wanted`, and as many of the others as fit with it. */
function reveal(/** @type {Element} */ box, /** @type {?Element[]} */ ...wanted) {
  const [first, ...others] = wanted.filter(Boolean).map((each) => each.getBoundingClientRect());
  if (!first) return;
  const outer = box.getBoundingClientRect();
  let { left, right, top, bottom } = first;
  for (const other of others) {
    const wider = [Math.min(left, other.left), Math.max(right, other.right), Math.min(top, other.top), Math.max(bottom, other.bottom)];
    if (wider[1] - wider[0] < box.clientWidth && wider[3] - wider[2] < box.clientHeight) [left, right, top, bottom] = wider;
  }
  const shift = (from, to, start, room) => {
    const margin = Math.min(room / 8, (room - (to - from)) / 2);
    return from < start + margin || to > start + room - margin ? (from + to) / 2 - start - room / 2 : 0;
  };
  box.scrollBy(shift(left, right, outer.left, box.clientWidth), shift(top, bottom, outer.top, box.clientHeight));
}

/** The size of a drawing's unit in pixels. It grows with the window, as the text does. */
const unit = () => parseFloat(getComputedStyle(document.documentElement).fontSize) / 16;

const isCloseUp = (/** @type {Element} */ figure) => figure.matches(".part") || (figure.matches(".whole") && byId("near").checked);

/** The width and height that a figure asks for, in units. @type {(figure: Element) => number[]} */
function wish(figure) {
  if (figure.id === "board") return [560, 260];
  if (!figure.matches(".whole") || isCloseUp(figure)) return figure.matches(".empty") ? [300, 80] : [900, 300];
  const { width, height } = figure.querySelector("svg").viewBox.baseVal;
  return [Math.min(Math.max(width, 260), 1900), Math.min(Math.max(height, 90), 700)];
}

/** Shows the figures with these ids in the grid that makes them largest. @type {(ids: string[]) => void} */
function arrange(ids) {
  const grid = byId("figures");
  const shown = ids.map(byId).filter(Boolean);
  for (const figure of grid.children) figure.hidden = !shown.includes(figure);
  grid.classList.add("arranged");
  grid.style.height = `calc(100vh - ${grid.offsetTop + byId("below").offsetHeight}px)`;
  const sizes = shown.map(wish);
  const plans = [[[0]], [[0, 1]], [[0], [1]], [[0, 1, 2]], [[0, 0], [1, 2]], [[0, 1], [0, 2]], [[0, 2], [1, 2]]];
  const measure = (plan) => {
    // A track is as large as the figures that lie in it alone, and grows for those that span two.
    const tracks = (lines, axis) => {
      const spans = (index) => lines.filter((line) => line.includes(index)).length;
      const own = lines.map((line) => Math.max(1, ...line.filter((index) => spans(index) === 1).map((index) => sizes[index][axis])));
      return [own, Math.max(own.reduce((a, b) => a + b), ...sizes.map((size) => size[axis]))];
    };
    const [[columns, width], [rows, height]] = [tracks(plan[0].map((_, at) => plan.map((line) => line[at])), 0), tracks(plan, 1)];
    const scale = Math.min((grid.clientWidth - 34 * columns.length) / width, (grid.clientHeight - 48 * rows.length) / height);
    return { plan, columns, rows, scale };
  };
  const fitting = plans.filter((plan) => new Set(plan.flat()).size === shown.length);
  const { plan, columns, rows } = fitting.map(measure).reduce((best, next) => (next.scale > best.scale ? next : best));
  shown.forEach((figure, index) => (figure.style.gridArea = `f${index}`));
  grid.style.gridTemplateAreas = plan.map((line) => `"${line.map((index) => `f${index}`).join(" ")}"`).join(" ");
  grid.style.gridTemplateColumns = columns.map((width) => `minmax(0, ${width + 34}fr)`).join(" ");
  grid.style.gridTemplateRows = rows.map((height) => `minmax(0, ${height + 48}fr)`).join(" ");
}

/** The scale at which a drawing would just fit its figure. @type {(svg: SVGElement) => number} */
function fittingScale(svg) {
  const [{ width, height }, pane] = [svg.viewBox.baseVal, svg.parentElement.getBoundingClientRect()];
  return Math.min((pane.width - 2) / width, (pane.height - 2) / height) / unit();
}

/** Whether a figure that is shown cannot show its whole automaton at once. */
const isCrowded = () =>
  [...document.querySelectorAll("figure:not([hidden])")].some(
    (figure) => figure.matches(".part") || (figure.matches(".whole") && fittingScale(figure.querySelector("svg")) < SMALLEST),
  );

/** Draws the close-up of a figure if it has one, and sizes its drawing. @type {(figure: Element, scene: Scene) => ?SVGElement} */
function draw(figure, scene) {
  const pane = figure.querySelector(".pane");
  figure.classList.toggle("close", isCloseUp(figure));
  figure.querySelector("small").textContent = figure.matches(".part") ? ", too many to draw: a close-up" : isCloseUp(figure) ? ", in close-up" : "";
  pane.querySelector(".nearby")?.remove();
  if (figure.matches(".part")) pane.querySelector("svg")?.remove();
  if (isCloseUp(figure)) pane.append(drawNearby(figure.id, scene.walk(figure.id)));
  const svg = [...pane.querySelectorAll("svg")].at(-1);
  if (svg) {
    const fitting = fittingScale(svg);
    // A close-up scrolls down to its many neighbours, so only its width need fit.
    const wide = (pane.offsetWidth - 16) / svg.viewBox.baseVal.width;
    const closeUp = Math.min(Math.max(Math.min(wide, pane.offsetHeight / 260) / unit(), 0.9), 1.25);
    const scale = isCloseUp(figure) ? closeUp : fitting < SMALLEST ? SCROLLED : Math.min(fitting, LARGEST);
    svg.style.width = `${svg.viewBox.baseVal.width * scale * unit()}px`;
  }
  return svg;
}

/** The keys of the states that the mouse has marked. @type {Set<string>} */
let pointed = new Set();

/** @type {(scene: Scene) => void} */
function paint(scene) {
  const figures = [...document.querySelectorAll("figure:not([hidden], #board)")];
  // Drawing a close-up anew would lose its place.
  const places = figures.map((figure) => figure.querySelector(".pane")).map((pane) => [pane.scrollLeft, pane.scrollTop]);
  const drawings = figures.map((figure) => draw(figure, scene));
  const [lit, origin] = [new Set(scene.lit), new Set(scene.origin)];
  mark("lit", (key) => lit.has(key));
  mark("origin", (key) => origin.has(key));
  mark("pointed", (key) => pointed.has(key));
  mark("unbuilt", scene.isUnbuilt ?? (() => false), byId("figures"));
  for (const node of document.querySelectorAll(".node")) colour(node, scene.colours?.get(node.dataset.state));
  figures.forEach((figure, index) => {
    figure.querySelector("output").textContent = scene.captions?.[figure.id] ?? "";
    const [svg, pane] = [drawings[index], figure.querySelector(".pane")];
    if (!svg) return;
    // A lit edge must not lie under one that shares its way.
    if (svg.matches(".nearby")) svg.querySelector(".node")?.before(...svg.querySelectorAll(".edge.lit"));
    const all = (selector) => [...svg.querySelectorAll(selector)].slice(0, 40);
    const key = `[data-state="${scene.focus?.[figure.id]}"]`;
    const start = `[data-state="${figure.id}-${machine.graphs[figure.id].starts[0]}"]:not(.neighbour)`;
    const focus = [`${key}:not(.neighbour)`, key, ".node.lit", ".node.origin", start, ".node"].map((selector) => svg.querySelector(selector)).find(Boolean);
    pane.scrollTo(...places[index]);
    reveal(pane, focus, ...all(".edge.lit:not(.silent) rect"), ...all(".node.origin:not(.neighbour)"), ...all(".node.lit:not(.neighbour)"));
  });
  const board = byId("board").querySelector(".pane");
  board.replaceChildren(...(scene.board ?? []));
  byId("board").querySelector("b").textContent = scene.captions?.board ?? "";
  reveal(board, board.querySelector(".lit"), board.querySelector(".origin"), board.querySelector("th"));
}

/** Paints something in the colour of a group, or in none. @type {(painted: Element, index: number=) => Element} */
function colour(painted, index) {
  painted.classList.toggle("grouped", index !== undefined);
  // The golden angle keeps each new hue far from those before it.
  painted.style.setProperty("--group", index === undefined ? "" : `oklch(0.88 0.09 ${(250 + index * 137.5) % 360})`);
  return painted;
}

// Pointing at a state shows the states that stand for it, or that it stands for, in the other stages.
document.addEventListener("mouseover", (event) => {
  const { state, first, last } = event.target.closest("[data-state], [data-first]")?.dataset ?? {};
  const keys = new Set(state ? [state] : []);
  for (let at = Number(first); at <= Number(last); at++) keys.add(`nfa-${at}`);
  machine.subsets.forEach(({ states, min }, index) => {
    if (state === `dfa-${index}`) [...states.map((member) => `nfa-${member}`), `min-${min}`].forEach((key) => keys.add(key));
    if (state === `min-${min}`) keys.add(`dfa-${index}`);
  });
  pointed = keys;
  mark("pointed", (key) => pointed.has(key));
});

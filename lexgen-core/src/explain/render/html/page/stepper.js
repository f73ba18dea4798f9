
// The controls: choosing a lesson and a view, and stepping through the frames.

/** @type {Lesson} */
let lesson;
let current = 0;
let player = null;
// The box would turn \r into \n, so the first run is on the text itself.
let text = machine.input ?? "";

/** @type {(name: string, value: string) => HTMLInputElement} */
const radio = (name, value) => document.querySelector(`[name=${name}][value=${value}]`);

/** @type {(name: string) => string} */
const chosen = (name) => document.querySelector(`[name=${name}]:checked`).value;

/** The figures of a frame, narrowed to the view that is chosen. @type {(frame: number) => string[]} */
function shownFigures(frame) {
  const all = lesson.figures(frame).filter(byId);
  return all.includes(chosen("view")) ? all.filter((id) => id === chosen("view") || id === "board") : all;
}

/** @type {(frame: number) => void} */
function show(frame) {
  current = Math.max(0, Math.min(frame, lesson.length - 1));
  byId("first").disabled = byId("back").disabled = current === 0;
  byId("step").disabled = byId("last").disabled = current === lesson.length - 1;
  byId("progress").textContent = `Step ${current + 1} of ${lesson.length}`;
  const scene = lesson.scene(current);
  Object.assign(byId("narration"), { textContent: scene.narration, className: scene.tone ?? "" });
  arrange(shownFigures(current));
  byId("near").disabled = !document.querySelector("figure.whole");
  paint(scene);
}

/** Starts the lesson that is chosen. */
function load() {
  pause();
  radio("lesson", "subsets").disabled = !machine.construction.steps;
  radio("lesson", "rounds").disabled = !machine.construction.rounds;
  if (radio("lesson", chosen("lesson")).disabled) radio("lesson", "run").checked = true;
  document.body.dataset.lesson = chosen("lesson");
  if (!byId("board")) {
    const board = element("figure", "", element("figcaption", "", element("b", "")), element("div", "pane"));
    byId("figures").append(Object.assign(board, { id: "board" }));
  }
  lesson = { run: () => new Reading(text), subsets: () => new Subsets(), rounds: () => new Rounds() }[chosen("lesson")]();
  for (const stage of ["nfa", "dfa", "min"]) radio("view", stage).disabled = !lesson.figures(0).includes(stage) || chosen("lesson") === "rounds";
  show(0);
}

/** Starts a lesson with all its drawings if they fit. A rule set's rarely do, and its run is told in the DFA. */
function begin() {
  radio("view", "all").checked = true;
  byId("near").checked = false;
  load();
  if (!machine.is_rule_set || !isCrowded()) return;
  if (chosen("lesson") === "run") radio("view", "dfa").checked = true;
  show(0);
  byId("near").checked = isCrowded();
  show(0);
}

/** Whether a place comes no later than another. @type {(place: number[], other: number[]) => boolean} */
function isAtOrBefore(place, other) {
  const at = place.findIndex((part, index) => part !== other[index]);
  return at < 0 || place[at] < other[at];
}

/** The place that the switch for the dead state aimed at, and where it got to. Switching back returns to that place. */
let switched = {};

/** Changes the page for its counterpart, with or without the dead state, at the same step or the last before it. */
function switchDeadState() {
  const [other, name] = [data.counterpart, chosen("lesson")];
  const place = switched.lesson === lesson && switched.frame === current ? switched.place : lesson.place(current);
  data.counterpart = { machine, figures: pristine, sections: byId("sections").innerHTML };
  [machine, pristine] = [other.machine, other.figures];
  [byId("figures").innerHTML, byId("sections").innerHTML] = [other.figures, other.sections];
  load();
  // The counterpart may have too many steps for this lesson.
  if (chosen("lesson") !== name) return;
  show([...Array(lesson.length).keys()].findLast((frame) => isAtOrBefore(lesson.place(frame), place)) ?? 0);
  switched = { lesson, frame: current, place };
}

function pause() {
  clearInterval(player);
  player = null;
  byId("play").textContent = "Play";
}

function play() {
  if (current === lesson.length - 1) show(0);
  byId("play").textContent = "Pause";
  const advance = () => {
    show(current + 1);
    if (current === lesson.length - 1) pause();
  };
  player = setInterval(advance, chosen("lesson") === "run" ? 1100 : 2200);
}

/** The frame that each button goes to. @type {Object<string, () => number>} */
const targets = {
  first: () => 0,
  back: () => current - 1,
  step: () => current + 1,
  last: () => lesson.length - 1,
  error: () => lesson.nextError(current),
};

/** @type {(button: string) => void} */
function go(button) {
  pause();
  show(targets[button]());
}

for (const button of Object.keys(targets)) byId(button).addEventListener("click", () => go(button));
byId("play").addEventListener("click", () => (player === null ? play() : pause()));
byId("lessons").addEventListener("change", begin);
byId("total").addEventListener("change", switchDeadState);
for (const id of ["views", "near"]) byId(id).addEventListener("change", () => show(current));
addEventListener("resize", () => show(current));
byId("text").addEventListener("input", (event) => {
  text = event.target.value;
  load();
});

document.addEventListener("keydown", (event) => {
  if (event.altKey || event.ctrlKey || event.metaKey || event.shiftKey || event.isComposing) return;
  const keys = event.target === byId("text") ? { Enter: "step" } : { ArrowRight: "step", ArrowLeft: "back", Home: "first", End: "last" };
  if (event.key in keys) {
    event.preventDefault();
    go(keys[event.key]);
  }
});

/** The figures as they were before the script drew in them. */
let pristine = byId("figures").innerHTML;
byId("views").hidden = Object.keys(machine.graphs).length === 1;
Object.assign(byId("total"), { checked: data.counterpart ? machine.is_total : machine.dead !== null, disabled: !data.counterpart });
byId("total").parentElement.title = data.switch.title;
byId("total").nextElementSibling.textContent = data.switch.label;
byId("results").hidden = !machine.is_rule_set;
if (machine.is_bytes) byId("text").placeholder += "; write any byte as \\xFF";
byId("text").value = text;
begin();

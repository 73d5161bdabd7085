// The view of the graph: which island and mode it shows, and the pace of the search.

import { request } from "./api.js";
import { drawBars, drawChart } from "./chart.js";
import { command } from "./controls.js";
import { byId, make, say, sleep, typed, write } from "./dom.js";
import { feed, isLive, isPresent } from "./feed.js";
import { showLegend } from "./legend.js";
import { showPicture } from "./picture.js";
import { analyze, decodeScene, paintOf } from "./scene.js";
import { isDark, tone } from "./theme.js";
import { count, whole } from "./words.js";

/**
 * @typedef {import("./types.js").Run} Run
 * @typedef {import("./types.js").View} View
 */

const source = typed("source", HTMLSelectElement);
const allEdges = typed("all-edges", HTMLInputElement);
const threshold = typed("threshold", HTMLInputElement);
const delay = typed("delay", HTMLInputElement);
const pause = typed("pause", HTMLButtonElement);
const step = typed("step", HTMLButtonElement);

// With these, a run that ends unseen leaves its picture in the page before the server exits.
const mostEdgesToKeep = 5_000_000;

/**
 * What the page has of one run.
 * @param {number} run
 */
const blank = (run) => ({
  run,
  /** @type {import("./scene.js").Scene | null} */
  scene: null,
  /** @type {{view: View, frame: import("./scene.js").Frame, text: string, island: string} | null} */
  seen: null,
  /** @type {string | null} the user's: an island, or "" for the best coloring */
  choice: null,
  /** @type {string} what the last view of the best coloring was fetched for */
  bestFor: "",
});
let held = blank(0);
let visible = false;
let fetching = false;
let painted = "";
// The server waits up to 15 s for an island, but the user's next choice must not.
const patience = 60_000;
let choosing = new AbortController();

/** @param {string} island */
function choose(island) {
  held.choice = island;
  choosing.abort();
}

/** @param {string} group @param {string} value */
const radio = (group, value) => /** @type {HTMLInputElement} */ (byId(group).querySelector(`[value="${value}"]`));

/** @param {string} group */
const checked = (group) => /** @type {HTMLInputElement} */ (byId(group).querySelector(":checked")).value;

/** @param {string} island */
export function watch(island) {
  choose(island);
  location.hash = "#graph";
}

/**
 * The island to show, or "" for the best coloring.
 * @param {Run} run
 */
function chosenIsland(run) {
  const names = run.islands.filter(isPresent).map(({ name }) => name);
  return held.choice === "" || names.includes(held.choice ?? "") ? held.choice ?? "" : names[0] ?? "";
}

/** @param {Run} run */
const bestKey = (run) => `${run.colors} ${run.state === "ended"}`; // --balance changes the last one

/** @param {Run} run */
function wantsView(run) {
  if (feed.link !== "up" || run.state === "loading" || !run.graph) return false;
  if (chosenIsland(run) !== "") return visible && !document.hidden;
  return (visible || (run.state === "ended" && run.edges <= mostEdgesToKeep)) && held.bestFor !== bestKey(run);
}

/** @param {Run} run @param {typeof held} into */
async function fetchView(run, into) {
  const island = chosenIsland(run);
  const trails = island !== "" && checked("modes") === "trails" ? { trails: threshold.value } : null;
  const [text, graph] = await Promise.all([
    request("view", { island, ...trails }, { signal: choosing.signal }).then((answer) => answer.text()),
    into.scene ? null : request("graph", {}).then((answer) => answer.arrayBuffer()),
  ]);
  if (graph) {
    into.scene = decodeScene(graph);
    radio("shapes", "drawing").disabled = into.scene.points === null;
    radio("shapes", into.scene.tangled ? "matrix" : "drawing").checked = allEdges.checked = true;
  }
  /** @type {View} */
  const view = JSON.parse(text);
  into.bestFor = island === "" ? bestKey(run) : "";
  if (into.scene && view.colors?.length === into.scene.vertices) {
    if (text !== into.seen?.text || island !== into.seen.island) into.seen = { view, text, island, frame: analyze(into.scene, view.colors, view.trails ?? []) };
  } else if (island !== into.seen?.island) {
    into.seen = null;
  }
  return view.next_ms;
}

// One request at a time, and the next only after this one is drawn: a slow browser just sees less.
async function keepFetching() {
  fetching = true;
  while (feed.run && wantsView(feed.run)) {
    const began = performance.now();
    const asking = (choosing = new AbortController());
    const timer = setTimeout(() => asking.abort(), patience);
    const wait = await fetchView(feed.run, held).catch(() => (asking.signal.aborted ? 0 : 1000)); // the feed says what is wrong
    clearTimeout(timer);
    refresh();
    await sleep(Math.max(wait - (performance.now() - began), 15));
  }
  fetching = false;
}

/** @param {Run} run */
function showSources(run) {
  const names = [...new Set(run.islands.filter(isPresent).map(({ name }) => name))];
  if (JSON.stringify([...source.options].map(({ value }) => value)) !== JSON.stringify(["", ...names])) {
    source.replaceChildren(make("option", { value: "" }, "Best coloring"), ...names.map((name) => make("option", { value: name }, name)));
  }
  if (source.value !== chosenIsland(run)) source.value = chosenIsland(run);
}

/** @param {Run} run */
function showPace(run) {
  write(pause, run.paused ? "Continue" : "Pause");
  pause.classList.toggle("primary", run.paused && isLive(run));
  pause.disabled = step.disabled = delay.disabled = !isLive(run) || run.state === "suspended";
  if (document.activeElement !== delay) delay.value = `${run.delay_ms}`;
  const view = held.seen?.view;
  write(byId("cycle-name"), view?.sliced ? "Slice" : "Cycle");
  write(byId("cycle"), view && held.seen?.island ? whole(view.cycle) : "–");
  write(byId("conflicts"), view ? whole(view.conflicts) : "–");
  write(byId("available"), !view ? "–" : view.available < view.k ? `${whole(view.available)} of ${whole(view.k)}` : whole(view.k));
  write(byId("best-legal"), run.colors > 0 ? whole(run.colors) : "–");
  const samples = run.islands.find(({ name }) => name === source.value)?.samples;
  byId("course-card").hidden = !samples;
  const line = { name: "Conflicts", color: tone("accent"), points: samples?.map(([at, , conflicts]) => [at, conflicts]) ?? [] };
  drawChart(typed("course", HTMLCanvasElement), [line], { from: samples?.[0]?.[0] ?? 0, to: run.seconds });
}

/** @param {import("./picture.js").Subject | null} subject */
function showClasses(subject) {
  const classes = subject?.frame.classes ?? [];
  const bars = subject ? classes.map(({ color, size }) => ({ value: size, color: paintOf(subject.scene, color), label: `Color ${color + 1}\n${count(size, "vertex", "vertices")}` })) : [];
  drawBars(typed("classes", HTMLCanvasElement), bars);
  write(byId("class-facts"), bars.length > 0 ? `${count(bars.length, "class", "classes")}, ${whole(bars[bars.length - 1].value)} to ${whole(bars[0].value)}` : "");
}

/** @param {Run} run */
function showSubject(run) {
  const { scene, seen } = held;
  const trails = radio("modes", "trails");
  if (seen) trails.disabled = !seen.view.has_trails;
  if (trails.disabled && trails.checked) radio("modes", "colors").checked = true;
  byId("threshold-label").hidden = !trails.checked;
  write(byId("threshold-value"), Number(threshold.value).toFixed(2));
  const waiting = run.state === "ended" && !fetching ? "There is no picture of this run." : scene ? "There is nothing to show yet." : "Fetching the graph…";
  say("picture-note", seen ? "" : waiting);
  const subject = scene && seen && { scene, frame: seen.frame, shape: checked("shapes"), mode: checked("modes"), allEdges: allEdges.checked };
  const key = `${run.id} ${subject?.shape} ${subject?.mode} ${subject?.allEdges} ${isDark()} ${innerWidth} ${seen?.text}`;
  if (key === painted) return;
  painted = key;
  showPicture(subject);
  showLegend(subject);
  showClasses(subject);
}

function refresh() {
  if (feed.run) showStudio(feed.run, visible);
}

/** @param {Run} run @param {boolean} inView */
export function showStudio(run, inView) {
  if (held.run !== run.id) held = blank(run.id);
  visible = inView;
  if (!fetching && wantsView(run)) keepFetching();
  if (!visible) {
    painted = "";
    return;
  }
  showSources(run);
  showPace(run);
  showSubject(run);
}

source.addEventListener("input", () => choose(source.value));
// The edges of a hairball would hide everything else, and a matrix is empty without them.
byId("shapes").addEventListener("input", () => (allEdges.checked = checked("shapes") === "matrix" || !held.scene?.tangled));
byId("view-graph").addEventListener("input", (event) => event.target !== delay && refresh());
pause.addEventListener("click", () => command(feed.run?.paused ? "play" : "pause"));
step.addEventListener("click", () => command("step"));
delay.addEventListener("change", () => delay.reportValidity() && command("delay", { delay_ms: Math.round(Number(delay.value)) }));
addEventListener("keydown", (event) => {
  const typing = event.target === delay || event.target === source;
  if (!visible || typing || event.ctrlKey || event.metaKey || event.altKey || document.querySelector("dialog[open]")) return;
  if (event.key === "p") pause.click();
  if (event.key === "s") step.click();
});

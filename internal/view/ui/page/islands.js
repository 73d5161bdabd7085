// The table of islands. Rows are kept and changed in place, so that the focus stays where it is.

import { askToStop, command } from "./controls.js";
import { byId, make, say, typed, write } from "./dom.js";
import { feed, isLive, isPresent } from "./feed.js";
import { watch } from "./studio.js";
import { capital, short, whole } from "./words.js";

/**
 * @typedef {import("./types.js").Island} Island
 * @typedef {import("./types.js").Run} Run
 * @typedef {object} Column
 * @property {string} title
 * @property {string} [help]
 * @property {boolean} [amount]
 * @property {(island: Island) => string | number} [order]
 * @property {(cell: HTMLElement, island: Island, run: Run) => void} fill
 */

const sparkSeconds = 60;

/** @param {string} title @param {"name" | "host" | "algorithm"} key @returns {Column} */
const words = (title, key) => ({ title, order: (island) => island[key], fill: (cell, island) => write(cell, (cell.title = island[key])) });

/**
 * @param {string} title
 * @param {string} help
 * @param {(island: Island) => number} order negative if unknown
 * @param {(value: number, island: Island) => string} [spell]
 * @returns {Column}
 */
const amount = (title, help, order, spell = whole) => ({
  title, help, order, amount: true,
  fill: (cell, island) => write(cell, order(island) < 0 ? "–" : spell(order(island), island)),
});

/** @type {Column[]} */
const columns = [
  words("Island", "name"),
  words("Host", "host"),
  words("Algorithm", "algorithm"),
  { title: "State", order: (island) => island.state, fill: fillState },
  amount("k", "The colors that it tries", (island) => island.k || -1),
  amount("Conflicts", "The fewest at that k", (island) => island.conflicts),
  { title: "Last minute", help: "Its fewest conflicts, with a break at each new k", fill: fillSpark },
  amount("Diversity", "The share of the best individual's same-colored pairs that the others part", (island) => island.diversity, (d) => `${Math.round(100 * d)}%`),
  amount("Speed", "Iterations a second", (island) => island.iterations_per_second, (speed) => `${short(speed)}/s`),
  amount("Workers", "The cores that it takes", (island) => island.workers),
  amount("Finds", "The best colorings of the run that came from it", (island) => island.improvements),
  amount("Out / in", "Groups of migrants", (island) => island.sent + island.received, (_, island) => `${island.sent} / ${island.received}`),
  { title: "Controls", fill: fillControls },
];

/** @type {Column["fill"]} */
function fillState(cell, { state, phase, pool, packing }) {
  if (!cell.firstChild) cell.append(make("span", { class: "state" }), make("small", { class: "phase" }));
  const [mark, detail] = cell.children;
  mark.setAttribute("data-state", state);
  write(mark, capital(state));
  const facts = [phase, `${whole(pool)} sets`, ...(packing > 0 ? [`best packing ${packing.toFixed(2)}`] : [])];
  write(detail, phase && state === "searching" ? facts.join(" · ") : "");
}

/** @type {Column["fill"]} */
function fillSpark(cell, island, run) {
  if (!cell.firstChild) {
    const [svg, path] = ["svg", "path"].map((tag) => document.createElementNS("http://www.w3.org/2000/svg", tag));
    svg.setAttribute("class", "spark");
    svg.setAttribute("aria-hidden", "true");
    cell.appendChild(svg).append(path);
  }
  const from = Math.max(run.seconds - sparkSeconds, 0);
  const samples = island.samples.filter(([at]) => at >= from);
  const values = samples.map((sample) => sample[2]);
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const steps = samples.map(([at, k, conflicts], i) => {
    const point = `${(2 + (116 * (at - from)) / (run.seconds - from || 1)).toFixed(1)} ${(high > low ? 20 - (18 * (conflicts - low)) / (high - low) : 11).toFixed(1)}`;
    return samples[i - 1]?.[1] === k ? `L${point}` : `M${point}h0`;
  });
  cell.querySelector("path")?.setAttribute("d", steps.join(""));
}

/** @type {Column["fill"]} */
function fillControls(cell, island, run) {
  const { name } = island;
  if (!cell.firstChild) {
    const made = ["view", "toggle", "danger"].map((kind) => make("button", { class: kind }));
    made[0].onclick = () => watch(name);
    made[1].onclick = () => command(made[1].textContent === "Resume" ? "resume" : "suspend", { island: name });
    made[2].onclick = () => askToStop(name);
    cell.append(...made);
  }
  const labels = ["View", island.surplus ? "No k left" : island.state === "suspended" ? "Resume" : "Suspend", "Stop"];
  cell.querySelectorAll("button").forEach((button, i) => {
    write(button, labels[i]);
    button.setAttribute("aria-label", `${labels[i]} ${name}`);
    button.disabled = !isLive(run) || !isPresent(island) || (i === 1 && (run.state === "suspended" || island.surplus));
  });
}

/** @type {Map<string, HTMLTableRowElement>} */
const rows = new Map();
const collator = new Intl.Collator("en", { numeric: true });
let sorting = { column: columns[0], sign: 1 };

const heads = columns.map((column) => {
  const head = make("th", { scope: "col", class: column.amount ? "amount" : "", title: column.help ?? "" }, column.order ? make("button", {}, column.title) : column.title);
  head.querySelector("button")?.addEventListener("click", () => {
    sorting = { column, sign: sorting.column === column ? -sorting.sign : column.amount ? -1 : 1 };
    if (feed.run) showIslands(feed.run);
  });
  return head;
});
byId("island-heads").append(...heads);

/** @param {Island} a @param {Island} b */
function compare(a, b) {
  const [x, y] = [a, b].map((island) => sorting.column.order?.(island));
  return sorting.sign * (typeof x === "number" && typeof y === "number" ? x - y : collator.compare(`${x}`, `${y}`));
}

/** @param {Run} run */
export function showIslands(run) {
  const body = byId("islands");
  const wanted = typed("island-filter", HTMLInputElement).value.trim().toLowerCase();
  const islands = run.islands.filter((i) => `${i.name} ${i.host} ${i.algorithm} ${i.state}`.toLowerCase().includes(wanted)).sort(compare);
  const keys = new Set(islands.map(({ key }) => key));
  for (const [key, row] of rows) {
    if (!keys.has(key) && rows.delete(key)) row.remove();
  }
  const focused = document.activeElement;
  islands.forEach((island, at) => {
    const row = rows.get(island.key) ?? make("tr", {}, ...columns.map((column) => make("td", column.amount ? { class: "amount" } : {})));
    rows.set(island.key, row);
    columns.forEach((column, i) => column.fill(row.cells[i], island, run));
    if (body.children[at] !== row) body.insertBefore(row, body.children[at] ?? null);
  });
  if (focused instanceof HTMLElement && focused !== document.activeElement) focused.focus({ preventScroll: true });
  heads.forEach((head, i) => {
    if (columns[i] === sorting.column) head.setAttribute("aria-sort", sorting.sign > 0 ? "ascending" : "descending");
    else head.removeAttribute("aria-sort");
  });
  const states = [...new Set(run.islands.map(({ state }) => state))].sort();
  write(byId("island-counts"), states.map((state) => `${run.islands.filter((island) => island.state === state).length} ${state}`).join(" · "));
  const why = run.state === "standby" ? "This coordinator stands by. Only the leader knows the islands." : run.state === "ended" ? "No island was seen at work." : "No island has joined yet.";
  say("no-islands", islands.length > 0 ? "" : run.islands.length > 0 ? "No island matches the filter." : why);
}

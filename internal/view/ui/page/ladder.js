// The values of k between the bounds, and the islands on each.

import { byId, make } from "./dom.js";
import { count, whole } from "./words.js";

/** @typedef {import("./types.js").Island} Island */

// More than these on a rung become dots.
const mostNamed = 6;

/** @param {Island[]} islands */
function crew(islands) {
  const named = islands.length <= mostNamed;
  const marks = islands.map(({ name, state, conflicts }) => {
    const title = `${name}: ${state}${conflicts >= 0 ? `, ${count(conflicts, "conflict")}` : ""}`;
    return make("span", { class: `state ${named ? "pill" : "dot"}`, "data-state": state, title }, named ? name : "");
  });
  return named ? marks : [make("span", { class: "tally" }, count(islands.length, "island")), ...marks];
}

/** @param {string} label @param {string} kind @param {string} note @param {Island[]} islands */
function rung(label, kind, note, islands) {
  const probing = islands.filter(({ state }) => state === "probing").length;
  const probe = probing === 0 ? "" : probing === islands.length ? "a short probe" : `${whole(probing)} on a short probe`;
  const notes = [note, probe].filter(Boolean).join(" · ");
  return make("li", { class: kind }, make("b", {}, label), make("div", {}, ...crew(islands), make("span", { class: "muted" }, notes)));
}

let shown = "";

/** @param {import("./types.js").Run} run */
export function showLadder(run) {
  const { colors, lower_bound: lower } = run;
  const islands = run.islands.filter(({ state }) => state !== "left");
  // Rebuilding would close a tooltip, so a change of conflicts alone waits a few seconds.
  const summary = JSON.stringify([colors, lower, run.state, Math.floor(run.seconds / 5), islands.map(({ key, k, state }) => [key, k, state])]);
  if (summary === shown) return;
  shown = summary;
  const ks = [...new Set([colors, lower, ...islands.map(({ k }) => k)])].filter((k) => k > 0).sort((a, b) => b - a);
  const on = (/** @type {number} */ k) => islands.filter((island) => island.k === k);
  const rungs = ks.flatMap((k, i) => {
    const skipped = i > 0 ? ks[i - 1] - k - 1 : 0;
    const [kind, note] = k === colors ? ["best", run.optimal ? "best, and optimal" : "best so far"] : k === lower ? ["bound", "lower bound"] : ["", ""];
    return [...(skipped > 0 ? [rung("⋮", "gap", `${whole(skipped)} more`, [])] : []), rung(whole(k), kind, note, on(k))];
  });
  if (on(0).length > 0) rungs.push(rung("–", "", "on no rung", on(0)));
  byId("ladder").replaceChildren(...rungs);
}

// The graph as dots and lines, in the three modes of Vámošová's Coloring Ants.

import { nameOf, paintOf, severity } from "./scene.js";
import { css, heatColor, tone, trailColor } from "./theme.js";

/**
 * @typedef {import("./scene.js").Scene} Scene
 * @typedef {import("./scene.js").Frame} Frame
 * @typedef {import("./camera.js").Place} Place
 */

/** @param {Scene} scene @param {Place} place */
const dotSize = (scene, place) => Math.min(Math.max((0.14 * place.side) / Math.sqrt(scene.vertices), 2), 11);

/** @param {Scene} scene @param {Frame} _frame @param {number} v where it is in the unit square */
export const locate = (scene, _frame, v) => scene.points?.[v] ?? [0, 0];

/**
 * @param {import("./canvas.js").Surface} on
 * @param {Place} place
 * @param {Scene} scene
 * @param {Frame} frame
 * @param {import("./scene.js").Look} look
 */
export function draw({ pen, width, height }, place, scene, frame, { mode, allEdges, focus }) {
  const at = (scene.points ?? []).map(([x, y]) => [place.left + x * place.side, place.top + y * place.side]);
  const base = dotSize(scene, place);
  // One stroke each is faster than one path of thousands, and lets crossings add up.
  const line = (/** @type {number} */ u, /** @type {number} */ v) => {
    pen.beginPath();
    pen.moveTo(at[u][0], at[u][1]);
    pen.lineTo(at[v][0], at[v][1]);
    pen.stroke();
  };
  const ink = (/** @type {string} */ color, /** @type {number} */ thickness, /** @type {number} */ alpha) => {
    [pen.strokeStyle, pen.lineWidth, pen.globalAlpha] = [color, thickness, alpha];
  };
  const edges = (/** @type {(u: number, v: number) => boolean} */ wanted) => {
    for (let v = 0; v < scene.vertices; v++) {
      for (let e = scene.starts[v]; e < scene.starts[v + 1]; e++) if (wanted(v, scene.ends[e])) line(v, scene.ends[e]);
    }
  };

  ink(tone("muted"), 1, Math.min(Math.max(2.5 * (scene.vertices / scene.edges) ** 1.1, 0.02), 0.5));
  if (allEdges) edges(() => true);
  ink(tone("text"), 1, 0.45);
  if (focus >= 0) edges((u, v) => u === focus || v === focus);
  for (const [u, v, strength] of mode === "trails" ? [...frame.trails].reverse() : []) {
    ink(css(trailColor(strength)), 0.5 + strength * (frame.trails.length > 400 ? 0.8 : 1.8), 0.85);
    line(u, v);
  }
  const crowded = frame.clashes.length > 400;
  ink(tone("conflict"), crowded ? 1 : 2, crowded ? 0.55 : 1);
  for (let i = 0; i < frame.clashes.length; i += 2) line(frame.clashes[i], frame.clashes[i + 1]);

  const inView = [...at.keys()].filter((v) => at[v][0] > -30 && at[v][0] < width + 30 && at[v][1] > -30 && at[v][1] < height + 30);
  const labeled = place.side / Math.sqrt(scene.vertices) > 90;
  pen.textAlign = "center";
  for (const v of inView.sort((a, b) => frame.conflicts[a] - frame.conflicts[b])) {
    const [x, y] = at[v];
    let [radius, fill] = [mode === "trails" ? 0.7 * base : base, paintOf(scene, frame.colors[v])];
    if (mode === "conflicts") {
      const share = severity(frame, frame.conflicts[v]);
      [radius, fill] = share < 0 ? [0.55 * base, tone("edge")] : [base * (1 + 0.9 * share), css(heatColor(share))];
    }
    // The brightest would melt into a white page without a rim.
    ink(tone(v === focus ? "text" : mode === "conflicts" && frame.conflicts[v] > 0 ? "conflict" : "card"), v === focus ? 2.5 : Math.min(base / 5, 1.5), 1);
    pen.fillStyle = fill;
    pen.beginPath();
    pen.arc(x, y, radius, 0, 2 * Math.PI);
    pen.fill();
    pen.stroke();
    if (labeled) {
      const name = nameOf(scene, v).replace(/^(.{17}).{2,}$/su, "$1…");
      ink(tone("card"), 3, 1);
      pen.fillStyle = tone("text");
      pen.strokeText(name, x, y + radius + 9);
      pen.fillText(name, x, y + radius + 9);
    }
  }
}

/**
 * The vertex under a pixel, if there is one.
 * @param {Place} place
 * @param {Scene} scene
 * @param {Frame} _frame
 * @param {number} x
 * @param {number} y
 * @returns {number[]}
 */
export function pick(place, scene, _frame, x, y) {
  let [nearest, least] = [-1, dotSize(scene, place) + 6];
  scene.points?.forEach((point, v) => {
    const distance = Math.hypot(place.left + point[0] * place.side - x, place.top + point[1] * place.side - y);
    if (distance < least) [nearest, least] = [v, distance];
  });
  return nearest < 0 ? [] : [nearest];
}

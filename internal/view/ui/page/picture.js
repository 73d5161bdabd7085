// The canvas of the graph: what is on it, and what the pointer or the keyboard points at.

import { Camera } from "./camera.js";
import { hideTip, showTip, surface } from "./canvas.js";
import { byId, typed } from "./dom.js";
import * as drawing from "./drawing.js";
import * as matrix from "./matrix.js";
import { adjacent, nameOf } from "./scene.js";
import { count } from "./words.js";

/** @typedef {{scene: import("./scene.js").Scene, frame: import("./scene.js").Frame, shape: string, mode: string, allEdges: boolean}} Subject */

const canvas = typed("picture", HTMLCanvasElement);
const camera = new Camera(canvas, schedule);
/** @type {Subject | null} */
let subject = null;
/** @type {number[] | null} */
let pointer = null;
let visited = -1;
let scheduled = false;

/** @param {Subject | null} next */
export function showPicture(next) {
  if (next && (next.scene !== subject?.scene || next.shape !== subject.shape)) {
    camera.mostZoom = Math.max(next.shape === "matrix" ? next.scene.vertices / 16 : 32, 2);
    visited = -1;
    camera.fit();
  }
  subject = next;
  schedule();
}

function schedule() {
  if (!scheduled) requestAnimationFrame(paint);
  scheduled = true;
}

/** @param {Subject} shown @param {number[]} vertices */
function describe({ scene, frame }, vertices) {
  const color = (/** @type {number} */ v) => (frame.colors[v] < 0 ? "no color" : `color ${frame.colors[v] + 1}`);
  const [u, v] = vertices;
  if (vertices.length === 1) return `${nameOf(scene, u)}\n${color(u)} · ${count(frame.conflicts[u], "conflict")}`;
  const tie = !adjacent(scene, u, v) ? (scene.stride > 1 ? "no edge in the sample" : "no edge") : frame.colors[u] === frame.colors[v] ? "a conflict" : "an edge";
  return `${nameOf(scene, u)} and ${nameOf(scene, v)}\n${color(u)} and ${color(v)} · ${tie}`;
}

const shapeOf = (/** @type {Subject} */ shown) => (shown.shape === "matrix" ? matrix : drawing);

function paint() {
  scheduled = false;
  const on = surface(canvas);
  if (!subject || on.width === 0) return;
  const { scene, frame, mode, allEdges } = subject;
  const [shape, place] = [shapeOf(subject), camera.place()];
  const picked = visited >= 0 ? [visited] : pointer ? shape.pick(place, scene, frame, pointer[0], pointer[1]) : [];
  shape.draw(on, place, scene, frame, { mode, allEdges, focus: picked.length === 1 ? picked[0] : -1 });
  canvas.setAttribute("aria-label", `The graph's ${subject.shape}, showing ${mode}: ${count(frame.classes.length, "color")}, ${count(frame.clashes.length / 2, "conflict")}`);
  if (visited >= 0) {
    const [x, y] = shape.locate(scene, frame, visited);
    showTip(canvas, place.left + x * place.side, place.top + y * place.side, describe(subject, picked));
  } else if (pointer) {
    showTip(canvas, pointer[0], pointer[1], picked.length > 0 ? describe(subject, picked) : "");
  }
}

function leave() {
  [pointer, visited] = [null, -1];
  hideTip();
  schedule();
}

for (const kind of /** @type {const} */ (["pointermove", "pointerdown"])) {
  canvas.addEventListener(kind, (event) => {
    [pointer, visited] = [[event.offsetX, event.offsetY], -1];
    schedule();
  });
}
canvas.addEventListener("pointerleave", (event) => event.pointerType !== "touch" && leave());
canvas.addEventListener("blur", leave);
canvas.addEventListener("keydown", ({ key }) => {
  if (key === "Escape") leave();
  if (!subject || subject.scene.vertices === 0 || (key !== "[" && key !== "]")) return;
  const { scene, frame } = subject;
  visited = (key === "]" ? visited + 1 : Math.max(visited, 0) + scene.vertices - 1) % scene.vertices;
  const [x, y] = camera.zoom > 1 ? shapeOf(subject).locate(scene, frame, visited) : [0.5, 0.5];
  camera.center(x, y);
});
byId("zoom-in").addEventListener("click", () => camera.scale(2));
byId("zoom-out").addEventListener("click", () => camera.scale(0.5));
byId("zoom-fit").addEventListener("click", () => camera.fit());
new ResizeObserver(schedule).observe(canvas);

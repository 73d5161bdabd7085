// The adjacency matrix, sorted by color class. A legal coloring has empty blocks along the diagonal.

import { paintOf, severity } from "./scene.js";
import { channels, css, heatColor, tone, trailColor } from "./theme.js";

/**
 * @typedef {import("./scene.js").Scene} Scene
 * @typedef {import("./scene.js").Frame} Frame
 * @typedef {import("./camera.js").Place} Place
 */

const sheet = document.createElement("canvas");
/** @type {{frame: Frame | null, key: string}} what the sheet has */
let drawn = { frame: null, key: "" };

/** @param {Scene} scene @param {Frame} frame @param {number} v where it is in the unit square */
export const locate = (scene, frame, v) => [(frame.row[v] + 0.5) / scene.vertices, (frame.row[v] + 0.5) / scene.vertices];

/**
 * The rows or columns that show, in bins of a pixel or more.
 * @param {number} offset of the matrix on the canvas
 * @param {number} length of the canvas
 * @param {number} cell
 * @param {Frame} frame
 */
function axis(offset, length, cell, frame) {
  const first = Math.max(Math.floor(-offset / cell), 0);
  const last = Math.min(Math.ceil((length - offset) / cell), frame.row.length);
  const each = Math.ceil(1 / (cell * devicePixelRatio));
  const bin = new Int32Array(frame.row.length).map((_, v) => (frame.row[v] >= first && frame.row[v] < last ? (frame.row[v] - first) / each : -1));
  const bins = Math.max(Math.ceil((last - first) / each), 1);
  return { bin, bins, from: offset + first * cell, size: bins * each * cell, key: `${first} ${last} ${each}` };
}

/**
 * Shades each bin by its edges.
 * @param {Scene} scene
 * @param {ReturnType<typeof axis>} across
 * @param {ReturnType<typeof axis>} down
 */
function shade({ vertices, starts, ends }, across, down) {
  const [width, columns, rows] = [across.bins, across.bin, down.bin];
  const counts = new Uint32Array(width * down.bins);
  for (let v = 0; v < vertices; v++) {
    const [column, row] = [columns[v], rows[v]];
    for (let e = starts[v], end = column < 0 && row < 0 ? 0 : starts[v + 1]; e < end; e++) {
      const u = ends[e];
      if (row >= 0 && columns[u] >= 0) counts[row * width + columns[u]]++;
      if (column >= 0 && rows[u] >= 0) counts[rows[u] * width + column]++;
    }
  }
  const most = counts.reduce((a, b) => Math.max(a, b), 1);
  const image = new ImageData(width, down.bins);
  const [red, green, blue] = channels(tone("muted"));
  counts.forEach((count, i) => {
    if (count === 0) return;
    image.data[4 * i] = red;
    image.data[4 * i + 1] = green;
    image.data[4 * i + 2] = blue;
    image.data[4 * i + 3] = 255 * (0.3 + (0.7 * count) / most); // a lone edge of a sparse graph must show
  });
  [sheet.width, sheet.height] = [width, down.bins];
  sheet.getContext("2d")?.putImageData(image, 0, 0);
}

/**
 * @param {import("./canvas.js").Surface} on
 * @param {Place} place
 * @param {Scene} scene
 * @param {Frame} frame
 * @param {import("./scene.js").Look} look
 */
export function draw({ pen, width, height }, { left, top, side }, scene, frame, { mode, allEdges, focus }) {
  const cell = side / scene.vertices;
  if (allEdges) {
    const [across, down] = [axis(left, width, cell, frame), axis(top, height, cell, frame)];
    const key = `${across.key} ${down.key} ${tone("muted")}`;
    if (drawn.frame !== frame || drawn.key !== key) shade(scene, across, down);
    drawn = { frame, key };
    pen.imageSmoothingEnabled = cell < 2;
    pen.globalAlpha = mode === "colors" ? 0.42 : 0.25;
    pen.drawImage(sheet, across.from, down.from, across.size, down.size);
  }
  pen.globalAlpha = 1;
  pen.strokeStyle = tone("edge");
  pen.strokeRect(left, top, side, side);

  // The margins repeat the classes, or each vertex's conflicts, and stay in view.
  const margin = (/** @type {number} */ row, /** @type {number} */ length, /** @type {number} */ depth) => {
    pen.fillRect(left + row * cell, Math.max(top - 3, 16) - depth, length, depth);
    pen.fillRect(Math.max(left - 3, 16) - depth, top + row * cell, depth, length);
  };
  for (const { color, start, size } of frame.classes) {
    pen.fillStyle = mode === "colors" ? paintOf(scene, color) : tone("card");
    pen.fillRect(left + start * cell, top + start * cell, size * cell, size * cell);
    if (mode !== "colors" && size * cell > 4) pen.strokeRect(left + start * cell, top + start * cell, size * cell, size * cell);
    pen.fillStyle = paintOf(scene, color);
    if (mode !== "conflicts") margin(start, size * cell, 7);
  }
  /**
   * Marks a pair on both sides of the diagonal.
   * @param {number} u
   * @param {number} v
   * @param {number} size
   */
  const mark = (u, v, size) => {
    const [a, b] = [u, v].map((vertex) => (frame.row[vertex] + 0.5) * cell - size / 2);
    pen.fillRect(left + a, top + b, size, size);
    pen.fillRect(left + b, top + a, size, size);
  };
  for (const [u, v, strength] of mode === "trails" ? [...frame.trails].reverse() : []) {
    pen.fillStyle = css(trailColor(strength));
    mark(u, v, Math.max(cell, 2));
  }
  const least = frame.clashes.length > 200 ? 2 : 4;
  // On a colored block, red alone would be lost to some eyes.
  for (const [color, rim] of /** @type {const} */ ([["card", mode === "colors" && least > 2 ? 2 : -1], ["conflict", 0]])) {
    pen.fillStyle = tone(color);
    for (let i = 0; rim >= 0 && i < frame.clashes.length; i += 2) mark(frame.clashes[i], frame.clashes[i + 1], Math.max(cell, least) + rim);
  }
  for (let v = 0; mode === "conflicts" && v < scene.vertices; v++) {
    if (frame.conflicts[v] === 0) continue;
    const share = severity(frame, frame.conflicts[v]);
    pen.fillStyle = css(heatColor(share));
    margin(frame.row[v], Math.max(cell, least / 2), 6 + 10 * share);
  }
  if (focus >= 0) {
    [pen.fillStyle, pen.globalAlpha] = [tone("accent"), 0.3];
    pen.fillRect(left, top + frame.row[focus] * cell, side, Math.max(cell, 1));
    pen.fillRect(left + frame.row[focus] * cell, top, Math.max(cell, 1), side);
  }
}

/**
 * The vertices of the row and the column under a pixel, if there are any.
 * @param {Place} place
 * @param {Scene} scene
 * @param {Frame} frame
 * @param {number} x
 * @param {number} y
 * @returns {number[]}
 */
export function pick({ left, top, side }, scene, frame, x, y) {
  const rows = [y - top, x - left].map((pixel) => Math.floor((pixel / side) * scene.vertices));
  return rows.every((row) => row >= 0 && row < scene.vertices) ? [...new Set(rows)].map((row) => frame.vertexAt[row]) : [];
}

// The graph, and what a coloring makes of it.

/**
 * @typedef {object} Head
 * @property {number} vertices
 * @property {number} edges
 * @property {number} stride
 * @property {string[] | null} names
 * @property {[number, number][] | null} points
 * @property {boolean} tangled
 * @property {string[]} palette
 *
 * @typedef {Head & {starts: Uint32Array, ends: Uint32Array}} Scene v's later neighbors are ends from starts[v] to starts[v + 1]
 *
 * @typedef {{color: number, size: number, start: number}} ColorClass its rows in the matrix begin at start
 *
 * @typedef {object} Frame
 * @property {number[]} colors
 * @property {Uint32Array} conflicts of each vertex
 * @property {number} worst the most of them
 * @property {number[]} clashes the ends of the conflicting edges, in pairs
 * @property {ColorClass[]} classes the largest first
 * @property {Uint32Array} row of each vertex in the matrix
 * @property {Uint32Array} vertexAt the inverse
 * @property {import("./types.js").Triple[]} trails
 *
 * @typedef {{mode: string, allEdges: boolean, focus: number}} Look focus is a vertex, or -1
 */

/** @param {ArrayBuffer} buffer a line of JSON, and the varints of scene.go @returns {Scene} */
export function decodeScene(buffer) {
  const bytes = new Uint8Array(buffer);
  let at = bytes.indexOf(10) + 1;
  /** @type {Head} */
  const head = JSON.parse(new TextDecoder().decode(bytes.subarray(0, at)));
  const starts = new Uint32Array(head.vertices + 1);
  const ends = new Uint32Array(head.edges);
  for (let v = 0, last = 0, edges = 0; v < head.vertices; ) {
    let gap = 0;
    for (let shift = 0, byte = 128; byte >= 128; shift += 7) gap |= ((byte = bytes[at++]) & 127) << shift;
    if (gap > 0) ends[edges++] = last += gap;
    else starts[(last = ++v)] = edges;
  }
  return { ...head, starts, ends };
}

/** @param {Scene} scene @param {number[]} colors @param {Frame["trails"]} trails @returns {Frame} */
export function analyze({ vertices, starts, ends }, colors, trails) {
  const conflicts = new Uint32Array(vertices);
  const clashes = [];
  /** @type {Map<number, number>} */
  const sizes = new Map();
  for (let v = 0; v < vertices; v++) {
    const color = colors[v];
    sizes.set(color, (sizes.get(color) ?? 0) + 1);
    for (let e = starts[v], end = color < 0 ? 0 : starts[v + 1]; e < end; e++) {
      if (colors[ends[e]] !== color) continue;
      conflicts[v]++;
      conflicts[ends[e]]++;
      clashes.push(v, ends[e]);
    }
  }
  const classes = [...sizes].map(([color, size]) => ({ color, size, start: 0 })).sort((a, b) => b.size - a.size || a.color - b.color);
  /** @type {Map<number, number>} */
  const next = new Map();
  let start = 0;
  for (const c of classes) {
    next.set(c.color, (c.start = start));
    start += c.size;
  }
  const [row, vertexAt] = [new Uint32Array(vertices), new Uint32Array(vertices)];
  colors.forEach((color, v) => {
    vertexAt[(row[v] = next.get(color) ?? 0)] = v;
    next.set(color, row[v] + 1);
  });
  const worst = conflicts.reduce((a, b) => Math.max(a, b), 0);
  return { colors, conflicts, worst, clashes, classes: classes.filter(({ color }) => color >= 0), row, vertexAt, trails };
}

/** @param {Scene} scene @param {number} u @param {number} v */
export function adjacent({ starts, ends }, u, v) {
  const low = Math.min(u, v);
  return ends.subarray(starts[low], starts[low + 1]).includes(Math.max(u, v));
}

/** @param {Scene} scene @param {number} v */
export const nameOf = (scene, v) => scene.names?.[v] ?? `${v + 1}`;

/** @param {Scene} scene @param {number} color */
export const paintOf = (scene, color) => (color < 0 ? "#8493a5" : scene.palette[color % scene.palette.length]);

/**
 * How bad a vertex is, from 0 for one conflict to 1. A few conflicts do not take the whole range.
 * @param {Frame} frame
 * @param {number} conflicts
 */
export const severity = (frame, conflicts) => (conflicts - 1) / (Math.max(frame.worst, 3) - 1);

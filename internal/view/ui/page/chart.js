// Whole numbers over time, and bars.

import { explainOnHover, surface } from "./canvas.js";
import { tone } from "./theme.js";
import { clock, moment, span, whole } from "./words.js";

/**
 * @typedef {object} Line
 * @property {string} name
 * @property {string} color
 * @property {number[][]} points seconds and a value
 * @property {boolean} [steps] a value holds until the next, and the last until the end
 * @property {boolean} [dashed]
 */

const evenTimes = [0.1, 0.2, 0.5, 1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 1800, 3600, 7200, 21600, 43200, 86400, 172800, 604800];
const logTimes = [0.01, 0.1, 1, 10, 60, 600, 3600, 21600, 86400, 604800];

// An axis with even steps can tell this many values apart.
const widestEven = 20;

/**
 * @typedef {object} Scale
 * @property {number[]} ticks
 * @property {(value: number) => number} share of the axis that lies below a value
 */

/** @param {number} low @param {number} high @param {number} height in pixels @returns {Scale} */
function evenScale(low, high, height) {
  const rough = Math.max((high - low) / Math.max(height / 45, 2), 1);
  const step = [1, 2, 5, 10].map((n) => n * 10 ** Math.floor(Math.log10(rough))).find((n) => n >= rough) ?? 1;
  const first = Math.floor(low / step) * step;
  const last = Math.max(Math.ceil(high / step) * step, first + step);
  return { ticks: Array.from({ length: (last - first) / step + 1 }, (_, i) => first + i * step), share: (value) => (value - first) / (last - first) };
}

/**
 * A scale that is linear near the focus and logarithmic far from it. Its ticks are the focus, and
 * then the roundest numbers that keep their distance from each other.
 * @param {number} low @param {number} high @param {number} height in pixels @param {number} focus
 * @returns {Scale}
 */
function magnifiedScale(low, high, height, focus) {
  const warp = (/** @type {number} */ value) => Math.asinh((value - focus) / 3);
  const share = (/** @type {number} */ value) => (warp(value) - warp(low)) / (warp(high) - warp(low));
  const ticks = [focus];
  for (let power = Math.floor(Math.log10(high)); power >= 0; power--) {
    for (const step of [5 * 10 ** power, 10 ** power]) {
      for (let i = -5; i <= 5; i++) {
        const value = (Math.round(focus / step) + i) * step;
        if (value >= low && value <= high && ticks.every((tick) => Math.abs(share(tick) - share(value)) * height >= 24)) ticks.push(value);
      }
    }
  }
  return { ticks, share };
}

/**
 * Draws the grid of a scale. It returns where the plot begins, and the height of a value.
 * @param {import("./canvas.js").Surface} on
 * @param {Scale} scale
 * @param {number} bottom
 * @param {number} right
 */
function valueAxis({ pen }, { ticks, share }, bottom, right) {
  const left = Math.ceil(pen.measureText(whole(Math.max(...ticks))).width) + 10;
  const y = (/** @type {number} */ value) => bottom - (bottom - 8) * share(value);
  pen.textAlign = "right";
  for (const value of ticks) {
    pen.fillStyle = tone("line");
    pen.fillRect(left, Math.round(y(value)), right - left, 1);
    pen.fillStyle = tone("muted");
    pen.fillText(whole(value), left - 8, y(value));
  }
  return { left, y };
}

/**
 * @param {HTMLCanvasElement} canvas
 * @param {Line[]} lines
 * @param {{from: number, to: number, logarithmic?: boolean}} time
 * @param {number} [focus] the value around which a wide range is magnified
 */
export function drawChart(canvas, lines, { from, to, logarithmic }, focus) {
  const on = surface(canvas);
  const { pen, width, height } = on;
  const points = lines.flatMap((line) => line.points);
  canvas.onpointermove = null;
  if (points.length === 0) return;
  const values = points.map((point) => point[1]);
  const [bottom, right] = [height - 22, width - (lines[0].steps ? 38 : 14)];
  const [low, high] = [Math.max(Math.min(...values) - 1, 0), Math.max(...values) + 1];
  const scale = focus !== undefined && high - low > widestEven ? magnifiedScale(low, high, bottom, focus) : evenScale(low, high, bottom);
  const { left, y } = valueAxis(on, scale, bottom, right);
  if (logarithmic) from = Math.max(points[0][0], 0.01);
  to = Math.max(to, ...points.map((point) => point[0]), logarithmic ? 2 * from : from + 0.5);
  const [warp, unwarp] = logarithmic ? [Math.log, Math.exp] : [Number, Number];
  const x = (/** @type {number} */ at) => left + ((right - left) * (warp(Math.max(at, from)) - warp(from))) / (warp(to) - warp(from));

  const step = evenTimes.find((n) => n >= ((to - from) * 70) / (right - left)) ?? to - from;
  const even = Array.from({ length: Math.floor((to - from) / step) + 1 }, (_, i) => (Math.ceil(from / step) + i) * step);
  const fine = logTimes.flatMap((at) => (to / from < 100 ? [at, 2 * at, at === 10 || at === 600 ? 3 * at : 5 * at] : [at]));
  pen.textAlign = "center";
  for (const at of (logarithmic ? fine : even).filter((at) => at >= from && at <= to)) {
    pen.fillRect(Math.round(x(at)), bottom, 1, 4);
    pen.fillText(logarithmic || step < 1 ? span(at) : clock(at), x(at), bottom + 14);
  }

  let labeled = -Infinity;
  for (const line of lines) {
    const path = new Path2D();
    line.points.forEach(([at, value], i) => {
      path.lineTo(x(at), y(value));
      if (line.steps) path.lineTo(x(line.points[i + 1]?.[0] ?? to), y(value));
    });
    pen.strokeStyle = pen.fillStyle = line.color;
    pen.lineWidth = 2;
    pen.lineJoin = "round";
    pen.setLineDash(line.dashed ? [6, 4] : []);
    pen.stroke(path);
    const last = line.points.at(-1);
    if (last && line.steps) {
      labeled = Math.max(y(last[1]), labeled + 13);
      pen.textAlign = "left";
      pen.font = `bold 12px ${getComputedStyle(canvas).fontFamily}`;
      pen.fillText(whole(last[1]), right + 6, labeled);
    }
  }
  explainOnHover(canvas, (pixel) => {
    const at = unwarp(warp(from) + (warp(to) - warp(from)) * Math.min(Math.max((pixel - left) / (right - left), 0), 1));
    const reading = (/** @type {Line} */ line) => `${line.name}: ${whole((line.points.filter(([t]) => t <= at).at(-1) ?? line.points[0])[1])}`;
    return [moment(at), ...lines.map(reading)].join("\n");
  });
}

/**
 * @param {HTMLCanvasElement} canvas
 * @param {{value: number, color: string, label: string}[]} bars the highest first
 */
export function drawBars(canvas, bars) {
  const on = surface(canvas);
  canvas.onpointermove = null;
  if (bars.length === 0) return;
  const bottom = on.height - 8;
  const { left, y } = valueAxis(on, evenScale(0, bars[0].value, bottom), bottom, on.width);
  const pitch = (on.width - left) / bars.length;
  bars.forEach(({ value, color }, i) => {
    // Stripes of a pixel would only shimmer.
    on.pen.fillStyle = pitch < 2 ? tone("accent") : color;
    on.pen.fillRect(left + i * pitch, y(value), pitch > 4 ? pitch * 0.8 : pitch + 0.5, bottom - y(value));
  });
  explainOnHover(canvas, (pixel) => bars[Math.min(Math.max(Math.floor((pixel - left) / pitch), 0), bars.length - 1)].label);
}

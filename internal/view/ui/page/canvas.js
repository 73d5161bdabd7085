// What all canvases share: sharp pixels, and one tooltip.

import { byId, say } from "./dom.js";

/** @typedef {{pen: CanvasRenderingContext2D, width: number, height: number}} Surface in CSS pixels */

/** @param {HTMLCanvasElement} canvas @returns {Surface} an empty one */
export function surface(canvas) {
  const { clientWidth: width, clientHeight: height } = canvas;
  canvas.width = Math.round(width * devicePixelRatio);
  canvas.height = Math.round(height * devicePixelRatio);
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.font = `11px ${getComputedStyle(canvas).fontFamily}`;
  pen.textBaseline = "middle";
  return { pen, width, height };
}

/** @param {HTMLElement} over @param {number} x @param {number} y @param {string} text */
export function showTip(over, x, y, text) {
  say("tip", text);
  const tip = byId("tip");
  const box = over.getBoundingClientRect();
  const place = (/** @type {number} */ at, /** @type {number} */ size, /** @type {number} */ room) => `${Math.max(at + size + 22 > room ? at - size - 14 : at + 14, 4)}px`;
  tip.style.left = place(box.left + x, tip.offsetWidth, innerWidth);
  tip.style.top = place(box.top + y, tip.offsetHeight, innerHeight);
}

export const hideTip = () => say("tip", "");

/** @param {HTMLCanvasElement} canvas @param {(x: number) => string} describe */
export function explainOnHover(canvas, describe) {
  canvas.onpointermove = ({ offsetX, offsetY }) => showTip(canvas, offsetX, offsetY, describe(offsetX));
  canvas.onpointerleave = hideTip;
}

addEventListener("hashchange", hideTip);

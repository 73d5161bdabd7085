// The key under the picture.

import { byId, make } from "./dom.js";
import { css, heatColor, tone, trailColor } from "./theme.js";
import { count, whole } from "./words.js";

/** @param {string} kind @param {string} background */
function swatch(kind, background) {
  const mark = make("i", { class: kind });
  mark.style.background = background;
  return mark;
}

/** @param {(share: number) => number[]} color */
const ramp = (color) => swatch("ramp", `linear-gradient(90deg, ${[0, 1, 2, 3].map((i) => css(color(i / 3))).join(", ")})`);

/** @param {import("./picture.js").Subject | null} subject */
export function showLegend(subject) {
  /** @type {(Node | string)[][]} */
  const keys = [];
  if (subject) {
    const { scene, frame, mode, shape } = subject;
    keys.push([swatch(shape === "matrix" ? "" : "stroke", tone("conflict")), "conflicting edge"]);
    if (mode === "conflicts") keys.push(["1", ramp(heatColor), `${whole(Math.max(frame.worst, 3))} at a vertex`]);
    if (mode === "trails") keys.push(["weak", ramp(trailColor), `strong, ${count(frame.trails.length, "trail")}`]);
    if (mode === "colors" && shape === "matrix") keys.push(["Each block is a color class"]);
    if (scene.stride > 1) keys.push([`Only one edge in ${scene.stride} is shown`]);
  }
  byId("legend").replaceChildren(...keys.map((parts) => make("span", { class: "key" }, ...parts)));
}

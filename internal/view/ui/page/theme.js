// Light or dark: as the system has it, until the user chooses.

import { byId } from "./dom.js";

const system = matchMedia("(prefers-color-scheme: dark)");
/** @type {Map<string, string>} */
const tones = new Map();
/** @type {string | null} */
let chosen = null;

export const isDark = () => (chosen ? chosen === "dark" : system.matches);

/** @param {string} name a color of base.css */
export function tone(name) {
  const known = tones.get(name) ?? getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
  tones.set(name, known);
  return known;
}

/** @param {string} hex @returns {number[]} */
export const channels = (hex) => [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));

/** @param {number[]} a @param {number[]} b @param {number} share of b */
const mix = (a, b, share) => a.map((x, i) => Math.round(x + (b[i] - x) * share));

/** @param {number[]} rgb */
export const css = (rgb) => `rgb(${rgb.join(" ")})`;

// Both ramps change in lightness, so they need no color vision.
const heat = ["#6b3fa0", "#c8437a", "#f58a2e", "#ffe45c"].map(channels);
const trailOnDark = ["#234a63", "#2b9cc4", "#d5fbff"].map(channels);
const trailOnLight = ["#bfe0ee", "#2b9cc4", "#003a70"].map(channels);

/** @param {number[][]} stops @param {number} share */
function along(stops, share) {
  const at = Math.min(Math.max(share, 0), 1) * (stops.length - 1);
  const i = Math.min(Math.floor(at), stops.length - 2);
  return mix(stops[i], stops[i + 1], at - i);
}

/** @param {number} share of the most conflicts */
export const heatColor = (share) => along(heat, share);

/** @param {number} strength */
export const trailColor = (strength) => along(isDark() ? trailOnDark : trailOnLight, strength);

/** @param {() => void} redraw */
export function followTheme(redraw) {
  const apply = () => {
    document.documentElement.dataset.theme = isDark() ? "dark" : "light";
    tones.clear();
    redraw();
  };
  system.addEventListener("change", apply);
  byId("theme").addEventListener("click", () => {
    chosen = isDark() ? "light" : "dark";
    apply();
    try {
      localStorage.setItem("theme", chosen);
    } catch {
      // Without storage, the choice lasts as long as the page.
    }
  });
  try {
    chosen = localStorage.getItem("theme");
  } catch {
    chosen = null;
  }
  apply();
}

// Numbers and times, as people read them.

const plain = new Intl.NumberFormat("en-US");
const compact = new Intl.NumberFormat("en-US", { notation: "compact", maximumSignificantDigits: 3 });

/** @param {number} n */
export const whole = (n) => plain.format(n);

/** @param {number} n */
export const short = (n) => compact.format(n);

/** @param {number} n @param {string} one @param {string} [many] */
export const count = (n, one, many = `${one}s`) => `${whole(n)} ${n === 1 ? one : many}`;

/** @param {string} text */
export const capital = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/** @param {number} seconds */
export function clock(seconds) {
  const s = Math.floor(seconds);
  const two = (/** @type {number} */ n) => String(Math.floor(n)).padStart(2, "0");
  return s < 3600 ? `${Math.floor(s / 60)}:${two(s % 60)}` : `${Math.floor(s / 3600)}:${two((s / 60) % 60)}:${two(s % 60)}`;
}

/** @param {number} seconds */
export const moment = (seconds) => (seconds < 60 ? `${seconds.toFixed(seconds < 10 ? 2 : 1)}\u00a0s` : clock(seconds));

/** @param {number} seconds */
export function span(seconds) {
  const [size, unit] = seconds >= 86400 ? [86400, "d"] : seconds >= 3600 ? [3600, "h"] : seconds >= 60 ? [60, "min"] : [1, "s"];
  return `${Number((seconds / size).toFixed(2))} ${unit}`;
}

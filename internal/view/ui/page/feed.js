// Follows the run, and keeps the history that the server sends only once.

import { Refusal, request } from "./api.js";
import { sleep } from "./dom.js";

/** @typedef {import("./types.js").Run} Run */

const mostSamples = 600;
const mostLines = 500;
// The server holds a request for two seconds at most. A pulled cable gives no error.
const patience = 10_000;
// The first answer has the whole history, which is megabytes with many islands.
const firstPatience = 120_000;

export const feed = {
  /** @type {Run | null} */
  run: null,
  /** @type {import("./types.js").Setup | null} */
  setup: null,
  /** @type {"up" | "lost" | "refused"} */
  link: "up",
};

/** @param {Run} run */
export const isLive = (run) => feed.link === "up" && !["loading", "standby", "ending", "ended"].includes(run.state);

/** @param {import("./types.js").Island} island */
export const isPresent = (island) => island.state !== "left" && island.state !== "ended";

/** @param {Run | null} old @param {Run} news */
function merge(old, news) {
  if (old?.id !== news.id) return news;
  const samples = new Map(old.islands.map((island) => [island.key, island.samples]));
  for (const island of news.islands) island.samples = (samples.get(island.key) ?? []).concat(island.samples).slice(-mostSamples);
  news.bounds = old.bounds.concat(news.bounds);
  news.events = old.events.concat(news.events).slice(-mostLines);
  news.migrations = old.migrations.concat(news.migrations).slice(-mostLines);
  return news;
}

let interrupt = new AbortController();

/** Asks again at once, for a run that has just been started. */
export const hurry = () => interrupt.abort();

/** @param {() => void} changed */
export async function follow(changed) {
  for (let first = true; ; ) {
    const { run } = feed;
    /** @type {Record<string, string>} */
    const query = first ? {} : { run: `${run?.id ?? 0}`, after: `${run?.version ?? 0}` };
    if (!run || run.state === "ended") query.idle = "";
    const asking = new AbortController();
    const timer = setTimeout(() => asking.abort(), first ? firstPatience : patience);
    interrupt = new AbortController();
    interrupt.signal.onabort = () => asking.abort();
    try {
      /** @type {import("./types.js").State} */
      const state = await (await request("run", query, { signal: asking.signal })).json();
      feed.setup ??= state.setup ?? null;
      feed.run = state.run && merge(run, state.run);
      feed.link = "up";
      first = false;
    } catch (error) {
      if (interrupt.signal.aborted) continue;
      feed.link = error instanceof Refusal && error.status === 401 ? "refused" : "lost";
    } finally {
      clearTimeout(timer);
    }
    changed();
    // Only atoll ui outlives its run.
    if (feed.link === "refused" || (feed.run?.state === "ended" && !feed.setup)) return;
    if (feed.link === "lost" || !feed.run) await Promise.race([sleep(1000), new Promise((wake) => (interrupt.signal.onabort = wake))]);
  }
}

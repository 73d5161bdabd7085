// The frame of the page: which view shows, and what holds for all of them.

import { showControls } from "./controls.js";
import { byId, say, write } from "./dom.js";
import { feed, follow } from "./feed.js";
import { showRun } from "./run.js";
import { showSetup } from "./setup.js";
import { showStudio } from "./studio.js";
import { followTheme } from "./theme.js";
import { capital, count } from "./words.js";

/** @typedef {import("./types.js").Run} Run */

/** @type {Record<string, string>} */
const reasons = {
  optimal: "the bounds have met",
  target: "the target is reached",
  impossible: "the target is impossible",
  time: "time is up",
  iterations: "the iterations are used up",
  finished: "the algorithm is done",
  stopped: "it was stopped",
  interrupted: "it was interrupted",
  terminated: "this coordinator was terminated",
};

const troubles = {
  up: "",
  lost: "The connection to Atoll is lost, and what you see is out of date. Trying again…",
  refused: "Another Atoll now answers at this address. Open the link that it printed.",
};

/** @param {Run} run */
function ending(run) {
  if (run.state !== "ended") return "";
  const result = run.colors === 0 ? "There is no coloring" : `${count(run.colors, "color")}, ${run.optimal ? "optimal" : `at least ${run.lower_bound} needed`}`;
  return `The run has ended: ${reasons[run.stop_reason] ?? "there was an error"}. ${result}.`;
}

/** @param {Run} run */
function showSubject(run) {
  const state = feed.link === "up" || run.state === "ended" ? run.state : "offline";
  const slowed = state === "running" && run.delay_ms > 0;
  byId("state").dataset.state = slowed ? "paused" : state;
  write(byId("state"), slowed ? `Delayed by ${run.delay_ms} ms a cycle` : capital(state));
  write(byId("graph-name"), run.graph || "Reading the graph…");
  const facts = [count(run.vertices, "vertex", "vertices"), count(run.edges, "edge"), run.algorithm, `${run.policy} policy`, `seed ${run.seed}`];
  write(byId("facts"), run.graph ? facts.join(" · ") : "");
  byId("facts").title = Object.entries(run.parameters ?? {}).map(([name, value]) => `${name} = ${value}`).join("\n");
  document.title = [run.colors > 0 && count(run.colors, "color"), state !== "running" && state, run.graph, "Atoll"].filter(Boolean).join(" · ");
}

function show() {
  const { run, setup, link } = feed;
  const offered = [...(run ? ["run", "graph"] : []), ...(setup ? ["new"] : [])];
  const view = offered.find((name) => location.hash === `#${name}`) ?? offered[0];
  for (const name of ["new", "run", "graph"]) {
    byId(`tab-${name}`).hidden = !offered.includes(name);
    byId(`tab-${name}`).setAttribute("aria-current", `${name === view}`);
    byId(`view-${name}`).hidden = name !== view;
  }
  const shown = view === "new" ? null : run;
  byId("subject").hidden = byId("run-actions").hidden = !shown;
  document.body.classList.toggle("offline", link !== "up" && run?.state !== "ended");
  say("lost", troubles[link]);
  say("fault", shown?.error ?? "");
  say("ended", shown ? ending(shown) : "");
  byId("ended").classList.toggle("good", Boolean(run?.optimal));
  if (setup) showSetup(setup);
  if (!run) return;
  showSubject(run);
  showControls(run);
  showStudio(run, view === "graph");
  if (view === "run") showRun(run);
}

followTheme(show);
addEventListener("hashchange", show);
addEventListener("resize", show);
document.addEventListener("visibilitychange", show);
byId("view-run").addEventListener("input", show);
follow(show);

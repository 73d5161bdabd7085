// Steering the run, and taking its coloring home.

import { explain, post, request } from "./api.js";
import { byId, make, say, typed, write } from "./dom.js";
import { feed, isLive } from "./feed.js";

/** @typedef {import("./types.js").Run} Run */

const suspend = typed("suspend", HTMLButtonElement);
const stop = typed("stop", HTMLButtonElement);
const download = typed("download", HTMLButtonElement);
const form = typed("download-form", HTMLSelectElement);
let toastTimer = 0;

/** @param {unknown} error */
function complain(error) {
  say("toast", explain(error));
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => say("toast", ""), 6000);
}

/** @param {string} action @param {{island?: string, delay_ms?: number}} [details] */
export const command = (action, details) => post("control", { action, ...details }).catch(complain);

/** @param {string} [island] the whole run if there is none */
export function askToStop(island) {
  const dialog = typed("confirm", HTMLDialogElement);
  write(byId("confirm-title"), `Stop ${island ?? "the run"}?`);
  write(byId("confirm-text"), island ? "It leaves the run for good. To get it back later, suspend it instead." : "The search ends, and the best coloring can still be downloaded.");
  dialog.returnValue = "";
  dialog.onclose = () => dialog.returnValue && command("stop", { island });
  dialog.showModal();
}

/** @param {string} kind */
async function fetchColoring(kind) {
  const response = await request("coloring", { form: kind });
  const disposition = response.headers.get("Content-Disposition") ?? "";
  const encoded = /filename\*=utf-8''(.*)/.exec(disposition)?.[1];
  const name = encoded ? decodeURIComponent(encoded) : /filename="?(.*?)"?$/.exec(disposition)?.[1];
  return new File([await response.blob()], name ?? "coloring");
}

// The server may exit with its run, so the last coloring is fetched before anyone asks for it.
let kept = { run: 0, files: /** @type {Map<string, Promise<File | null>>} */ (new Map()) };

async function save() {
  try {
    const file = (kept.run === feed.run?.id && (await kept.files.get(form.value))) || (await fetchColoring(form.value));
    const address = URL.createObjectURL(file);
    make("a", { href: address, download: file.name }).click();
    setTimeout(() => URL.revokeObjectURL(address), 60_000);
  } catch (error) {
    complain(error);
  }
}

/** @param {Run} run */
export function showControls(run) {
  const ended = run.state === "ended";
  write(suspend, run.state === "suspended" ? "Resume" : "Suspend");
  suspend.disabled = !isLive(run);
  stop.disabled = !isLive(run) && !(feed.setup && run.state === "loading");
  download.disabled = form.disabled = run.colors === 0 || (feed.link !== "up" && !ended);
  if (ended && run.colors > 0 && kept.run !== run.id) {
    kept = { run: run.id, files: new Map([...form.options].map(({ value }) => [value, fetchColoring(value).catch(() => null)])) };
  }
}

suspend.addEventListener("click", () => command(feed.run?.state === "suspended" ? "resume" : "suspend"));
stop.addEventListener("click", () => askToStop());
download.addEventListener("click", save);

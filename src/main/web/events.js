// The event log.

import { call } from "./api.js";
import { byId, field, make } from "./dom.js";
import { date } from "./format.js";

const MAX_SHOWN = 1000;
const MAX_KEPT = 15_000;
const ROUTINE = ["instrument", "baseline", "readings", "watchdog_proved", "history"];
const CRITICAL = ["trip", "unsafe", "failed"];

/** @type {Logged[]} */
let events = [];

/** @param {Status} status */
export async function followEvents(status) {
  const last = events.at(-1)?.number ?? 0;
  if (status.events > last) {
    events = events.concat((await call(`events?after=${last}`, 20_000)).events).slice(-MAX_KEPT);
    show();
  }
}

function show() {
  const wanted = events.filter((event) => field("routine").checked || !ROUTINE.includes(event.kind));
  /** @type {(when: string, kind: string, message: string) => HTMLElement} */
  const row = (when, kind, message) =>
    make(
      "li",
      {},
      make("time", {}, when),
      make("b", { className: CRITICAL.includes(kind) ? "fault" : "" }, kind.replaceAll("_", " ")),
      make("span", {}, message),
    );
  byId("events").replaceChildren(
    ...wanted
      .slice(-MAX_SHOWN)
      .reverse()
      .map((event) => row(date(event.epoch_ms, true), event.kind, event.message)),
  );
  if (wanted.length > MAX_SHOWN || events.length < (events.at(-1)?.number ?? 0)) {
    byId("events").append(row("", "", "Earlier events are in the download."));
  }
}

byId("routine").addEventListener("change", show);

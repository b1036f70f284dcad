// Asks for the run's state every second, and says so at once when no answer comes.

import { call, Refusal } from "./api.js";
import { followCharts } from "./charts.js";
import { showControls, signIn } from "./controls.js";
import { byId } from "./dom.js";
import { followEvents } from "./events.js";
import { showBanner, showLost, showStatus } from "./status.js";

const ASK_EVERY_MS = 1000;
const LOST_AFTER_MS = 5000;

/** @type {Status | null} */
let last = null;

/** By the wall clock, which goes on while a phone sleeps. */
let heardMs = Date.now();
let locked = false;
let readingEvents = false;

async function poll() {
  try {
    const askedMs = Date.now();
    /** @type {Status} */
    const status = await call("status?page", 2 * LOST_AFTER_MS);
    if (last && (last.run !== status.run || last.started !== status.started || last.live !== status.live)) {
      location.reload();
    }
    [last, heardMs, locked] = [status, askedMs, false];
    document.body.className = "";
    showStatus(status);
    showControls(status);
    if (!document.hidden) {
      followCharts(status);
      readEvents(status);
    }
  } catch (error) {
    locked = error instanceof Refusal && error.status === 401;
  }
  watch();
  setTimeout(poll, ASK_EVERY_MS);
}

/** @param {Status} status */
function readEvents(status) {
  if (!readingEvents) {
    readingEvents = true;
    // After a failure, the next answer leads here again.
    const done = () => (readingEvents = false);
    followEvents(status).then(done, done);
  }
}

function watch() {
  const silentMs = Math.abs(Date.now() - heardMs);
  byId("sign-in").hidden = !locked;
  if (locked) {
    document.body.className = "blank";
    showBanner("lost", "The token is needed", "This bench shows its data only to those who have it.");
  } else if (silentMs > LOST_AFTER_MS && last) {
    document.body.className = "lost";
    showLost(last, silentMs / 1000);
    showControls(null);
  } else if (silentMs > LOST_AFTER_MS) {
    showBanner("lost", "No connection", "The controller does not answer.");
  }
}

byId("sign-in").addEventListener("click", signIn);
document.addEventListener("visibilitychange", watch);
setInterval(watch, ASK_EVERY_MS / 2);
void poll();

// Asks for the run's state every second, and warns at once when no answer comes.

import { call, Refusal } from "./api.js";
import { followCharts } from "./charts.js";
import { showControls, signIn } from "./controls.js";
import { byId } from "./dom.js";
import { followEvents } from "./events.js";
import { showBanner, showLost, showStatus } from "./status.js";

const POLL_EVERY_MS = 1000;
const LOST_AFTER_MS = 5000;

/** @type {Status | null} */
let last = null;

/** Uses the wall clock, which keeps running while a phone sleeps. */
let lastAnswerMs = Date.now();
let needsToken = false;
let readingEvents = false;

async function poll() {
  try {
    const askedMs = Date.now();
    /** @type {Status} */
    const status = await call("status?page", 2 * LOST_AFTER_MS);
    if (last && (last.run !== status.run || last.started !== status.started || last.live !== status.live)) {
      location.reload();
    }
    [last, lastAnswerMs, needsToken] = [status, askedMs, false];
    document.body.className = "";
    showStatus(status);
    showControls(status);
    if (!document.hidden) {
      followCharts(status);
      readEvents(status);
    }
  } catch (error) {
    needsToken = error instanceof Refusal && error.status === 401;
  }
  checkConnection();
  setTimeout(poll, POLL_EVERY_MS);
}

/** @param {Status} status */
function readEvents(status) {
  if (!readingEvents) {
    readingEvents = true;
    // After a failure, the next poll tries again.
    const done = () => (readingEvents = false);
    followEvents(status).then(done, done);
  }
}

function checkConnection() {
  const silentMs = Math.abs(Date.now() - lastAnswerMs);
  byId("sign-in").hidden = !needsToken;
  if (needsToken) {
    document.body.className = "blank";
    showBanner("lost", "The token is needed", "This bench shows its data only to people who have its token.");
  } else if (silentMs > LOST_AFTER_MS && last) {
    document.body.className = "lost";
    showLost(last, silentMs / 1000);
    showControls(null);
  } else if (silentMs > LOST_AFTER_MS) {
    showBanner("lost", "No connection", "The controller does not answer.");
  }
}

byId("sign-in").addEventListener("click", signIn);
document.addEventListener("visibilitychange", checkConnection);
setInterval(checkConnection, POLL_EVERY_MS / 2);
void poll();

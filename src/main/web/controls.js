// The buttons that act on the run, and the token that they need.

import { post, Refusal } from "./api.js";
import { ask, byId, field, say } from "./dom.js";
import { sentence } from "./format.js";

/** The token is kept for this tab alone. */
const KEPT = "wearbench-token";

/** @type {Record<string, (status: Status) => boolean>} */
const POSSIBLE = {
  pause: (status) => status.controller && ["starting", "running", "hold"].includes(status.state),
  continue: (status) => status.controller && status.state === "paused",
  acknowledge: (status) => status.state === "tripped",
  note: () => true,
  stop: (status) => status.controller && status.level !== "ended",
};

let answeredState = "";
let state = "";

/** @param {Status | null} status null while there is no connection */
export function showControls(status) {
  const focused = document.activeElement;
  for (const [action, possible] of Object.entries(POSSIBLE)) {
    // A request to switch off may get through where the answers do not.
    field(action).disabled = status ? !possible(status) : field(action).disabled || !["pause", "stop"].includes(action);
  }
  if (focused?.matches("#controls :disabled")) {
    byId("controls").focus();
  }
  state = status?.state ?? "";
  if (answeredState && state !== answeredState) {
    answer("", false);
  }
}

/** Asks until the token is right. Null if the person gives up. */
export async function signIn() {
  say(byId("token-fault"), "");
  while (await ask("ask-token")) {
    const token = field("token").value.trim();
    field("token").value = "";
    try {
      await post("session", /^[!-~]+$/.test(token) ? token : "");
      sessionStorage.setItem(KEPT, token);
      return token;
    } catch (error) {
      say(byId("token-fault"), error instanceof Refusal ? error.message : "The controller does not answer.");
    }
  }
  return null;
}

/**
 * @param {string} text
 * @param {boolean} fault
 */
function answer(text, fault) {
  say(byId("answer"), text);
  byId("answer").className = fault ? "fault" : "";
  answeredState = text && !fault ? state : "";
}

/** @param {string} action */
async function send(action) {
  const token = sessionStorage.getItem(KEPT) ?? (await signIn());
  if (token === null) {
    answer("Nothing was sent.", false);
    return;
  }
  answer(action === "note" ? "" : `Asked to ${action}…`, false);
  try {
    await post(action, token, action === "note" ? { text: field("note-text").value } : {});
    if (action === "note") {
      field("note-text").value = "";
      answer("The note is among the events.", false);
    }
  } catch (error) {
    if (error instanceof Refusal && error.status === 401) {
      sessionStorage.removeItem(KEPT);
      await send(action);
    } else {
      answer(
        error instanceof Refusal ? sentence(error.message) : `No answer came, so the ${action} may not have arrived.`,
        true,
      );
    }
  }
}

for (const action of Object.keys(POSSIBLE)) {
  byId(action).addEventListener("click", async () => {
    if (!document.getElementById(`ask-${action}`) || (await ask(`ask-${action}`))) {
      await send(action);
    }
  });
}

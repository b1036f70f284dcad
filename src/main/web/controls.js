// The buttons that act on the run, and the token that they need.

import { post, Refusal } from "./api.js";
import { ask, byId, field, setText } from "./dom.js";
import { sentence } from "./format.js";

/** The key in sessionStorage, which keeps the token only for this tab. */
const TOKEN_KEY = "wearbench-token";

/** @type {Record<string, (status: Status) => boolean>} */
const IS_ENABLED = {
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
  for (const [action, isEnabled] of Object.entries(IS_ENABLED)) {
    // A request to switch off may still arrive while no responses come back.
    field(action).disabled = status
      ? !isEnabled(status)
      : field(action).disabled || !["pause", "stop"].includes(action);
  }
  if (focused?.matches("#controls :disabled")) {
    byId("controls").focus();
  }
  state = status?.state ?? "";
  if (answeredState && state !== answeredState) {
    showAnswer("", false);
  }
}

/** Asks until the token is right. Returns null if the user cancels. */
export async function signIn() {
  setText(byId("token-fault"), "");
  while (await ask("ask-token")) {
    const token = field("token").value.trim();
    field("token").value = "";
    try {
      await post("session", /^[!-~]+$/.test(token) ? token : "");
      sessionStorage.setItem(TOKEN_KEY, token);
      return token;
    } catch (error) {
      setText(byId("token-fault"), error instanceof Refusal ? error.message : "The controller does not answer.");
    }
  }
  return null;
}

/**
 * @param {string} text
 * @param {boolean} fault
 */
function showAnswer(text, fault) {
  setText(byId("answer"), text);
  byId("answer").className = fault ? "fault" : "";
  answeredState = text && !fault ? state : "";
}

/** @param {string} action */
async function send(action) {
  const token = sessionStorage.getItem(TOKEN_KEY) ?? (await signIn());
  if (token === null) {
    showAnswer("Nothing was sent.", false);
    return;
  }
  showAnswer(action === "note" ? "" : `Asked to ${action}…`, false);
  try {
    await post(action, token, action === "note" ? { text: field("note-text").value } : {});
    if (action === "note") {
      field("note-text").value = "";
      showAnswer("The note was added to the events.", false);
    }
  } catch (error) {
    if (error instanceof Refusal && error.status === 401) {
      sessionStorage.removeItem(TOKEN_KEY);
      await send(action);
    } else {
      showAnswer(
        error instanceof Refusal ? sentence(error.message) : `No answer came, so the ${action} may not have arrived.`,
        true,
      );
    }
  }
}

for (const action of Object.keys(IS_ENABLED)) {
  byId(action).addEventListener("click", async () => {
    if (!document.getElementById(`ask-${action}`) || (await ask(`ask-${action}`))) {
      await send(action);
    }
  });
}

// What the served app's scripts need to know of Streamlit and of our routes.

const RUNNING = '[data-test-connection-state="CONNECTED"][data-test-script-state="running"]';
const PATIENCE_MS = 8000;
const REMIND_MS = 2500;

/** @type {AskForFrame} */
export function askForFrame(body) {
  const headers = { "Content-Type": "application/json" };
  const route = new URL("api/frame", document.baseURI);
  return fetch(route, { method: "POST", headers, body, signal: AbortSignal.timeout(PATIENCE_MS) });
}

/**
 * Streamlit drops what is sent while its connection is down, and a rerun that is cut short loses its
 * answer. So send now, and again while Streamlit is idle, until the interval is cleared.
 * @param {() => void} send
 */
export function insist(send) {
  send();
  return setInterval(() => document.querySelector(RUNNING) || send(), REMIND_MS);
}

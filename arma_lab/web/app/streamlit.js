// What the served app's scripts need to know of Streamlit and of our routes.

const RUNNING = '[data-test-connection-state="CONNECTED"][data-test-script-state="running"]';
const PATIENCE_MS = 8000;
const REMIND_MS = 2500;

/**
 * With `fetch` an answer takes several turns of a busy page to arrive, and a drag loses a tenth of
 * its frames.
 * @type {AskForFrame}
 */
export const askForFrame = (body) =>
  new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open("POST", new URL("api/frame", document.baseURI));
    request.setRequestHeader("Content-Type", "application/json");
    request.timeout = PATIENCE_MS;
    request.onerror = request.ontimeout = request.onabort = reject;
    request.onload = () => {
      const timing = request.getResponseHeader("Server-Timing")?.match(/dur=([\d.]+)/);
      resolve({
        status: request.status,
        text: request.response,
        serverMs: Number(timing?.[1] ?? 0),
      });
    };
    request.send(body);
  });

/**
 * Streamlit drops what is sent while its connection is down, and a rerun that is cut short loses its
 * answer. So send now, and again while Streamlit is idle, until the interval is cleared.
 * @param {() => void} send
 */
export function insist(send) {
  send();
  return setInterval(() => document.querySelector(RUNNING) || send(), REMIND_MS);
}

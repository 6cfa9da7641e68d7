// What Streamlit calls on every rerun. The module that does the work comes from the scripts route.

const RUNNING = '[data-test-connection-state="CONNECTED"][data-test-script-state="running"]';
const PATIENCE_MS = 8000;

function askForFrame(body) {
  const headers = { "Content-Type": "application/json" };
  const route = new URL("api/frame", document.baseURI);
  return fetch(route, { method: "POST", headers, body, signal: AbortSignal.timeout(PATIENCE_MS) });
}

/** Left to itself, a browser learns of each import only when the module that names it has arrived. */
function fetchAtOnce(addresses) {
  for (const href of addresses) {
    if (document.head.querySelector(`link[href="${href}"]`)) continue;
    const kind = href.endsWith(".min.js")
      ? { rel: "preload", as: "script" }
      : { rel: "modulepreload" };
    document.head.append(Object.assign(document.createElement("link"), kind, { href }));
  }
}

export default function mount({ data, parentElement, setTriggerValue }) {
  fetchAtOnce(data.preload ?? []);
  // All that a stage knows of the place where it runs.
  const host = {
    askForFrame,
    commit: (message) => setTriggerValue("commit", message),
    isBusy: () => Boolean(document.querySelector(RUNNING)),
    takesTurns: true,
  };
  const loading = import(new URL(data.module, document.baseURI).href);
  loading
    .then((module) => module.show(parentElement, data, host))
    .catch((error) => {
      const alert = document.createElement("p");
      alert.setAttribute("role", "alert");
      alert.textContent = `The pictures could not be loaded (${error.message}). Reload the page.`;
      parentElement.append(alert);
    });
  return () => loading.then((module) => module.remove(parentElement));
}

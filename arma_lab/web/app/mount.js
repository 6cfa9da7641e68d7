// What Streamlit calls on every rerun. The module that does the work comes from the scripts route.

/**
 * Left to itself, a browser learns of each import only when the module that names it has arrived.
 * @param {string[]} addresses
 */
function fetchAtOnce(addresses) {
  for (const href of addresses) {
    if (document.head.querySelector(`link[href="${href}"]`)) continue;
    const kind = href.endsWith(".min.js")
      ? { rel: "preload", as: "script" }
      : { rel: "modulepreload" };
    document.head.append(Object.assign(document.createElement("link"), kind, { href }));
  }
}

/** Resolves once the styles apply, since a plot takes its size from them. @param {string} href */
function styled(href) {
  const found = document.head.querySelector(`link[href="${href}"]`);
  if (found instanceof HTMLLinkElement && found.sheet) return undefined;
  const link = found ?? Object.assign(document.createElement("link"), { rel: "stylesheet", href });
  if (!found) document.head.append(link);
  return new Promise((resolve, reject) => {
    link.addEventListener("load", resolve);
    link.addEventListener("error", () => (link.remove(), reject(new Error("it has no styles"))));
  });
}

/**
 * @param {object} component
 * @param {{ module: string, styles: string, preload: string[] }} component.data
 * @param {HTMLElement} component.parentElement
 * @param {(name: string, value: object) => void} component.setTriggerValue
 */
export default function mount({ data, parentElement, setTriggerValue }) {
  const styles = styled(data.styles);
  fetchAtOnce(data.preload);
  const send = (/** @type {object} */ message) => setTriggerValue("commit", message);
  const loading = Promise.all([import(new URL(data.module, document.baseURI).href), styles]);
  loading
    .then(([module]) => module.show(parentElement, data, send))
    .catch((error) => {
      const alert = document.createElement("p");
      alert.setAttribute("role", "alert");
      alert.textContent = `The page could not be loaded (${error.message}). Reload it.`;
      parentElement.append(alert);
    });
  return () => loading.then(([module]) => module.remove(parentElement));
}

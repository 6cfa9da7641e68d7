// What Streamlit calls on every rerun. The module that does the work comes from the scripts route.

/** Left to itself, a browser learns of each import only when the module that names it has arrived. */
function fetchAtOnce(addresses) {
  for (const href of addresses) {
    if (document.head.querySelector(`link[href="${href}"]`)) continue;
    const kind = href.endsWith(".min.js") ? { rel: "preload", as: "script" } : { rel: "modulepreload" };
    document.head.append(Object.assign(document.createElement("link"), kind, { href }));
  }
}

export default function mount({ data, parentElement, setTriggerValue }) {
  fetchAtOnce(data.preload ?? []);
  const loading = import(new URL(data.module, document.baseURI).href);
  loading
    .then((module) => module.show(parentElement, data, (message) => setTriggerValue("commit", message)))
    .catch((error) => {
      const alert = document.createElement("p");
      alert.setAttribute("role", "alert");
      alert.textContent = `The pictures could not be loaded (${error.message}). Reload the page.`;
      parentElement.append(alert);
    });
  return () => loading.then((module) => module.remove(parentElement));
}

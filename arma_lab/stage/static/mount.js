// What Streamlit calls on every rerun. The module that does the work comes from the scripts route.

export default function mount({ data, parentElement, setTriggerValue }) {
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

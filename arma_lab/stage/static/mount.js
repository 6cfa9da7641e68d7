// What Streamlit calls on every rerun. The rest of the stage comes from the scripts route.

export default function mount({ data, parentElement, setTriggerValue }) {
  const url = new URL(`${data.scripts}stage.js`, document.baseURI);
  const loading = import(url.href);
  loading
    .then((stage) => stage.show(parentElement, data, (message) => setTriggerValue("commit", message)))
    .catch((error) => {
      const alert = document.createElement("p");
      alert.setAttribute("role", "alert");
      alert.textContent = `The pictures could not be loaded (${error.message}). Reload the page.`;
      parentElement.append(alert);
    });
  return () => loading.then((stage) => stage.remove(parentElement));
}

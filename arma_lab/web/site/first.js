// What cannot wait for a module, or must work where modules do not load: in a page opened as a file.

{
  const base = document.querySelector("base");
  base.setAttribute("href", base.href); // so that it holds when the address changes
  try {
    document.documentElement.dataset.theme = localStorage.getItem("arma-lab-theme") ?? "";
  } catch {
    // The system's theme stands.
  }

  /** Marks what the link's settings would change, so that the usual picture is not shown for it. */
  window.markOutdated = (main) => {
    const keys = [...new URLSearchParams(location.search).keys()];
    const changesAll = keys.some((key) => key === "present" || key.startsWith("notation"));
    for (const node of main.querySelectorAll("[data-mount]")) {
      const own = node.dataset.keys.split(" ");
      node.classList.toggle(
        "outdated",
        node.dataset.mount !== "page-tools" &&
          (changesAll || keys.some((key) => own.includes(key))),
      );
    }
  };
  window.markOutdated(document);

  window.reportTrouble = (message) => {
    const alert = Object.assign(document.createElement("p"), {
      className: "arma-alert",
      role: "alert",
      textContent: message,
    });
    document.getElementById("trouble").replaceChildren(alert);
    document.body.dataset.failed = "";
  };
  if (location.protocol === "file:") {
    window.reportTrouble(
      "This page was opened as a file, so its pictures cannot move. Put the folder on a web server, or run " +
        "“python -m http.server” in it and open http://localhost:8000.",
    );
    for (const link of document.querySelectorAll("a[href]"))
      link.href = link.href.replace(/\/(\?|$)/, "/index.html$1");
  }
}

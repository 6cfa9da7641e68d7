// What cannot wait for a module, or must work when modules do not load. Its syntax is kept plain,
// so that an old browser can read it and be told that it is too old.

{
  /** @typedef {import("./hosts.js").Build} Build */

  const ADVICE = "Reload the page. If that does not help, tell whoever looks after this site.";
  const BROWSERS = "Chrome or Edge 123, Firefox 123, Safari 17.5 or later";
  const base = /** @type {HTMLBaseElement} */ (document.querySelector("base"));
  const scripts = new URL("..", /** @type {HTMLScriptElement} */ (document.currentScript).src).href;
  const root = base.href;
  base.setAttribute("href", root); // so that it holds when the address changes
  // What a student saves is filed under this. Moodle counts a resource's uploads in its address.
  document.documentElement.dataset.course = new URL(root).pathname.replace(
    /(\/mod_resource\/content\/)\d+\//,
    "$1",
  );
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
      const own = (node.getAttribute("data-keys") ?? "").split(" ");
      node.classList.toggle(
        "outdated",
        node.getAttribute("data-mount") !== "page-tools" &&
          (changesAll || keys.some((key) => own.includes(key))),
      );
    }
  };
  window.markOutdated(document);

  /** @type {(build: Build, name: string) => Promise<string | undefined>} */
  const faultOf = async (build, name) => {
    const file = name.slice(name.lastIndexOf("/") + 1);
    const response = await fetch(root + name, { cache: "no-cache" }).catch(() => null);
    if (!response) {
      return navigator.onLine
        ? `The request for ${file} was blocked, or the connection broke. ${ADVICE}`
        : `You are offline, and this browser has no copy of ${file}. Connect, and reload the page.`;
    }
    if (response.status === 404)
      return `The host has no file ${file}. The site may be in the middle of an update. ${ADVICE}`;
    if (!response.ok) return `The host refused ${file}, with status ${response.status}. ${ADVICE}`;
    const type = response.headers.get("Content-Type") ?? "no type";
    if (name.endsWith(".js") && !/(java|ecma)script/i.test(type))
      return `The host sends ${file} as ${type}, and a browser runs it only as JavaScript. Tell whoever looks after this site.`;
    const content = await response.blob().catch(() => null);
    if (!content || content.size < build.files[name].size)
      return `The file ${file} arrived cut off. The site may be in the middle of an update. ${ADVICE}`;
  };
  window.faultAmong = async (build, names) =>
    (await Promise.all(names.map((name) => faultOf(build, name)))).find(Boolean);

  /** @param {string} message */
  const report = (message) => {
    const alert = document.createElement("p");
    alert.className = "arma-alert";
    alert.setAttribute("role", "alert");
    alert.textContent = message;
    document.getElementById("trouble")?.replaceChildren(alert);
    document.body.dataset.failed = "";
  };

  /** A browser does not say which module of many has failed, or why, so the host is asked again. */
  const faultOfScripts = async () => {
    /** @type {Build | null} */
    const build = await fetch(`${root}build.json`, { cache: "no-cache" })
      .then((response) => response.json())
      .catch(() => null);
    if (!build) return undefined;
    const names = Object.keys(build.files).filter(
      (name) => (root + name).startsWith(scripts) && name.endsWith(".js"),
    );
    return window.faultAmong(build, names);
  };
  /** @type {Promise<string | undefined> | undefined} */
  let inquiry;
  /** @param {string} [otherwise] The message if every script now arrives whole. */
  const inquire = async (otherwise) => {
    if (!inquiry || otherwise) inquiry = faultOfScripts();
    const cause = (await inquiry) ?? otherwise;
    if (cause && !("failed" in document.body.dataset)) report(`The pictures cannot move. ${cause}`);
  };
  const NOT_ARRIVED = `One of the site's scripts did not arrive. ${ADVICE}`;
  const NOT_RUN = `This browser could not run the site's scripts. It needs ${BROWSERS}. ${ADVICE}`;
  /** @param {unknown} error */
  const inquireInto = (error) =>
    inquire(/imported module|module script/i.test(String(error)) ? NOT_ARRIVED : undefined);

  if (location.protocol === "file:") {
    report(
      "This page was opened as a file, so its pictures cannot move. Put the folder on a web server, or run " +
        "“python -m http.server” in it and open http://localhost:8000.",
    );
    for (const link of document.querySelectorAll("a"))
      link.href = link.href.replace(/\/(\?|$)/, "/index.html$1");
  } else {
    let hasLostScript = false;
    addEventListener(
      "error",
      ({ target, error }) => {
        if (target === window) return inquireInto(error);
        if (!(target instanceof HTMLScriptElement) || !target.src.startsWith(scripts)) return;
        hasLostScript = true;
        inquire(NOT_ARRIVED);
      },
      true,
    );
    addEventListener("unhandledrejection", ({ reason }) => inquireInto(reason));
    // A script that is cut off between two statements raises no error.
    addEventListener("load", () => {
      if (!window.hasBegun && !hasLostScript) inquire(NOT_RUN);
      else if (!CSS.supports("color", "light-dark(red, red)"))
        report(`This browser is too old to draw the pictures properly. Use ${BROWSERS}.`);
    });
  }

  // Last, since the page takes it as the sign that this file is whole.
  window.reportTrouble = report;
}

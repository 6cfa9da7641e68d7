// The link that gives a class the same questions, and a button that copies it.

import { copy } from "../common/clipboard.js";
import { button, element } from "../common/dom.js";

const THIS_COMPUTER = /^(localhost|.+\.localhost|127(\.\d+){3}|0\.0\.0\.0|\[::1?\])$/;
const WARNING =
  "This address works only on this computer. To serve the room, start the app with " +
  '“arma-lab --host 0.0.0.0” or “make run ARGS="--host 0.0.0.0"”, ' +
  "open it by this computer's network address, and copy the link there.";

/** @param {HTMLElement} parent @param {{ href: string }} data */
export function show(parent, { href }) {
  const value = location.origin + location.pathname + new URL(href, document.baseURI).search;
  const box = element("input", {
    type: "text",
    class: "link",
    readonly: "readonly",
    value,
    "aria-label": "Link for the class",
  });
  const status = element("span", { role: "status" });
  const copier = button("Copy the link", async () => {
    status.textContent = (await copy(value)) ? "Copied." : "Press Ctrl+C to copy.";
    if (status.textContent !== "Copied.") box.select();
  });
  parent.replaceChildren(
    element("p", { class: "onward" }, box, copier, status),
    THIS_COMPUTER.test(location.hostname) ? element("p", { class: "goals" }, WARNING) : "",
  );
}

export function remove() {}

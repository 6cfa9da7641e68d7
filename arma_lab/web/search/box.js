// The search box. It stands outside the page, and loads the rest of the search at its first use.

import { element } from "../common/dom.js";
import { focusOn } from "../page/focus.js";
import { pageAt } from "../stage/arrival.js";

/** @import { Search } from "./results.js" */
/** @import { SearchHost } from "./types.js" */

const FAILED = "The search could not be loaded. Check your connection, and reload the page.";
const input = element("input", {
  type: "search",
  placeholder: "Search",
  "aria-label": "Search the course",
  maxlength: 100,
  autocomplete: "off",
  autocapitalize: "off",
  spellcheck: "false",
});
const status = element("p", { role: "status" });
const list = element("ul", { "aria-label": "Search results" });
const panel = element("div", { class: "results", hidden: true }, status, list);
export const box = element("div", { class: "arma-search", role: "search" }, input, panel);

/** @type {SearchHost} */
let host;
/** @type {Record<string, string>} */
let notation = {};
/** @type {Promise<Search> | undefined} */
let loading;

/** @param {Element} parent @param {SearchHost} own */
export function offerSearch(parent, own) {
  host = own;
  if (!box.isConnected) parent.prepend(box);
}

/** Results are worded as the page is. @param {Record<string, string>} chosen */
export function setNotation(chosen) {
  notation = chosen;
}

async function update() {
  panel.hidden = false;
  if (!loading) status.textContent = "Loading…";
  loading ??= import("./results.js").then(({ prepare }) => prepare(host));
  const search = await loading.catch(() => (loading = undefined));
  const found = search?.(input.value.trim(), notation) ?? { status: FAILED, items: [] };
  // A screen reader would read out again a line that was only set again.
  if (status.textContent !== found.status) status.textContent = found.status;
  list.replaceChildren(...found.items);
  panel.scrollTop = 0;
}

function close() {
  panel.hidden = true;
}

/** @param {KeyboardEvent} event */
async function press(event) {
  if (event.isComposing) return;
  if (event.key === "Escape" && !panel.hidden) {
    event.preventDefault(); // the next one empties the box
    input.focus();
    close();
  } else if (event.key === "Enter" && event.target === input) {
    await update();
    list.querySelector("a")?.click();
  } else if (event.key === "ArrowDown" || event.key === "ArrowUp") {
    event.preventDefault();
    if (panel.hidden) return update();
    const stops = [input, ...list.querySelectorAll("a")];
    const at = stops.findIndex((stop) => stop === event.target);
    stops.at((at + (event.key === "ArrowDown" ? 1 : -1)) % stops.length)?.focus();
  } else if (/^(\S|Backspace)$/.test(event.key) && !event.ctrlKey && !event.metaKey) {
    input.focus(); // typing goes on from any result
  }
}

/** The host follows the link. @param {MouseEvent} event */
function choose(event) {
  const link = /** @type {Element} */ (event.target).closest("a");
  if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
  input.blur();
  close();
  // A link to the page on show would put its settings back, and stay where it is.
  const isHere = pageAt(link) === pageAt(location) && !link.hash;
  if (isHere && !new URLSearchParams(link.search).has("kind")) {
    event.preventDefault();
    const page = document.querySelector(".arma-page");
    if (page) focusOn(page.querySelector("h1") ?? page);
    page?.scrollIntoView({ block: "start" });
  }
}

input.oninput = update;
input.onfocus = input.onclick = () => {
  if (!panel.hidden) return;
  input.select(); // the last query stays, until another is typed
  update();
};
box.onkeydown = press;
list.onclick = choose;
// Not on blur, which also comes when a phone's keyboard is put away.
for (const type of ["pointerdown", "focusin"])
  addEventListener(
    type,
    ({ target }) => panel.hidden || (target instanceof Node && box.contains(target)) || close(),
    true,
  );

// The fitting page's own controls. Python writes them, and each names what it asks for.

import { copy } from "../common/clipboard.js";
import { alertOf, element } from "../common/dom.js";
import { save } from "../common/saving.js";
import { morph } from "../page/morph.js";

/** @import { MountHost } from "../page/messages.js" */

/** The mounts that await an answer. @type {WeakSet<HTMLElement>} */
const busy = new WeakSet();

/** @param {File} file @returns {Promise<string>} */
const inBase64 = (file) =>
  new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).replace(/^data:[^,]*,?/, ""));
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(file);
  });

/** What is wrong, if anything. @param {HTMLElement} control @param {MountHost} host @param {number} most */
async function use(control, host, most) {
  const action = control.dataset.action ?? "";
  let about = control.dataset.about ?? "";
  let text = "value" in control ? String(control.value) : "";
  const file = control instanceof HTMLInputElement ? control.files?.[0] : undefined;
  if ((action === "paste" || action === "upload") && !text.trim()) return "";
  if (most && (file ?? new Blob([text])).size > most)
    return `${file ? `“${file.name}”` : "That"} is over the limit of ${Math.floor(most / 1e6)} MB. Bring just the dates and the values that you need.`;
  if (file) {
    [about, text] = [file.name, await inBase64(file)];
    /** @type {HTMLInputElement} */ (control).value = ""; // so that it can be mended and brought again
  }
  const answer = await host.change({ action, about, text });
  if (answer.problem === undefined && answer.file) {
    const bytes = Uint8Array.from(atob(answer.file), (letter) => letter.charCodeAt(0));
    save(about, bytes, about.endsWith(".csv") ? "text/csv" : "text/html");
  }
  return answer.problem ?? "";
}

/** @param {HTMLElement} parent @param {{ html: string, mostBytes?: number }} data @param {MountHost} host */
export function show(parent, { html, mostBytes = 0 }, host) {
  morph(parent, html);
  /** @param {Element | null} control */
  async function act(control) {
    if (!(control instanceof HTMLElement)) return;
    busy.add(parent);
    const problem = await use(control, host, mostBytes).catch(
      () => "The file could not be opened.",
    );
    busy.delete(parent);
    parent.querySelector(".own-problem")?.remove();
    if (!problem) return;
    parent.querySelector("[data-refusal]")?.replaceChildren(); // it was of something else
    parent.append(element("div", { class: "own-problem flow" }, alertOf(problem)));
  }
  parent.onchange = ({ target }) => act(/** @type {Element} */ (target).closest("[data-action]"));
  parent.onclick = async (event) => {
    const target = /** @type {Element} */ (event.target);
    const code = target.closest("[data-copies]")?.closest("details")?.querySelector("code");
    if (code) target.textContent = (await copy(code.textContent ?? "")) ? "Copied" : "Not copied";
    else if (!target.closest("[data-pastes]")) act(target.closest("button[data-action]"));
    // If it is busy, leaving the box has just sent the same numbers.
    else if (!busy.has(parent)) act(parent.querySelector("textarea"));
  };
}

export function remove() {}

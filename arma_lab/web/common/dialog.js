// A modal dialog, and the pieces that go in one.

import { copy } from "./clipboard.js";
import { alertOf, button, element } from "./dom.js";

const COPIED_MS = 1500;

export class Dialog {
  /** @param {Stage} stage @param {string} title */
  constructor(stage, title) {
    this.stage = stage;
    stage.pause();
    this.body = element("div", { class: "sections" });
    this.status = element("div", { class: "outcome", role: "status" });
    const head = element(
      "div",
      { class: "row" },
      element("h2", {}, title),
      button("Close", () => this.node.close()),
    );
    /** @type {HTMLDialogElement} */
    this.node = element("dialog", { "aria-label": title }, head, this.body, this.status);
    this.node.onclose = () => this.node.remove();
    stage.node.append(this.node);
    this.node.showModal();
  }

  /** @param {string} title @param {...(Node | string)} children */
  section(title, ...children) {
    this.body.append(element("section", {}, element("h3", {}, title), ...children));
  }

  /**
   * Ask the server, and pass its reply to `use`. What goes wrong is said in the dialog.
   * @template {keyof DialogReplies} Kind
   * @param {DialogRequest<Kind>} request
   * @param {(reply: DialogReplies[Kind]) => string | void | Promise<string>} use
   */
  async ask(request, use) {
    this.status.replaceChildren(element("progress"), " Working…");
    try {
      const reply = /** @type {OrRefusal<DialogReplies[Kind]>} */ (
        await this.stage.sync.ask(request)
      );
      if (reply.problem !== undefined) throw new Error(reply.problem);
      this.status.replaceChildren((await use(reply)) ?? "");
    } catch (error) {
      this.status.replaceChildren(alertOf(/** @type {Error} */ (error).message));
    }
  }
}

/** @param {string} label @param {string} text */
export function copyButton(label, text) {
  const node = button(label, async () => {
    node.textContent = (await copy(text)) ? "Copied" : "Could not copy";
    setTimeout(() => (node.textContent = label), COPIED_MS);
  });
  return node;
}

/** @param {string} name @param {string} text @param {number} rows */
export function copyable(name, text, rows) {
  const area = element(
    "textarea",
    { readonly: true, rows, "aria-label": name, spellcheck: "false" },
    text,
  );
  return element("div", { class: "copyable" }, area, copyButton(`Copy ${name}`, text));
}

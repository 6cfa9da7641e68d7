// A modal dialog, and the pieces that go in one.

import { copy } from "./clipboard.js";
import { alertOf, button, element } from "./dom.js";

const COPIED_MS = 1500;

export class Dialog {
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
    this.node = element("dialog", { "aria-label": title }, head, this.body, this.status);
    this.node.onclose = () => this.node.remove();
    stage.node.append(this.node);
    this.node.showModal();
  }

  section(title, ...children) {
    this.body.append(element("section", {}, element("h3", {}, title), ...children));
  }

  /** Ask the server, and pass its reply to `use`. What goes wrong is said in the dialog. */
  async ask(request, use) {
    this.status.replaceChildren(element("progress"), " Working…");
    try {
      const reply = await this.stage.sync.ask(request);
      if (reply.problem) throw new Error(reply.problem);
      this.status.replaceChildren((await use(reply)) ?? "");
    } catch (error) {
      this.status.replaceChildren(alertOf(error.message));
    }
  }
}

export function copyButton(label, text) {
  const node = button(label, async () => {
    node.textContent = (await copy(text)) ? "Copied" : "Could not copy";
    setTimeout(() => (node.textContent = label), COPIED_MS);
  });
  return node;
}

export function copyable(name, text, rows) {
  const area = element(
    "textarea",
    { readonly: true, rows, "aria-label": name, spellcheck: "false" },
    text,
  );
  return element("div", { class: "copyable" }, area, copyButton(`Copy ${name}`, text));
}

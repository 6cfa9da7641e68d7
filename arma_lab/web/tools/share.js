// The Share dialog: a link, its QR code, and a snippet for a course page.

import { Dialog, copyable } from "../common/dialog.js";
import { element } from "../common/dom.js";

const THIS_COMPUTER = /^(localhost|.+\.localhost|127(\.\d+){3}|0\.0\.0\.0|\[::1?\])$/;

function localWarning() {
  /** @param {string} text */
  const code = (text) => element("code", {}, text);
  return element(
    "p",
    { class: "text", "data-tone": "notice" },
    element("strong", {}, "This address works only on this computer. "),
    "To serve the room, start the app with ",
    code("arma-lab --host 0.0.0.0"),
    " or ",
    code('make run ARGS="--host 0.0.0.0"'),
    ". Then open it at this computer's address on the room's network, and share from there.",
  );
}

/** @param {Stage} stage */
export function openShare(stage) {
  const dialog = new Dialog(stage, "Share this view");
  dialog.ask(
    { kind: "share", base: location.origin + location.pathname },
    ({ link, code, iframe }) => {
      if (THIS_COMPUTER.test(location.hostname)) dialog.body.append(localWarning());
      const caveat = stage.channel.dataset
        ? [element("p", {}, "A link never holds an uploaded file or a paste.")]
        : [];
      dialog.section("Link", copyable("link", link, 2), ...caveat);
      const picture = element("img", { class: "qr", src: code, alt: "The link as a QR code" });
      dialog.section("QR code", code ? picture : "This link is too long for a QR code.");
      dialog.section("For a course page", copyable("iframe", iframe, 2));
    },
  );
}

// The editor's row of pictures, each to insert or remove.

import { button, element } from "../common/dom.js";
import * as pictures from "./pictures.js";

/** With no description yet. @param {string} name */
export const markdownFor = (name) =>
  `![](${name.replace(/[ ()<>%$"`]/g, (sign) => `%${sign.charCodeAt(0).toString(16)}`)})`;

/**
 * @param {(name: string) => void} insert
 * @param {(picture: import("./pictures.js").Picture) => void} remove
 */
export const shelved = (insert, remove) =>
  pictures.all().map((picture) =>
    element(
      "li",
      {},
      Object.assign(element("img", { src: picture.address }), { alt: "" }),
      element("span", {}, picture.name),
      button("Insert", () => insert(picture.name), { "aria-label": `Insert ${picture.name}` }),
      button("Remove", () => remove(picture), { "aria-label": `Remove ${picture.name}` }),
    ),
  );

// Fetches the index, and lists what a query finds in it as links.

import { element, rich } from "../common/dom.js";
import { Finder } from "./finder.js";
import { INVITATION, MOST_SHOWN, reason, summary, worded } from "./saying.js";

/** @import { Result, SearchHost } from "./types.js" */
/** @typedef {Record<string, string>} Notation */
/** @typedef {(query: string, notation: Notation) => { status: string, items: Node[] }} Search */

/** Rejects if the index does not arrive. @param {SearchHost} host @returns {Promise<Search>} */
export async function prepare(host) {
  const response = await fetch(await host.indexAddress());
  if (!response.ok) throw new Error(`The index was refused with status ${response.status}.`);
  const finder = new Finder(await response.json());
  return (query, notation) => {
    if (!query) return { status: INVITATION, items: [] };
    const outcome = finder.find(query);
    const items = outcome.results.slice(0, MOST_SHOWN).map((each) => item(each, notation, host));
    return { status: summary(query, outcome), items };
  };
}

/** @type {(result: Result, notation: Notation, host: SearchHost) => HTMLElement} */
function item(result, notation, host) {
  const { sort, title, detail, home, path, query, id } = result.found;
  // From the address, since the site's page may still be waiting for Python to read it.
  const kept = [...new URLSearchParams(location.search)].filter(([key]) =>
    key.startsWith("notation"),
  );
  const href = host.addressOf(path, { ...query, ...Object.fromEntries(kept) }) + (id && `#${id}`);
  const lines = [
    rich("strong", worded(title, notation)),
    element("span", { class: "place" }, [sort, home].filter(Boolean).join(" · ")),
    element("span", { class: "reason" }, reason(result)),
    rich("span", worded(detail, notation)),
  ];
  return element("li", {}, element("a", { href }, ...lines.filter((line) => line.textContent)));
}

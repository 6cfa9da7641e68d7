// Which page the address names, and its query.

/** @typedef {Record<string, string>} Query */

export const site = JSON.parse(document.getElementById("data")?.textContent ?? "");

/** A host with no directory index is entered by a file's name, and every address must keep one. */
const FILE = location.pathname.endsWith("/index.html") ? "index.html" : "";

/**
 * The page's path within the site, or nothing for an address that is not one of ours.
 * @param {{ origin: string, pathname: string }} url
 * @returns {string | undefined}
 */
export function pathOf(url) {
  const folder = (url.origin + url.pathname).replace(/(\/(index(\.html)?)?)?$/, "/");
  const path = folder.slice(document.baseURI.length, -1);
  return folder.startsWith(document.baseURI) && site.paths.includes(path) ? path : undefined;
}

export const here = () => ({
  path: pathOf(location) ?? "",
  query: Object.fromEntries(new URLSearchParams(location.search)),
});

/** @type {(path: string | undefined, query: Query) => string} */
export function addressOf(path, query) {
  const keys = String(new URLSearchParams(query)).replaceAll("%2C", ",");
  return `${document.baseURI}${path ? `${path}/` : ""}${FILE}${keys && `?${keys}`}`;
}

/** @param {Query} query */
export const setQuery = (query) =>
  history.replaceState(history.state, "", addressOf(pathOf(location), query) + location.hash);

/** A link that is copied or opened in a new tab must suit the host too. @param {Event} event */
function nameTheFile({ target }) {
  const link = target instanceof Element && target.closest("a");
  if (link && pathOf(link) !== undefined && link.pathname.endsWith("/")) link.pathname += FILE;
}

if (FILE) for (const type of ["pointerover", "focusin"]) addEventListener(type, nameTheFile, true);

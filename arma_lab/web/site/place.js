// Which page the address names, and its query.

export const site = JSON.parse(document.getElementById("data").textContent);

/** The page's path within the site, or nothing for an address that is not one of ours. */
export function pathOf(url) {
  const rest = (url.origin + url.pathname).replace(/index\.html$/, "");
  const path = rest.slice(document.baseURI.length).replace(/\/$/, "");
  return rest.startsWith(document.baseURI) && site.paths.includes(path) ? path : undefined;
}

export const here = () => ({
  path: pathOf(location),
  query: Object.fromEntries(new URLSearchParams(location.search)),
});
export const notationKeys = (query) =>
  Object.fromEntries(Object.entries(query).filter(([key]) => key.startsWith("notation")));

export function addressOf(path, query) {
  const keys = String(new URLSearchParams(query)).replaceAll("%2C", ",");
  return `${document.baseURI}${path && `${path}/`}${keys && `?${keys}`}`;
}

export const setQuery = (query) =>
  history.replaceState(history.state, "", addressOf(pathOf(location), query) + location.hash);

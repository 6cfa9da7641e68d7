// Which build this page belongs to, and whether the host has a newer one.

import { here } from "./place.js";

/** @typedef {import("./hosts.js").Build} Build */

const RELOADED = "arma-lab-reloaded";

/** @type {(cache: RequestCache) => Promise<Build>} Rejects with a message for the visitor. */
async function fetched(cache) {
  const response = await fetch("build.json", { cache }).catch(() => {
    throw new Error("The request for build.json was blocked, or the connection broke.");
  });
  if (!response.ok)
    throw new Error(`The host answered the request for build.json with status ${response.status}.`);
  return response.json().catch(() => {
    throw new Error("The file build.json arrived cut off, or as something else.");
  });
}

/** @type {(page: Document, path: string, build: Build) => boolean} */
export const belongsTo = (page, path, build) =>
  page.documentElement.dataset.stamp === build.files[`${path && `${path}/`}index.html`]?.stamp;

/** Once for each build, or a page that is still to be uploaded would reload for ever. */
function reloadsFor(/** @type {Build} */ build) {
  const occasion = `${build.version} ${location.pathname}`;
  try {
    if (sessionStorage.getItem(RELOADED) === occasion) return false;
    sessionStorage.setItem(RELOADED, occasion);
  } catch {
    return false;
  }
  location.reload();
  return true;
}

const opened = here().path;
/** @type {Promise<Build> | undefined} */
let own;

/** @returns {Promise<Build>} Rejects with a message for the visitor. */
export const ownBuild = () =>
  (own ??= fetched("no-cache").then((build) => {
    if (!belongsTo(document, opened, build)) {
      // The browser's cache had an old page, or else an upload is under way.
      if (reloadsFor(build)) return new Promise(() => {});
      throw new Error("This page and the site's other files are from two builds, as in an upload.");
    }
    // The service worker keeps a build's files for as long as a tab holds this.
    navigator.locks
      ?.request(
        `arma-lab-site ${document.baseURI} ${build.version}`,
        { mode: "shared" },
        () => new Promise(() => {}),
      )
      .catch(() => {});
    return build;
  }));

/** Where there is a service worker, it says so only once it has the whole of the new build. */
export const isSuperseded = () =>
  Promise.all([ownBuild(), fetched("reload")]).then(
    ([ours, newest]) => ours.version !== newest.version,
    () => false,
  );

// The page's side of the service worker.

/** Nothing on plain HTTP, and in a frame that may not store anything. */
function workers() {
  try {
    return navigator.serviceWorker;
  } catch {
    return undefined;
  }
}

/** It fails during an upload, and then the next visit tries again. */
export const keepSite = () =>
  workers()
    ?.register("offline.js", { updateViaCache: "none" })
    .catch(() => {});

/** Has these bundles fetched and kept for use offline, and starts no Python. @param {string[]} keep */
export function keepBundles(keep) {
  const ask = () => workers()?.controller?.postMessage({ keep });
  workers()?.addEventListener("controllerchange", ask, { once: true });
  ask();
}

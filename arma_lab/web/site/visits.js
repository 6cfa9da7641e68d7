// A visit's dealings with the web server: starting Python, fetching pages, and working offline.

import { addressOf } from "./place.js";
import * as python from "./python.js";

function keepOffline() {
  const { serviceWorker } = navigator;
  // A new build has taken over. The address holds the view, so a reload loses nothing.
  if (serviceWorker?.controller) serviceWorker.oncontrollerchange = () => location.reload();
  serviceWorker?.register("offline.js", { updateViaCache: "none" }).catch(() => {});
}

export function begin() {
  python.start();
  // Not sooner on a first visit, or the two would download the same files side by side.
  if (navigator.serviceWorker?.controller) keepOffline();
  else python.live.then(keepOffline);
}

/** Whether the browser itself loads this address, so that the page need not. */
export function leavesFor(address) {
  return !address.startsWith(document.baseURI);
}

/** The page as it was built, or nothing. */
export async function builtPage(path) {
  const response = await fetch(addressOf(path, {})).catch(() => null);
  return response?.ok ? new DOMParser().parseFromString(await response.text(), "text/html") : null;
}

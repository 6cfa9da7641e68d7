// The first release saved under keys that every course on a host shared. Each course takes a copy.

const KEYS = ["arma-lab-progress", "arma-lab-lecture"];

/**
 * The original stays, for other courses. It is copied only once, so what is cleared stays cleared.
 * @param {Pick<Storage, "getItem" | "setItem">} storage
 * @param {string} course
 */
export function inherit(storage, course) {
  for (const key of KEYS) {
    const [shared, own, mark] = [
      storage.getItem(key),
      `${key} ${course}`,
      `${key}-copied ${course}`,
    ];
    if (shared === null || storage.getItem(mark)) continue;
    if (storage.getItem(own) === null) storage.setItem(own, shared);
    storage.setItem(mark, "1");
  }
}

// The switch for keys that are one letter or digit, which dictation or a tremor can set off.

import { checkbox } from "../common/dom.js";

const KEY = "arma-lab-no-shortcuts";
let areOff = false;
try {
  areOff = localStorage.getItem(KEY) !== null;
} catch {
  // They are on.
}

/** @param {KeyboardEvent} event */
export const isSwitchedOff = ({ key }) => areOff && /^\S$/.test(key);

export const shortcutSwitch = () =>
  checkbox("Letters and digits are shortcuts, here and in lectures", !areOff, (areOn) => {
    areOff = !areOn;
    try {
      if (areOn) localStorage.removeItem(KEY);
      else localStorage.setItem(KEY, "1");
    } catch {
      // It lasts until a reload.
    }
  });

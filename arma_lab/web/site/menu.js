// The menu beside every page: where we are, the notation and the theme.

import { addressOf, here, notationKeys, pathOf, setQuery, site } from "./place.js";

const menu = document.getElementById("menu");
const boxes = [...menu.querySelectorAll("#notation select")];
const [usual] = Object.values(site.presets);
let inForce = usual;

const presetOf = (chosen) =>
  Object.keys(site.presets).find(
    (key) => JSON.stringify(site.presets[key]) === JSON.stringify(chosen),
  ) ?? "";

function keysFor(chosen) {
  const preset = presetOf(chosen);
  if (preset) return site.presets[preset] === usual ? {} : { notation: preset };
  return Object.fromEntries(
    Object.entries(chosen)
      .filter(([field, word]) => word !== usual[field])
      .map(([field, word]) => [`notation.${field}`, word]),
  );
}

export function showPlace(notation = inForce) {
  const { path, query } = here();
  inForce = notation;
  for (const link of menu.querySelectorAll("a")) {
    link.href = addressOf(pathOf(link), notationKeys(query));
    link.ariaCurrent = pathOf(link) === path ? "page" : null;
  }
  for (const box of boxes)
    box.value = box.name === "preset" ? presetOf(notation) : notation[box.name];
}

export const fold = () => (menu.querySelector("details").open = false);

export function listen(redraw) {
  for (const box of boxes) {
    box.onchange = () => {
      const chosen =
        box.name === "preset"
          ? (site.presets[box.value] ?? inForce)
          : { ...inForce, [box.name]: box.value };
      // A scene's own switch would otherwise go on overruling the new choice.
      const isDropped = (key) =>
        key.startsWith("notation") || (key === "inverse" && chosen.roots !== inForce.roots);
      setQuery({
        ...Object.fromEntries(Object.entries(here().query).filter(([key]) => !isDropped(key))),
        ...keysFor(chosen),
      });
      inForce = chosen;
      redraw();
    };
  }
  const theme = document.getElementById("theme");
  theme.value = document.documentElement.dataset.theme ?? "";
  theme.onchange = () => {
    document.documentElement.dataset.theme = theme.value;
    try {
      localStorage.setItem("arma-lab-theme", theme.value);
    } catch {
      // It lasts until a reload.
    }
  };
}

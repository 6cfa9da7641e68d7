// Moves between the site's pages without a reload, so that Python starts only once.

import * as menu from "./menu.js";
import { mount, settled, unmountAll } from "./mounts.js";
import { addressOf, here, notationKeys, pathOf, setQuery, site } from "./place.js";
import * as python from "./python.js";
import * as visits from "./visits.js";

const main = document.querySelector("main");
/** The query with which each page was left. */
const left = new Map();
let visit = 0;
let shownAt = location.pathname + location.search;

const mountsIn = (selector) => [...main.querySelectorAll(selector)];

function put(page, html) {
  if (html !== undefined) {
    unmountAll();
    main.innerHTML = html;
  }
  document.title = `${page.title} · ARMA Lab`;
}

/** The page as it was built, less what the link changes. Python then supplies that. */
async function showBuilt(page, html) {
  const own = visit;
  const { path, query } = here();
  put(page, html);
  window.markOutdated(main);
  menu.showPlace();
  const linked =
    query.scene && mountsIn("[data-mount]").find((node) => node.dataset.mount === query.scene);
  linked?.classList.add("outdated");
  for (const node of mountsIn("[data-mount]:not(.outdated)"))
    mount(node, page.mounts[node.dataset.mount], redraw);
  if (!Object.keys(query).length && path !== "practice") return menu.showPlace(page.notation);
  const changesWords =
    path === "practice" ||
    path === "lecture" ||
    "present" in query ||
    Object.keys(notationKeys(query)).length;
  if (changesWords) return redraw();
  const fresh = await python.ask("page", { path, query });
  if (own !== visit || fresh.problem) return;
  menu.showPlace(fresh.notation);
  for (const node of mountsIn(".outdated")) mount(node, fresh.mounts[node.dataset.mount], redraw);
  const link = new DOMParser()
    .parseFromString(fresh.html, "text/html")
    .querySelector(".to-explorer");
  if (link) main.querySelector(".to-explorer").replaceWith(link);
}

async function redraw() {
  const own = ++visit;
  const page = await python.ask("page", here());
  if (own !== visit) return;
  if (page.problem) return window.reportTrouble(page.problem);
  setQuery(page.query);
  // The old page's height is held, so that a change of notation keeps the reader's place.
  main.style.minHeight = `${main.offsetHeight}px`;
  put(page, page.html);
  menu.showPlace(page.notation);
  await Promise.all(
    mountsIn("[data-mount]").map((node) => mount(node, page.mounts[node.dataset.mount], redraw)),
  );
  requestAnimationFrame(() => (main.style.minHeight = ""));
}

async function arrive() {
  const own = ++visit;
  shownAt = location.pathname + location.search;
  if ("live" in document.body.dataset) return redraw();
  const built = await visits.builtPage(pathOf(location));
  if (!built) return redraw();
  if (own === visit)
    showBuilt(
      JSON.parse(built.getElementById("data").textContent),
      built.querySelector("main").innerHTML,
    );
}

async function go(url) {
  if ("live" in document.body.dataset) await settled();
  const [path, now] = [pathOf(url), here()];
  let query = Object.fromEntries(url.searchParams);
  left.set(now.path, now.query);
  if (
    path !== now.path &&
    path !== "lecture" &&
    Object.keys(query).length === Object.keys(notationKeys(query)).length
  ) {
    const earlier = Object.entries(left.get(path) ?? {}).filter(
      ([key]) => !key.startsWith("notation"),
    );
    query = { ...Object.fromEntries(earlier), ...query };
  }
  if (visits.leavesFor(addressOf(path, query))) return;
  history.pushState(null, "", addressOf(path, query));
  menu.fold();
  await arrive();
  scrollTo(0, 0);
}

document.addEventListener("click", (event) => {
  const link = event.target.closest("a[href]:not([download])");
  if (!link || event.ctrlKey || event.metaKey || event.shiftKey || pathOf(link) === undefined)
    return;
  event.preventDefault();
  go(new URL(link.href));
});
document.addEventListener(
  "change",
  ({ target }) => target.matches("[data-goes]") && go(new URL(target.value, document.baseURI)),
);
addEventListener(
  "popstate",
  () => (shownAt === location.pathname + location.search && location.hash) || arrive(),
);

visits.begin();
menu.listen(redraw);
showBuilt(site);

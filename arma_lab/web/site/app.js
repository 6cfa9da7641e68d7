// The static site as the host of a page. It moves on without a reload, so Python starts only once.

import { offerSkip } from "../page/focus.js";
import { followLinks } from "../page/links.js";
import { showSection } from "../page/sections.js";
import { View } from "../page/view.js";
import { offerSearch, setNotation } from "../search/box.js";
import { ownBuild } from "./build.js";
import { work } from "./jobs.js";
import * as menu from "./menu.js";
import { addressOf, here, pathOf, setQuery, site } from "./place.js";
import * as python from "./python.js";
import * as visits from "./visits.js";

/** @import { Kinds, PageHost, Written } from "../page/messages.js" */

/** @type {PageHost} */
const host = {
  ask: (kind, place, message) => python.ask(kind, { ...place, message }),
  askForFrame,
  address: (query) => setQuery(query),
  pathOf,
  go,
  work,
};
const main = /** @type {HTMLElement} */ (document.querySelector("main"));
const view = new View(main, host);
/** The query with which each page was left. @type {Map<string, Link>} */
const left = new Map();
/** The query of the page that the visitor came from, for its notation. @type {Link | null} */
let before = null;
let visit = 0;

const isLive = () => "live" in document.body.dataset;

/** @type {AskForFrame} */
async function askForFrame(body) {
  const { text, took } = await python.call("frame", body);
  return { status: text.startsWith('{"problem"') ? 400 : 200, text, serverMs: took };
}

/** @param {Written} page */
function showPlace(page) {
  document.title = `${page.title} · ARMA Lab`;
  menu.showPlace(page);
  setNotation(page.notation);
  if (page.path === "fit") python.keepBundles(["reader"]); // so that a file can be read offline
}

/** The page as it was built, less what the link changes. @param {Written} page */
function showBuilt(page) {
  const { query } = here();
  const isAsLinked = !page.isBlank && !Object.keys(query).length;
  view.write({ ...page, query });
  showPlace(page);
  window.markOutdated(main);
  main.querySelector(`[data-mount="${CSS.escape(query.scene ?? "")}"]`)?.classList.add("outdated");
  const stands = (/** @type {string} */ name) =>
    !main.querySelector(`.outdated[data-mount="${name}"]`);
  view.mount(Object.fromEntries(Object.entries(page.mounts).filter(([name]) => stands(name))));
  if (!isAsLinked) rewrite("page", {});
}

/**
 * Have Python write the page at the address.
 * @template {"page" | "notation"} Kind
 * @param {Kind} kind
 * @param {Kinds[Kind][0]} message
 */
function rewrite(kind, message) {
  const own = visit;
  return view.inTurn(async () => {
    if (own !== visit) return;
    /** @type {OrRefusal<Written>} */
    const page = await host.ask(kind, here(), message);
    if (own !== visit) return;
    if (page.problem !== undefined) return window.reportTrouble(page.problem);
    setQuery(page.query);
    showPlace(page);
    await view.put(page);
  });
}

async function arrive() {
  const own = ++visit;
  const built = isLive() ? null : await visits.builtPage(here().path);
  if (own !== visit) return;
  if (!built) return rewrite("page", {});
  const page = JSON.parse(built.getElementById("data")?.textContent ?? "");
  showBuilt({ ...page, html: built.querySelector("main")?.innerHTML });
}

/** The query with which to come to a page. @param {string} path @param {Link} query */
async function onArrival(path, query) {
  const message = { left: left.get(path) ?? {}, before: before ?? {} };
  const answer = await host.ask("arrive", { path, query }, message);
  return answer.problem === undefined ? answer.query : query;
}

/** @param {URL} url */
async function go(url) {
  const isPrompt = isLive();
  if (isPrompt) await view.settled();
  const [path, now] = [pathOf(url) ?? "", here()];
  const isElsewhere = path !== now.path;
  let query = Object.fromEntries(url.searchParams);
  left.set(now.path, now.query);
  before = isPrompt ? now.query : (before ?? now.query);
  if (isElsewhere && isPrompt) query = await onArrival(path, query);
  if (visits.leavesFor(addressOf(path, query) + url.hash)) return;
  history.pushState(null, "", addressOf(path, query) + url.hash);
  menu.fold();
  await arrive();
  if (!isElsewhere) return;
  scrollTo(0, 0);
  showSection(url.hash);
  if (isPrompt) return;
  // A link does not wait for Python to start. The page catches up once it has.
  const own = visit;
  view.inTurn(async () => {
    const wanted = await onArrival(path, here().query);
    if (own !== visit || addressOf(path, wanted) === addressOf(path, here().query)) return;
    setQuery(wanted);
    rewrite("page", {});
  });
}

addEventListener("popstate", () => {
  const { path, query } = here();
  if (!location.hash || JSON.stringify({ path, query }) !== JSON.stringify(view.place)) arrive();
});
followLinks(document.body, (url) => pathOf(url) !== undefined, go);
visits.begin();
menu.listen((choice) => rewrite("notation", choice));
// An embedded figure has none, even before Python has put it in present mode.
if (window.top === window || !("present" in here().query))
  offerSearch(document.body, { addressOf, indexAddress: async () => (await ownBuild()).search });
offerSkip(document.body);
showBuilt(site);
showSection(location.hash);

// Saved progress and drafts, with a stand-in for the browser's storage.

import assert from "node:assert/strict";
import { beforeEach, test } from "node:test";
import { inherit } from "../../arma_lab/web/site/inherited.js";

const KEY = "arma-lab-progress";
const SINCE_1 = { checks: {}, missed: {}, mistakes: {} };
const record = (lessons, version = 2) =>
  JSON.stringify({ version, lessons, predictions: {}, practice: {}, ...(version > 1 && SINCE_1) });
const finish = (progress, path) => progress.update((state) => (state.lessons[path] = true));
const refuse = () => assert.fail("refused");
let items;
let tabs = 0;

beforeEach(() => {
  const window = new EventTarget();
  items = new Map();
  for (const [name, value] of Object.entries({
    localStorage: {
      getItem: (key) => items.get(key) ?? null,
      setItem: (key, text) => items.set(key, text),
      removeItem: (key) => items.delete(key),
    },
    location: { reload() {} },
    addEventListener: window.addEventListener.bind(window),
    dispatchEvent: window.dispatchEvent.bind(window),
  }))
    Object.defineProperty(globalThis, name, { value, configurable: true });
});

/** A module as a new tab has it: of the site at `course`, or else of the served app. */
function open(course, module = "progress/progress.js") {
  if (course) inherit(localStorage, course);
  globalThis.document = { documentElement: { dataset: { course } } };
  return import(`../../arma_lab/web/${module}?${++tabs}`);
}

test("the served app keeps its keys", async () => {
  finish(await open(), "roots");
  (await open(undefined, "lecture/draft.js")).write("# Mine");
  assert.deepEqual(Object.fromEntries(items), {
    [KEY]: record({ roots: true }),
    "arma-lab-lecture": "# Mine",
  });
});

test("two courses share nothing, and clearing one leaves the other", async () => {
  const [a, b] = [await open("/a/"), await open("/b/")];
  finish(a, "roots");
  finish(b, "wold");
  a.clear();
  assert.deepEqual([a.current().lessons, b.current().lessons], [{}, { wold: true }]);
  (await open("/a/", "lecture/draft.js")).write("# Mine");
  assert.equal((await open("/b/", "lecture/draft.js")).read(), "");
});

test("each course inherits what the first release saved, once", async () => {
  items.set(KEY, record({ roots: true }, 1)).set("arma-lab-lecture", "# Old");
  const a = await open("/a/");
  assert.deepEqual(a.current().lessons, { roots: true });
  assert.equal((await open("/a/", "lecture/draft.js")).read(), "# Old");
  a.clear();
  assert.deepEqual((await open("/a/")).current().lessons, {});
  assert.deepEqual((await open("/b/")).current().lessons, { roots: true });
});

test("an inheritance never replaces a course's own progress", async () => {
  finish(await open("/a/"), "wold");
  items.set(KEY, record({ roots: true }));
  assert.deepEqual((await open("/a/")).current().lessons, { wold: true });
});

test("two tabs lose nothing of each other's", async () => {
  const [one, other] = [await open(), await open()];
  finish(one, "roots");
  finish(other, "wold");
  assert.deepEqual(one.current().lessons, { roots: true, wold: true });
});

for (const text of ["{", "null", "[]", record([]), record({ roots: 1 })]) {
  test(`${text} is ignored, and then replaced`, async () => {
    items.set(KEY, text);
    const progress = await open();
    assert.match(progress.note(), /could not be read/);
    finish(progress, "wold");
    assert.deepEqual([items.get(KEY), progress.note()], [record({ wold: true }), ""]);
  });
}

test("a later version's record is left as it is", async () => {
  items.set(KEY, record({ roots: true }, 3));
  const progress = await open();
  finish(progress, "wold");
  assert.deepEqual(progress.current().lessons, { wold: true });
  assert.equal(items.get(KEY), record({ roots: true }, 3));
  assert.match(progress.note(), /later version/);
});

test("what a full storage refuses is held, and saved when it can be", async () => {
  const [progress, { setItem }] = [await open(), localStorage];
  localStorage.setItem = refuse;
  finish(progress, "roots");
  assert.match(progress.note(), /does not let/);
  localStorage.setItem = setItem;
  finish(progress, "wold");
  assert.deepEqual([items.get(KEY), progress.note()], [record({ roots: true, wold: true }), ""]);
});

test("a watcher hears of each true change, in any tab, until it stops", async () => {
  const [progress, stop] = [await open(), new AbortController()];
  let calls = 0;
  progress.watch(() => calls++, stop.signal);
  finish(progress, "roots");
  finish(progress, "roots");
  dispatchEvent(new Event("storage"));
  stop.abort();
  finish(progress, "wold");
  assert.equal(calls, 3);
});

// What answers add to progress, and progress as a file.

import assert from "node:assert/strict";
import { test } from "node:test";
import { MOST_BYTES, asFile, fromFile, merge } from "../../arma_lab/web/progress/file.js";
import { blank } from "../../arma_lab/web/progress/format.js";
import { noteAnswer, noteCheck } from "../../arma_lab/web/progress/results.js";

const SLIP = "Taking the intercept for the mean";
const VERSION_1 = {
  version: 1,
  lessons: { "first-look": true },
  predictions: { walk: 1 },
  practice: { "lag/7/2": { 1: { misses: 1, solved: false, revealed: false } } },
};

function worked() {
  const state = blank();
  noteAnswer(state, "arma/1", false, [SLIP]);
  noteAnswer(state, "mean", false, [SLIP]);
  noteCheck(state, "arma", 2, 4, false);
  return state;
}

test("a mistake is counted, and a right answer takes its topic off the list", () => {
  const state = worked();
  noteAnswer(state, "arma/1", true, []);
  assert.deepEqual(state.missed, { "arma/1": false, mean: true });
  assert.deepEqual(state.mistakes, { [SLIP]: { count: 2, topic: "mean" } });
});

test("the best try stands, and a tick outlasts a worse one", () => {
  const state = worked();
  noteCheck(state, "arma", 3, 4, true);
  noteCheck(state, "arma", 0, 4, false);
  assert.deepEqual(state.checks.arma, { passed: true, right: 3, of: 4, tries: 3 });
});

test("a file brings everything to an empty browser, and nothing more the second time", () => {
  const state = blank();
  for (let times = 0; times < 2; times++) {
    merge(state, fromFile(asFile(worked())));
    assert.deepEqual(state, worked());
  }
});

test("loading takes nothing away", () => {
  const state = fromFile(JSON.stringify(VERSION_1));
  noteCheck(state, "arma", 4, 4, true);
  const loaded = worked();
  loaded.practice["lag/7/2"] = { 1: { misses: 0, solved: true, revealed: false } };
  merge(state, loaded);
  assert.deepEqual([state.lessons, state.predictions], [VERSION_1.lessons, VERSION_1.predictions]);
  assert.equal(state.checks.arma.passed, true);
  assert.deepEqual([state.practice, state.mistakes], [loaded.practice, loaded.mistakes]);
});

const changed = (fields) => JSON.stringify({ ...JSON.parse(asFile(worked())), ...fields });
for (const [text, cause] of [
  [" ", /empty/],
  ["year,flow\n1871,1120", /not a progress file/],
  ["null", /not a progress file/],
  ['{"version": 2, "name": "x"}', /not a progress file/],
  [changed({ format: "another" }), /not a progress file/],
  ["x".repeat(MOST_BYTES + 1), /over 2 MB/],
  [asFile(worked()).slice(0, -9), /cut short/],
  [changed({ version: 3 }), /later version/],
  [changed({ version: 0 }), /damaged/],
  [changed({ checks: { arma: { passed: true, right: 9, of: 4, tries: 1 } } }), /damaged/],
  [changed({ mistakes: { [SLIP]: null } }), /damaged/],
  [changed({ missed: JSON.parse('{"__proto__": true}') }), /damaged/],
])
  test(`${text.slice(0, 30)}… of ${text.length} letters is refused as ${cause}`, () =>
    assert.throws(() => fromFile(text), { name: "RangeError", message: cause }));

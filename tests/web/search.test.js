// Matching and ranking, on a small index of its own.

import assert from "node:assert/strict";
import { test } from "node:test";
import { Finder } from "../../arma_lab/web/search/finder.js";
import { reason, summary, worded } from "../../arma_lab/web/search/saying.js";
import { wordsOf } from "../../arma_lab/web/search/words.js";

const entry = (sort, name, more = {}) => ({
  ...{ sort, names: [name], home: "", same: [], near: [], words: "" },
  ...more,
});
const finder = new Finder([
  entry("Section", "The ACF follows the model's own rule", { words: "sunspots lag operator" }),
  entry("Section", "The lag operator at work"),
  entry("Term", "Lag operator", { same: ["backshift"] }),
  entry("Term", "ACF", { same: ["correlogram"] }),
  entry("Term", "Autocorrelation"),
  entry("Term", "White noise"),
  entry("Term", "Ljung–Box", { near: ["Box–Pierce", "test for serial correlation"] }),
  entry("Term", "Stationary", { words: "sunspots" }),
  entry("Term", "ARIMA"),
  entry("Lesson", "ARMA models"),
  entry("Lesson", "Choosing the orders"),
  entry("Lesson", "Seasonal models", { near: ["SARIMA"] }),
  entry("Formula", "AR(2)", { home: "Lesson 1: Cycles" }),
  entry("Formula", "AR(1)", { words: "variance" }),
  entry("Formula", "ARMA(1,1)"),
  entry("Formula", "Moments from ψ"),
  entry("Practice", "White noise or not?"),
]);
const titles = (query) => finder.find(query).results.map(({ found }) => found.names[0]);
const first = (query) => finder.find(query).results[0];

for (const spellings of [
  ["Ljung–Box", "ljung-box", "LJUNG BOX", "Ljung—Box's"],
  ["Cramér", "cramer"],
  ["AR(1)", "ar1", "ar 1", "AR (1)", "AR-1"],
  ["ARMA(1,1)", "arma11", "arma 1 1", "ARMA(1, 1)"],
  ["ρ₁", "rho1", "Rho 1", "ρ_1"],
  ["ϕ and θ", "φ θ", "phi theta", "Φ Θ"],
  ["MA(∞)", "ma infinity"],
  ["unit roots", "What is a unit root?", "what does unit root mean?"],
  ["processes frequencies hypotheses criteria", "process frequency hypothesis criterion"],
  ["i.i.d.", "IID"],
])
  test(`${spellings.join(", ")} are the same words`, () => {
    assert.ok(wordsOf(spellings[0]).length);
    for (const each of spellings) assert.deepEqual(wordsOf(each), wordsOf(spellings[0]));
  });

test("an s that makes no plural stays", () => {
  const words = ["series", "kpss", "bias", "analysis", "modulus"];
  assert.deepEqual(wordsOf(words.join(" ")), words);
});

for (const [query, title] of Object.entries({
  "operator lag": "Lag operator",
  "lag op": "Lag operator",
  "back shift": "Lag operator",
  "auto-correlation": "Autocorrelation",
  whitenoise: "White noise",
  "psi moments": "Moments from ψ",
  "choose orders": "Choosing the orders",
  stationarity: "Stationary",
  "ar1 variance formula": "AR(1)",
  "white noise practice": "White noise or not?",
  autocorelation: "Autocorrelation",
  autocorrrel: "Autocorrelation",
  "lujng box": "Ljung–Box",
  stationery: "Stationary",
  backshiftt: "Lag operator",
}))
  test(`“${query}” finds ${title} first`, () => assert.equal(titles(query)[0], title));

test("a model's orders must agree", () => {
  assert.deepEqual(titles("ar 1"), ["AR(1)"]);
  assert.deepEqual(titles("AR(3)"), []);
});

test("a word that the course has is not taken for a typo, and two typos are too many", () => {
  assert.deepEqual(titles("sarima"), ["Seasonal models"]);
  assert.deepEqual(titles("arima"), ["ARIMA"]);
  assert.deepEqual(titles("bakshfit"), []);
});

test("a whole name comes before part of one, and that before a mere mention", () => {
  assert.deepEqual(titles("lag operator"), [
    "Lag operator",
    "The lag operator at work",
    "The ACF follows the model's own rule",
  ]);
  assert.equal(titles("sunspot").length, 2);
});

test("a result says why it is there, unless its title does", () => {
  assert.equal(reason(first("backshift")), "Our word for “backshift”.");
  assert.equal(reason(first("box pierce")), "Look here for “Box–Pierce”.");
  assert.equal(reason(first("sunspots")), "Mentioned in its text.");
  assert.equal(reason(first("box")), "");
});

test("where nothing has every word, it offers the nearest and says so", () => {
  const outcome = finder.find("correlogram bananas");
  assert.equal(outcome.results[0].found.names[0], "ACF");
  assert.match(summary("", outcome), /^Nothing has all of those words\. 1 result with/);
  assert.equal(summary("", finder.find("correlogram")), "1 result.");
});

test("where nothing is found, it says what to try", () => {
  for (const query of ["bananas", "(((", "constructor", "\\"])
    assert.match(summary(query, finder.find(query)), /^Nothing was found for “.+”\. Try /);
});

test("a text is worded for the notation", () => {
  const text = { follows: ["lag", "sign"], html: { "L plus": "1 + θL", "B minus": "1 − θB" } };
  assert.equal(worded(text, { sign: "minus", lag: "B", shock: "a" }), "1 − θB");
});

// The shape of saved progress, in the browser and in a file. docs/progress.md describes it.

/** @typedef {{ misses: number, solved: boolean, revealed: boolean }} Attempt */
/** @typedef {{ passed: boolean, right: number, of: number, tries: number }} Result */
/**
 * @typedef {object} Progress
 * @property {number} version
 * @property {Record<string, true>} lessons Those read to the end, under version 1.
 * @property {Record<string, number | number[]>} predictions
 * @property {Record<string, Record<string, Attempt>>} practice
 * @property {Record<string, Result>} checks
 * @property {Record<string, boolean>} missed Whether the last answer on a topic was wrong.
 * @property {Record<string, { count: number, topic: string }>} mistakes
 */

const VERSION = 2;

/** @type {(value: unknown) => boolean} */
export const isRecord = (value) =>
  typeof value === "object" && value !== null && !Array.isArray(value);
/** @type {(record: any, holds: (value: any) => boolean) => boolean} */
const everyValue = (record, holds) =>
  isRecord(record) && !Object.hasOwn(record, "__proto__") && Object.values(record).every(holds);
/** @type {(value: any) => boolean} */
const isCount = (value) => Number.isSafeInteger(value) && value >= 0;
/** @type {(value: unknown) => boolean} */
const isFlag = (value) => typeof value === "boolean";
/** @type {(answer: unknown) => boolean} */
const isAnswer = (answer) =>
  isCount(answer) || (Array.isArray(answer) && answer.every(Number.isFinite));
/** @type {(attempt: any) => boolean} */
const isAttempt = (attempt) =>
  isCount(attempt?.misses) && [attempt.solved, attempt.revealed].every(isFlag);
/** @type {(result: any) => boolean} */
const isResult = (result) =>
  isFlag(result?.passed) &&
  [result.right, result.of, result.tries].every(isCount) &&
  result.right <= result.of;
/** @type {(mistake: any) => boolean} */
const isMistake = (mistake) => isCount(mistake?.count) && typeof mistake.topic === "string";

/** @type {() => Progress} */
export const blank = () => ({
  version: VERSION,
  lessons: {},
  predictions: {},
  practice: {},
  checks: {},
  missed: {},
  mistakes: {},
});

/**
 * In today's version, or else why it cannot be used.
 * @param {any} saved
 * @returns {Progress | "later" | "damaged"}
 */
export function upgraded(saved) {
  if (!isRecord(saved)) return "damaged";
  if (Number.isInteger(saved.version) && saved.version > VERSION) return "later";
  const { lessons, predictions, practice } = saved;
  const { checks, missed, mistakes } = saved.version === 1 ? blank() : saved;
  const isSound =
    [1, VERSION].includes(saved.version) &&
    everyValue(lessons, (done) => done === true) &&
    everyValue(predictions, isAnswer) &&
    everyValue(practice, (set) => everyValue(set, isAttempt)) &&
    everyValue(checks, isResult) &&
    everyValue(missed, isFlag) &&
    everyValue(mistakes, isMistake);
  return isSound
    ? { version: VERSION, lessons, predictions, practice, checks, missed, mistakes }
    : "damaged";
}

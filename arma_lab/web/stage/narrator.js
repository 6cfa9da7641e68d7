// After a hand has let go, one short sentence on what the picture now shows.

import { element } from "../common/dom.js";
import { say } from "../common/speech.js";
import { inWords } from "./reading.js";

// Longer than the gap between the presses of a key that is tapped again and again.
const PAUSE_MS = 400;
const MOST_LETTERS = 220;
const VERDICTS = ["good", "bad", "notice"];

export class Narrator {
  /** What was on show when the hand began, or null if nothing is owed. @type {Frame | null} */
  #before = null;
  /** @type {Timer} */
  #timer;

  /** @param {Stage} stage */
  constructor(stage) {
    this.stage = stage;
  }

  /** The user has changed something. */
  expect() {
    this.#before ??= this.stage.frame;
    this.#wait();
  }

  forget() {
    this.#before = null;
    this.#wait();
  }

  /** Call whenever the stage may have come to rest. */
  rest() {
    if (!this.#before || this.stage.ahead) return;
    this.#timer ??= setTimeout(() => {
      const before = this.#before;
      this.#wait();
      if (!before || this.stage.ahead) return;
      this.#before = null;
      say(shortened(sentence(this.#told(before), this.#told(this.stage.frame))));
    }, PAUSE_MS);
  }

  #wait() {
    if (!this.#timer) return;
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }

  /** A sentence that is not on show could give away what is covered. @param {Frame} frame */
  #told(frame) {
    const { presenter } = this.stage;
    const isGuessing = frame.blocks.some(({ name }) => this.stage.hides(name));
    const { blocks, aside } = presenter && isGuessing ? presenter.select(frame) : frame;
    // A lecture uncovers a derivation line by line.
    return [...blocks, ...aside].filter(
      ({ name }) => !this.stage.hides(name) && !(presenter?.isInLecture && name === "steps"),
    );
  }
}

/** @param {Block[]} blocks */
const textsOf = (blocks) =>
  blocks.flatMap((block) => (block.kind === "text" && block.lines.length ? [block] : []));

/** The words in bold with which a verdict opens. @param {TextBlock} text */
const headline = ({ lines }) => /^<strong>.*?<\/strong>/.exec(lines[0].html)?.[0] ?? "";

/** @param {string} html */
const stopped = (html) => inWords(html).replace(/(?<=[^.?!])$/, ".");

/** News comes first: a verdict that has turned. @param {Block[]} before @param {Block[]} now */
function sentence(before, now) {
  const texts = textsOf(now);
  const earlier = new Map(textsOf(before).map((text) => [text.name, text]));
  const news = texts.filter((text) => {
    const was = earlier.get(text.name);
    return VERDICTS.includes(text.tone) && (was?.tone !== text.tone || turned(was, text));
  });
  const lead = texts.find(({ tone }) => tone === "lead");
  const isBrief = (/** @type {TextBlock} */ text) =>
    headline(text) && VERDICTS.includes(earlier.get(text.name)?.tone ?? "");
  // What was not a verdict before, such as a hunt that is found, is told in full.
  const story = news.find((text) => !isBrief(text)) ?? lead ?? news.at(-1);
  const lines = [
    ...news.filter((text) => text !== story && isBrief(text)).map(headline),
    story?.lines[0].html ?? changedLine(texts, earlier) ?? "",
  ];
  return lines.map(stopped).join(" ").trim() || picture(before, now);
}

/** A number in a headline may change without the verdict. @param {...TextBlock} pair */
function turned(...pair) {
  const [one, other] = pair.map((text) => headline(text).replace(/[−\d.,]+/g, ""));
  return one !== other;
}

/**
 * For a scene with no lead: a verdict, or else the last step of a working, or else the equation.
 * @param {TextBlock[]} texts
 * @param {Map<string, TextBlock>} earlier
 */
function changedLine(texts, earlier) {
  /** @param {string[]} tones */
  const changed = (tones) =>
    texts
      .filter(({ tone }) => tones.includes(tone))
      .map(({ name, lines }) =>
        lines.filter(
          ({ html, button }) => !button && !earlier.get(name)?.lines.some((l) => l.html === html),
        ),
      )
      .find((lines) => lines.length);
  return (changed(VERDICTS)?.[0] ?? changed(["plain"])?.at(-1) ?? changed(["formula"])?.[0])?.html;
}

/** @param {string} words */
const sentencesOf = (words) => words.split(/(?<=[.?!]) /);

/** With no words to go by, the first mark that has changed. @param {...Block[]} pair */
function picture(...pair) {
  const [earlier, now] = pair.map((blocks) =>
    blocks
      .filter((block) => block.kind === "panel")
      .flatMap(({ title, description, note }) =>
        sentencesOf(description ? element("p", {}, description).innerHTML : note).map(
          (html) => `${stopped(title.replace(/<span class="result">.*/, ""))} ${stopped(html)}`,
        ),
      ),
  );
  const unchanged = now.length ? "The picture is much as it was." : "";
  return now.find((words) => !earlier.includes(words)) ?? unchanged;
}

/** Whole sentences only, and at least two, since the first may be a headline. @param {string} words */
function shortened(words) {
  const sentences = sentencesOf(words);
  while (sentences.length > 2 && sentences.join(" ").length > MOST_LETTERS) sentences.pop();
  return sentences.join(" ");
}

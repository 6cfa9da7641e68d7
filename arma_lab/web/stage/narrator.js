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
  /** The keys that the last edit set. @type {string[]} */
  #keys = [];
  /** @type {Timer} */
  #timer;

  /** @param {Stage} stage */
  constructor(stage) {
    this.stage = stage;
  }

  /** The user has changed something. @param {Edit} [edit] */
  expect(edit) {
    this.#keys = Object.keys(edit?.values ?? {});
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
      const { frame } = this.stage;
      const set = frame.widgets.filter(({ key }) => this.#keys.includes(key));
      const value = set.length === 1 ? setting(set[0]) : undefined;
      say(shortened(sentence(this.#told(before), this.#told(frame), value)));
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

/** @param {string} words */
const asHtml = (words) => element("p", {}, words).innerHTML;

/** @param {Widget} widget */
function setting(widget) {
  let { text } = widget;
  if (widget.kind === "switch") text = text === "1" ? "on" : "off";
  if (widget.kind === "choice") text = new Map(widget.options).get(text) ?? text;
  return asHtml(`${widget.label}: ${text || "none"}`);
}

/** A handle whose name tells of a new place. @param {...Block[]} pair */
function movedHandle(...pair) {
  const [earlier, now] = pair.map((blocks) =>
    blocks.flatMap((block) => (block.kind === "panel" ? block.handles : [])).map((h) => h.label),
  );
  const moved = now.find((label) => !earlier.includes(label));
  return moved && asHtml(moved);
}

/**
 * News comes first: a verdict that has turned. A lead that has not changed is not said again.
 * @param {Block[]} before
 * @param {Block[]} now
 * @param {string} [value] What a control was set to.
 */
function sentence(before, now, value) {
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
  const isStale =
    lead && story === lead && earlier.get(lead.name)?.lines[0].html === lead.lines[0].html;
  const told = isStale ? (value ?? movedHandle(before, now)) : story?.lines[0].html;
  const lines = [
    ...news.filter((text) => text !== story && isBrief(text)).map(headline),
    told ?? changedLine(texts, earlier) ?? "",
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
        sentencesOf(description ? asHtml(description) : note).map(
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

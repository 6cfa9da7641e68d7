// What the lecture page is told, and what it asks.

type LecturePage = import("./lecture.js").AnyLecturePage;

interface LecturePageData {
  /** The lecture that the address names. */
  given: Lecture | null;
  display: Link;
  mostBytes: number;
  dark: Colours;
}

/** `text` is the lecture, its file in base 64, or the link of the slide to redraw. */
interface LectureRequest<Kind = keyof LectureReplies> {
  kind: Kind;
  text: string;
  /** The names of those that the browser keeps. */
  pictures?: string[];
  settings?: Link;
  edits?: Edit[];
}

/** By the kind of request. */
interface LectureReplies {
  text: Lecture;
  file: Lecture;
  redraw: SlideStage;
}

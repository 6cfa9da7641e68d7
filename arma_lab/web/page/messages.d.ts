// What a page and Python say to each other. arma_lab/views/messages.py is the other end.

export interface Mount {
  /** Its path in `web/`. */
  module: string;
  data: any;
}

export interface Written {
  path: string;
  /** The address, with whatever the page had to add to it. */
  query: Link;
  title: string;
  /** Null where the document holds it already. */
  html: string | null;
  mounts: Record<string, Mount>;
  /** The keys that a link needs to keep the notation. */
  display: Link;
  /** What each box of the notation menu shows. */
  notation: Record<string, string>;
  /** Whether a page on disk only stands in for one that Python must write. */
  isBlank: boolean;
}

export interface Arrival {
  /** The query with which the visitor last saw the page. */
  left: Link;
  /** That of the page from which they come. */
  before: Link;
}

export interface Address {
  query: Link;
}

export interface NotationChoice {
  field: string;
  word: string;
}

export interface Committed {
  query: Link;
  /** Those that changed. The stage that asked is among them, with a frame only if it needs one. */
  mounts: Record<string, Mount>;
  /** In their place, if the page now has other parts. */
  page: Written | null;
  reply: StageData["reply"] | null;
}

export interface Attempt {
  action: "check" | "hint" | "solution" | "";
  replies: (string | null)[];
  /** Whether these very replies have been marked already. */
  isRepeat: boolean;
  isHinted: boolean;
  /** What the browser has saved of this set. */
  attempts?: Marked["attempts"];
}

export interface ShownMark {
  part: number;
  kind: "right" | "carried" | "close" | "wrong" | "key" | "unread";
  why: string;
  /** Its place, if it is not the one that was chosen. */
  option?: number;
}

export interface Marked {
  marks: ShownMark[];
  spoken: string;
  help: string;
  steps: string;
  isDone: boolean;
  isMarked: boolean;
  isHinted: boolean;
  attempts: Record<string, { misses: number; solved: boolean; revealed: boolean }>;
  noted: Noted | null;
}

/** What a try adds to the student's record. */
export interface Noted {
  topic: string;
  isRight: boolean;
  mistakes: string[];
}

export interface CheckDraw {
  topics: string[];
  seed: number;
}

export interface PosedQuestion {
  prompt: string;
  stage: StageData | null;
  /** Its inputs, each named by the place of its part. */
  fields: string;
  precision: string;
}

export interface Posed {
  questions: PosedQuestion[];
}

export interface CheckAnswer {
  topic: string;
  seed: number;
  replies: (string | null)[];
}

export interface Judged {
  /** It stays open if a reply cannot be read, or only lacks digits. */
  outcome: "right" | "wrong" | "open";
  marks: ShownMark[];
  spoken: string;
  /** What follows the boxes. */
  html: string;
  mistakes: string[];
}

export interface ReviewRequest {
  progress: object;
  seed: number;
}

export interface Reviewed {
  advice: string;
  record: string;
  /** For a review set. */
  topics: string[];
}

/** From a second Python, which is doing a long job. */
export interface AskedQuestion {
  topic: string;
  seed: number;
}

export interface TableRequest {
  scene: string;
  settings: Link;
  display: Link;
  dataset: string;
  panel: string;
  /** For a figure of a check. */
  question?: AskedQuestion;
}

export interface Tabled {
  /** As HTML. With no rows, it says why there is nothing to show. */
  caption: string;
  /** The headings come first. */
  rows: string[][];
}

export interface News {
  start: number;
  results: string[];
  isComplete: boolean;
  problem: string;
}

export interface FitRequest {
  action: string;
  /** A job's key, a file's name, or a question's key. */
  about?: string;
  /** What was chosen, pasted or, in base 64, uploaded. */
  text?: string;
  news?: News;
}

export interface FitAnswer extends Omit<Committed, "reply"> {
  /** In base 64. */
  file: string | null;
}

/** Has a second Python do a job, which `reads` a file or not. It promises what went wrong, or "". */
export type Work = (
  order: string,
  reads: boolean,
  onResult: (result: string) => void,
  signal: AbortSignal,
) => Promise<string>;

/** For each kind of request, its message and its answer. */
export interface Kinds {
  page: [{}, Written];
  arrive: [Arrival, Address];
  notation: [NotationChoice, Written];
  commit: [Commit & { lacksFrame: boolean }, Committed];
  fit: [FitRequest, FitAnswer];
  table: [TableRequest, Tabled];
  practice: [Attempt, Marked];
  pose: [CheckDraw, Posed];
  judge: [CheckAnswer, Judged];
  review: [ReviewRequest, Reviewed];
  lecture: [LectureRequest, object];
}

export type Answer<Kind extends keyof Kinds> = Promise<OrRefusal<Kinds[Kind][1]>>;

export interface Place {
  path: string;
  query: Link;
}

/** All that a page knows of where it runs. */
export interface PageHost {
  /** It never rejects, and it waits for a Python that is away. */
  ask<Kind extends keyof Kinds>(kind: Kind, place: Place, message: Kinds[Kind][0]): Answer<Kind>;
  askForFrame: AskForFrame;
  /** The page has taken this query, which the address bar must show. */
  address(query: Link): void;
  /** The path of the course's page at this address, if there is one. */
  pathOf(url: URL): string | undefined;
  /** Follow a link to one of the course's pages. */
  go(url: URL): void;
  /** Where Python cannot do long work beside its own. */
  work?: Work;
}

/** All that a module knows of its page. */
export interface MountHost extends Host<any> {
  /** About this page, once its address has caught up with every gesture that has ended. */
  ask<Kind extends keyof Kinds>(kind: Kind, message: Kinds[Kind][0]): Answer<Kind>;
  settled(): Promise<unknown>;
  /** Ask something of the fitting page, and show what becomes of it. */
  change(message: FitRequest): Answer<"fit">;
  work?: Work;
}

export interface Module {
  /** Called again whenever the data change. */
  show(node: HTMLElement, data: any, host: MountHost): unknown;
  remove(node: HTMLElement): void;
  stageIn?(node: HTMLElement): Stage | undefined;
}

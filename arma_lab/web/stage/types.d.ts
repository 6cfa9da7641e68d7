// What the parts of a stage share, and what a stage needs of its host.

type Stage = import("./stage.js").AnyStage;
type Track = ReturnType<typeof import("./track.js").createTrack>;
type Timer = ReturnType<typeof setTimeout> | undefined;

/** The dark theme's colour for each of the light theme's. */
type Colours = Record<string, string>;

interface Look {
  colours: Colours | null;
  scale: number;
}

/** One movement of the hand, known by its identity. The channel notes where it started. */
interface Gesture {
  start?: Link;
}

/** A long-lived piece of the page, which `Parts` keeps up to date. */
interface Part<Spec> {
  node: HTMLElement;
  update(spec: Spec): unknown;
  destroy?(): void;
}

type WidgetPart = Part<Widget> & { track?: Track };
type BlockPart = Part<Block> & { cover?: HTMLElement; wasCovered?: boolean };

/** Takes a `FrameRequest` as JSON. The response holds a `Frame` or a `Refusal`. */
/** Rejects if there is no answer. `serverMs` is how long Python had the request. */
type AskForFrame = (body: string) => Promise<{ status: number; text: string; serverMs: number }>;

interface Host<Message> {
  askForFrame: AskForFrame;
  commit(message: Message): unknown;
  /** Without it, panels offer no tables. */
  ask?: import("../page/messages.js").MountHost["ask"];
}

/** What a stage tells its host when the hand is at rest. */
interface Commit extends Required<FrameRequest> {
  token: string;
  present?: Link;
  isAsked?: boolean;
  request?: DialogRequest;
}

interface StageData {
  scene: string;
  settings: Link;
  display: Link;
  dataset: string;
  /** A `Frame`, as JSON. */
  frame: string;
  dark: Colours;
  tools: string[];
  problems: string[];
  failure?: string | null;
  present?: Link | null;
  scenes?: [name: string, title: string][];
  asked?: Asked;
  /** The question of a check whose figure this is. */
  question?: import("../page/messages.js").AskedQuestion;
  /** Whether its controls are few enough for one line. */
  isInLine?: boolean;
  /** Whether it is the whole of its page. Its tools are then on show. */
  fillsPage?: boolean;
  isLinked?: boolean;
  isInLecture?: boolean;
  receipt?: string;
  reply?: DialogReplies[keyof DialogReplies] | Refusal;
}

/** A prediction's key, its model as the scene's settings, and whether the address sets any. */
interface Asked {
  key: string;
  model: Link;
  isSetUp: boolean;
}

interface DialogRequest<Kind = keyof DialogReplies> {
  kind: Kind;
  base?: string;
  panel?: string;
  sweep?: string;
}

/** By the kind of request. */
interface DialogReplies {
  share: { link: string; code: string; iframe: string };
  lecture: { slide: string };
  offers: { sweeps: [key: string, label: string][]; python: string; isLimited: boolean };
  figure: { stem: string; content: Figure };
  csv: { stem: string; content: string };
  slide: { stem: string; content: string };
}

/** A reply or a refusal. Testing `problem` tells which. */
type OrRefusal<Reply> = (Reply & { problem?: undefined }) | Refusal;

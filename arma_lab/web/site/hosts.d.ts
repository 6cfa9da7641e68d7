// What the build, the page and its workers tell each other.

/** build.json. Every path is from the root of the site. */
export interface Build {
  version: string;
  numpy: string;
  /** A stamp is the start of a file's SHA-256. A page carries its own, in `data-stamp`. */
  files: Record<string, { stamp: string; size: number }>;
  /** Pyodide's files, by their usual names. */
  pyodide: Record<string, string>;
  archives: string[];
  bundles: Record<string, string>;
  /** The index of the search. */
  search: string;
}

/** The first message to a worker. */
export interface Start {
  root: string;
  build: Build;
  bundles: string[];
}

export interface Question {
  id: number;
  kind: string;
  body: string;
  wantsProgress: boolean;
}

/** A refusal's text is {"problem": …}. `took` is in milliseconds. */
export interface Answer {
  text: string;
  took: number;
}

export type FromWorker =
  | { type: "begun" }
  | { type: "ready" }
  | { type: "failed"; detail: string }
  | { type: "dead"; detail: string }
  | { type: "progress"; id: number; text: string }
  | ({ type: "answer"; id: number } & Answer);

declare global {
  /** From first.js. */
  interface Window {
    markOutdated(main: ParentNode): void;
    reportTrouble(message: string): void;
    /** What is wrong with the first of these files that does not arrive whole, if any does not. */
    faultAmong(build: Build, names: string[]): Promise<string | undefined>;
    hasBegun?: boolean;
  }
}

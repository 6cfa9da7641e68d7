// The search's index. arma_lab/views/search.py is the other end.

export interface Wordings {
  /** The fields of the notation that change it. */
  follows: string[];
  /** By the words that those fields hold, with spaces between. */
  html: Record<string, string>;
}

export interface Found {
  sort: string;
  title: Wordings;
  detail: Wordings;
  /** The lesson or page that it belongs to. */
  home: string;
  path: string;
  query: Link;
  id: string;
  names: string[];
  /** Other books' names for it. */
  same: string[];
  /** Other books' words for things near it. */
  near: string[];
  /** Those of its text. */
  words: string;
}

/** What matched: one of its own names, another book's word, or only its text. */
export type Via = "name" | "same" | "near" | "text";

export interface Result {
  found: Found;
  via: Via;
  /** The name or word that matched. */
  name: string;
  score: number;
}

export interface Outcome {
  /** The best first. */
  results: Result[];
  /** Whether they lack some of the words, since nothing has them all. */
  isPartial: boolean;
}

export interface SearchHost {
  indexAddress(): string | URL | Promise<string>;
  addressOf(path: string, query: Link): string;
}

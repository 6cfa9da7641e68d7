// What export/packing.py, export/interactive.py and lectures/decks/web.py write into a file.

/** Each distinct piece of JSON, once. */
type Pool = Record<Pooled<string>, string> &
  Record<Pooled<object>, object> &
  Record<Pooled<PackedAxes, "axes">, PackedAxes>;

/** The place of a `Piece` in the pool. */
type Pooled<Piece, Name = ""> = number & { piece: Piece; name: Name };

interface PackedAxes {
  margin: Record<"l" | "r" | "t" | "b", number>;
  legend: { x: number; y: number };
  width: number;
  height: number;
}

interface PackedPanel {
  title: string;
  subject: string;
  note: string;
  description?: Pooled<string>;
  axes?: Pooled<PackedAxes, "axes">;
  traces?: [look: Pooled<object>, x: Pooled<object>, y: Pooled<object>][];
}

interface PackedFrame {
  value: number;
  text: string;
  panels: PackedPanel[];
}

interface PackedSlide {
  frames: (PackedFrame & { model: string[] })[];
  layout: { font: { size: number; family: string } };
  model: { size: number; lines: number };
  covered: string[];
}

type DeckFrame = PackedFrame & { words: Record<string, Pooled<string>> };

/** A slide of words alone has none of the optional fields. */
interface DeckSlide {
  title: string;
  parts: string[][];
  steps: SlideStep[];
  code: string;
  frames?: DeckFrame[];
  opening?: number;
  slider?: { key: string; label: string } | null;
  texts?: { name: string; isWorked: boolean }[];
  rows?: [name: string, span: number][][];
  layout?: object;
}

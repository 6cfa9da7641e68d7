// What export/packing.py and export/interactive.py write into a file.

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

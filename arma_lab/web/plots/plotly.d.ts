// As much of plotly.js as we use.

interface Figure {
  data: Trace[];
  layout: Layout;
}

interface Trace {
  x: number[];
  /** A null breaks a line. Its x is then null too, and is never read. */
  y: (number | null)[];
  text?: string[];
  name?: string;
  mode?: string;
  fill?: string;
  line?: { width?: number };
  marker?: { size?: number; symbol?: string };
}

type AxisName = "xaxis" | "yaxis";
type Layout = Record<AxisName, { range: number[] }> & {
  width?: number;
  height?: number;
  meta?: Alternative;
};

/** A slide in words. */
interface Alternative {
  title: string;
  description: string;
}

declare const Plotly: {
  react(node: Element, data: object[], layout: object, config: object): Promise<unknown>;
  purge(node: Element): void;
  toImage(figure: Figure, options: object): Promise<string>;
};

// Its private parts. tests/browser/test_plotly_parts.py names any that has moved.

interface PlotlyAxis {
  type: string;
  _offset: number;
  _length: number;
  _m: number;
  _b: number;
  l2p(value: number): number;
  p2l(pixel: number): number;
  c2p(value: number | null | undefined): number;
}

type PlotlyAxes = Record<"x" | "y", PlotlyAxis>;

interface PlotlyNode extends HTMLElement {
  data: Trace[];
  _fullData: (Trace & { uid: string })[];
  _fullLayout: Record<AxisName, PlotlyAxis>;
}

// What Python and the browser send each other. arma_lab/scenes/protocol.py declares the same.

/** Keys and values, spelled as in a link. */
type Link = Record<string, string>;

interface Edit {
  values?: Link;
  action?: string;
  target?: string;
  x?: number;
  y?: number;
  reach?: number;
}

interface FrameRequest {
  scene: string;
  settings?: Link;
  display?: Link;
  edits?: Edit[];
}

interface Refusal {
  problem: string;
}

interface Frame {
  settings: Link;
  widgets: Widget[];
  blocks: Block[];
  aside: Block[];
  heavy: boolean;
  failed?: boolean;
}

type Widget = PlainWidget | StepperWidget | SliderWidget | ChoiceWidget | PresetsWidget;

interface AnyWidget {
  key: string;
  label: string;
  text: string;
  control?: string;
  folded?: boolean;
  family?: "AR" | "MA";
}

interface PlainWidget extends AnyWidget {
  kind: "box" | "list" | "switch";
}

interface StepperWidget extends AnyWidget {
  kind: "stepper";
  limits: number[];
}

interface SliderWidget extends AnyWidget {
  kind: "slider";
  min: number;
  max: number;
  step: number;
  logarithmic?: boolean;
  detents?: number[];
  seconds?: number;
}

interface ChoiceWidget extends AnyWidget {
  kind: "choice";
  options: [word: string, label: string][];
}

interface PresetsWidget extends AnyWidget {
  kind: "presets";
  options: [name: string, values: Link][];
}

type Block = TextBlock | TableBlock | PanelBlock;

interface AnyBlock {
  name: string;
  title: string;
  span: number;
  fold?: string;
}

interface TextBlock extends AnyBlock {
  kind: "text";
  tone: string;
  lines: TextLine[];
  buttons: EditButton[];
}

interface TableBlock extends AnyBlock {
  kind: "table";
  rows: (string | EditButton)[][];
}

interface PanelBlock extends AnyBlock {
  kind: "panel";
  figure: Figure | null;
  legend: LegendEntry[];
  description: string;
  note: string;
  height: number;
  handles: DragHandle[];
  buttons: EditButton[];
  isForReading: boolean;
}

interface TextLine {
  html: string;
  button?: EditButton;
}

interface EditButton {
  label: string;
  hint: string;
  edit: Edit;
  pressed: boolean | null;
}

interface DragHandle {
  x: number;
  y: number;
  label: string;
  action: string;
  target: string;
  on_delete: Edit | null;
}

interface LegendEntry {
  name: string;
  colour: string;
  mark: string;
}

interface PredictionCard {
  key: string;
  scene: string;
  question: string;
  options: PredictionOption[];
  reply: string;
  sketch: SketchTask | null;
}

interface PredictionOption {
  reply: string;
  isRight: boolean;
}

interface SketchTask {
  title: string;
  kind: "bars" | "line";
  across: string;
  places: number[];
  truth: number[];
  start: number;
  step: number;
  before: SketchPicture;
  after: SketchPicture;
}

interface SketchPicture {
  figure: Figure;
  legend: LegendEntry[];
  description: string;
}

interface Lecture {
  text: string;
  title: string;
  preface: string[];
  problems: string[];
  remarks: string[];
  code: string;
  /** The address of each that it shows, or nothing if the browser keeps it. */
  pictures: Record<string, string>;
  slides: LectureSlide[];
}

interface LectureSlide {
  source: WrittenSlide;
  faults: string[];
  remarks: string[];
  shown: ShownSlide | null;
}

interface WrittenSlide {
  title: string;
  link: string;
  text: string;
  notes: string;
}

interface ShownSlide {
  title: string;
  layout: string;
  parts: string[];
  notes: string;
  steps: SlideStep[];
  views: SlideStage[];
}

interface SlideStep {
  covered: string[];
  parts: number;
  lines: number | null;
  view: number;
  phase: string;
}

interface SlideStage {
  link: string;
  scene: string;
  name: string;
  settings: Link;
  display: Link;
  present: Link;
  dataset: string;
  frame: string | null;
}

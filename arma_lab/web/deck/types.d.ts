// What lectures/decks/web.py writes into a deck.

interface PrintedSlide extends ShownSlide {
  code?: { link: string; image: string };
}

interface PackedDeck {
  slides: PrintedSlide[];
  dark: Colours;
  /** Each is a `PackedView`, gzipped and in base 64. A view's `display.view` is its place here. */
  views: string[];
}

/** The opening frame comes first. */
interface PackedView {
  /** The key of its one slider, if it has one. */
  key: string;
  frames: Frame[];
}

interface SliderWidget {
  /** The only values that it can take, in order. */
  stops?: number[];
}

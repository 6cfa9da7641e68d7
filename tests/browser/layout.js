// Faults of layout. Each check takes a root element, and lists in words what is wrong within it.

const SLACK = 1.5;
const NOT_DRAWN = "script, style, noscript, option, textarea, annotation, title, desc";
const PAGE = "html, body, [data-testid=stMain]";
/** Text must stay within these, though they would let it spill. */
const FRAMES = ".widget, .legend, .words, .arma-prediction, .card, .callout, button:not(.handle)";
const LATEX = /\\[a-zA-Z]{2,}|\\[()[\]]|\$[^$\s][^$]*\$|[_^]\{/;
const SEEN = { opacityProperty: true, visibilityProperty: true };

/** Text that is cut off by a box, or spills out of its frame. */
export function clipped(root) {
  const faults = piecesOf(root)
    .filter(({ box, clips }) => clips.some((clip) => isCut(box, clip)))
    .map(named);
  const frames = shown(root, `${FRAMES}, input[type=text]:not([readonly]), .side`).filter(
    (node) => node.clientWidth && isTooWide(node) && !isScroller(node),
  );
  return [...faults, ...frames.map((node) => named({ node, text: node.value || node.innerText }))];
}

/** Text that lies over other text. */
export function overlapping(root) {
  const pieces = piecesOf(root)
    .map((piece) => ({ ...piece, box: piece.clips.reduce(common, piece.box) }))
    .sort((a, b) => a.box.top - b.box.top);
  const faults = [];
  pieces.forEach((one, index) => {
    for (let next = index + 1; pieces[next]?.box.top < one.box.bottom; next++) {
      const other = pieces[next];
      // Slanted neighbours share their upright boxes without touching.
      if (!hasArea(common(one.box, other.box)) || (one.isSlanted && other.isSlanted)) continue;
      if (layerOf(one.node) === layerOf(other.node))
        faults.push(`${named(one)} and ${named(other)}`);
    }
  });
  return faults;
}

/** A formula that was not typeset, on screen or in what a screen reader says. */
export function rawLatex(root) {
  const words = piecesOf(root).filter(({ node }) => !node.closest("code, pre"));
  const names = shown(root, "[aria-label], select").map((node) => ({
    node,
    text: node.matches("select") ? node.textContent : node.ariaLabel,
  }));
  return [...words, ...names].filter(({ text }) => LATEX.test(text)).map(named);
}

/** The page scrolls sideways. */
export function sideways(root) {
  const { documentElement } = root.ownerDocument;
  const pages = [documentElement, ...documentElement.querySelectorAll(PAGE)].filter(isTooWide);
  if (!pages.length) return [];
  const edge = documentElement.clientWidth + SLACK;
  const beyond = shown(root, "*").find((node) => node.getBoundingClientRect().right > edge);
  return [named({ node: beyond ?? root, text: (beyond ?? root).textContent })];
}

/** A table, a formula or another part scrolls sideways in a box of its own. */
export function scrolling(root) {
  return shown(root, "div, span, p, table, ul, section, figure")
    .filter((node) => !node.matches(PAGE) && isTooWide(node) && isScroller(node))
    .map((node) => named({ node, text: node.innerText }));
}

const shown = (root, selector) =>
  [...root.querySelectorAll(selector)].filter((node) => node.checkVisibility(SEEN));
const isTooWide = (node) => node.scrollWidth > node.clientWidth + 2 * SLACK;
const isScroller = (node) => /auto|scroll/.test(getComputedStyle(node).overflowX);
const hasArea = (box) => box.right - box.left > SLACK && box.bottom - box.top > SLACK;
const common = (a, b) => ({
  left: Math.max(a.left, b.left),
  right: Math.min(a.right, b.right),
  top: Math.max(a.top, b.top),
  bottom: Math.min(a.bottom, b.bottom),
});

/** A panel that stays in view lies over the page by design. */
function layerOf(node) {
  const panel = node.closest(".panel");
  return panel && getComputedStyle(panel).position === "sticky" ? panel : null;
}

function isCut(box, clip) {
  // A label whose point has left a plot's scale goes with it.
  if (clip.isScale && !hasArea(common(box, clip))) return false;
  const across = box.left < clip.left - SLACK || box.right > clip.right + SLACK;
  const down = box.top < clip.top - SLACK || box.bottom > clip.bottom + SLACK;
  return (across && !clip.scrollsAcross) || (down && !clip.scrollsDown);
}

function named({ node, text }) {
  const hooks = ["data-mount", "data-panel"].map((hook) =>
    node.closest(`[${hook}]`)?.getAttribute(hook),
  );
  const place = [...hooks, node.closest("[class]")?.classList[0]].filter(Boolean).join(" ");
  return `“${text.trim().replace(/\s+/g, " ").slice(0, 40)}” (${place})`;
}

/** Each line of each run of text that shows, and each formula, with the boxes that bound it. */
function piecesOf(root) {
  const known = new Map();
  const pieces = [];
  const add = (node, text, boxes, isSlanted = false) => {
    const clips = clipsOf(node, known);
    if (clips.some((clip) => !hasArea(clip))) return; // it is there for screen readers alone
    for (const box of boxes) if (hasArea(box)) pieces.push({ node, text, box, clips, isSlanted });
  };
  for (const node of shown(root, "math"))
    add(node, node.textContent, [node.getBoundingClientRect()]);
  const walker = root.ownerDocument.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  const range = root.ownerDocument.createRange();
  while (walker.nextNode()) {
    const { data, parentElement: node } = walker.currentNode;
    if (!/[^\s\u200b]/.test(data) || node.closest(`math, ${NOT_DRAWN}`)) continue;
    if (!node.checkVisibility(SEEN)) continue;
    range.selectNodeContents(walker.currentNode);
    const { a = 1, b = 0 } = node.getScreenCTM?.() ?? {};
    const [isLevel, isUpright] = [b, a].map((part) => Math.abs(part) < 0.01);
    const boxes = [...range.getClientRects()].map((box) => inked(box, isUpright));
    add(node, data, boxes, !isLevel && !isUpright);
  }
  return pieces;
}

/** A line's box has room above and below its letters, which neighbours may share. */
function inked({ left, right, top, bottom, width, height }, isUpright) {
  return isUpright
    ? { left: left + width / 4, right: right - width / 4, top, bottom }
    : { left, right, top: top + height / 4, bottom: bottom - height / 4 };
}

function clipsOf(node, known) {
  if (!node || node.matches(PAGE))
    return [{ left: 0, right: Infinity, top: -Infinity, bottom: Infinity }];
  if (!known.has(node)) {
    const style = getComputedStyle(node);
    const outer = clipsOf(style.position === "fixed" ? null : node.parentElement, known);
    known.set(node, [...outer, ...ownClips(node, style)]);
  }
  return known.get(node);
}

function ownClips(node, style) {
  const id = node.getAttribute("clip-path")?.match(/#([^'")]+)/)?.[1];
  const area = id && node.ownerDocument.getElementById(id)?.querySelector("rect");
  if (area) {
    const [x, y, width, height] = ["x", "y", "width", "height"].map((n) => +area.getAttribute(n));
    const at = (...point) => new DOMPoint(...point).matrixTransform(node.getScreenCTM());
    const [from, to] = [at(x, y), at(x + width, y + height)];
    return [{ left: from.x, top: from.y, right: to.x, bottom: to.y, isScale: true }];
  }
  const hasBox = node.matches("svg") || !/^(inline|contents)$/.test(style.display);
  if (style.overflow === "visible" || !hasBox || node.matches("svg *")) return [];
  const { left, right, top, bottom } = node.getBoundingClientRect();
  const [scrollsAcross, scrollsDown] = [style.overflowX, style.overflowY].map((overflow) =>
    /auto|scroll|visible/.test(overflow),
  );
  return [{ left, right, top, bottom, scrollsAcross, scrollsDown }];
}

// Moving an item of a list: by its grip or its thumbnail with a pointer, and by its grip with keys.

/** @typedef {(from: number, to: number) => void} Move */

const SLACK = 6;
const [EDGE, FASTEST] = [70, 24];
/** @type {Record<string, number>} */
const KEYS = {
  ArrowUp: -1,
  ArrowLeft: -1,
  ArrowDown: 1,
  ArrowRight: 1,
  Home: -Infinity,
  End: Infinity,
};

/** @param {HTMLElement} list @param {Move} move */
export function allowReordering(list, move) {
  /** @param {Event} event @param {string} handle */
  const indexAt = ({ target }, handle) => {
    const item = /** @type {Element} */ (target).closest(handle)?.closest("li");
    return item ? [...list.children].indexOf(item) : -1;
  };
  list.addEventListener("keydown", (event) => {
    const from = event.key in KEYS && !event.altKey ? indexAt(event, ".grip") : -1;
    if (from < 0) return;
    event.preventDefault();
    move(from, Math.max(0, Math.min(from + KEYS[event.key], list.children.length - 1)));
  });
  list.addEventListener("pointerdown", (event) => {
    // A finger on a thumbnail scrolls the page.
    const from = indexAt(event, event.pointerType === "touch" ? ".grip" : ".grip, .arma-thumbnail");
    if (from >= 0 && !event.button) drag(list, from, event, move);
  });
}

/** @param {Element} node @returns {Element} */
function scrollerOf({ parentElement: parent }) {
  if (!parent || parent === document.body) return document.documentElement;
  return /auto|scroll/.test(getComputedStyle(parent).overflowY) ? parent : scrollerOf(parent);
}

/** @param {HTMLElement} list @param {number} from @param {PointerEvent} start @param {Move} move */
function drag(list, from, start, move) {
  const items = /** @type {HTMLElement[]} */ ([...list.children]);
  const [item, scroller, ending] = [items[from], scrollerOf(list), new AbortController()];
  const { signal } = ending;
  let [pointer, to, isLifted] = [start, from, false];
  const inList = () => {
    const { left, top } = list.getBoundingClientRect();
    return [pointer.clientX - left, pointer.clientY - top];
  };
  const origin = inList();

  function follow() {
    if (signal.aborted) return;
    const { clientY } = pointer;
    const push = Math.max(0, clientY - innerHeight + EDGE) - Math.max(0, EDGE - clientY);
    const [x, y] = inList();
    if (push < 0 ? y > 0 : y < list.offsetHeight) scroller.scrollBy(0, (FASTEST * push) / EDGE);
    item.style.translate = `${item.offsetWidth < list.offsetWidth ? x - origin[0] : 0}px ${y - origin[1]}px`;
    const distances = items.map((each) =>
      Math.hypot(
        Math.max(each.offsetLeft - x, 0, x - each.offsetLeft - each.offsetWidth),
        Math.max(each.offsetTop - y, 0, y - each.offsetTop - each.offsetHeight),
      ),
    );
    delete items[to].dataset.drop;
    to = distances.indexOf(Math.min(...distances));
    if (to !== from) items[to].dataset.drop = to < from ? "before" : "after";
  }

  function everyFrame() {
    follow();
    if (!signal.aborted) requestAnimationFrame(everyFrame);
  }

  function end() {
    ending.abort();
    item.classList.remove("lifted");
    item.style.translate = "";
    delete items[to].dataset.drop;
  }

  /** @param {PointerEvent} event */
  function moved(event) {
    pointer = event;
    const way = Math.hypot(event.clientX - start.clientX, event.clientY - start.clientY);
    if (isLifted || way < SLACK) return;
    isLifted = true;
    item.classList.add("lifted");
    list.setPointerCapture(event.pointerId); // or letting go would count as a click
    everyFrame();
  }

  function dropped() {
    if (isLifted) follow();
    end();
    move(from, to);
  }

  addEventListener("pointermove", moved, { signal });
  addEventListener("pointerup", dropped, { signal });
  addEventListener("pointercancel", end, { signal });
  addEventListener("keydown", ({ key }) => key === "Escape" && end(), { signal });
}

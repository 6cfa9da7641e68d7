// Notes the time of each frame in which a panel's drawn marks differ from the frame before.

window.watchPanels = (selector) => {
  const marksOf = (panel) =>
    [...panel.querySelectorAll(".trace path")]
      .map((path) => path.getAttribute("d") + path.getAttribute("transform"))
      .join();
  const read = () => [...document.querySelectorAll(selector)].map(marksOf);
  const shown = read();
  const probe = { pressed: 0, paints: shown.map(() => []) };
  addEventListener("pointerdown", (event) => (probe.pressed = event.timeStamp), true);

  // A message posted in an animation frame arrives just after that frame is painted.
  const afterPaint = new MessageChannel();
  afterPaint.port1.onmessage = () => {
    const now = performance.now();
    read().forEach((marks, index) => {
      if (!marks || marks === shown[index]) return;
      shown[index] = marks;
      probe.paints[index].push(now);
    });
  };
  const onFrame = () => {
    afterPaint.port2.postMessage(null);
    requestAnimationFrame(onFrame);
  };
  onFrame();

  const since = (times) =>
    times.filter((time) => time > probe.pressed).map((time) => time - probe.pressed);
  window.paintsSincePress = () => probe.paints.map(since);

  /** The whole time to paint, and where the live route took part, how it divides. */
  window.partsOfPress = async () => {
    await until(() => probe.paints.every((times) => since(times).length), 100);
    const total = Math.max(...probe.paints.map((times) => since(times)[0]));
    const request = performance
      .getEntriesByType("resource")
      .find(({ name }) => name.endsWith("/frame"));
    performance.clearResourceTimings();
    if (!request) return { total };
    const server = request.serverTiming[0].duration;
    const [input, drawing] = [
      request.startTime - probe.pressed,
      probe.pressed + total - request.responseEnd,
    ];
    return { total, input, server, transfer: request.duration - server, drawing };
  };
};

/** The time since the navigation began, once `count` panels have marks. */
window.panelsDrawn = async (selector, count) => {
  const drawn = () =>
    [...document.querySelectorAll(selector)].filter((panel) => panel.querySelector(".trace path"));
  await until(() => drawn().length >= count, 10);
  return performance.now();
};

window.boxOf = (selector) => document.querySelector(selector).getBoundingClientRect().toJSON();

window.centre = (selector) => document.querySelector(selector).scrollIntoView({ block: "center" });

async function until(condition, milliseconds) {
  while (!condition()) await new Promise((resolve) => setTimeout(resolve, milliseconds));
}

/** The static site's first picture is in its HTML, so it comes with the first paint. */
const siteIsLive = new Promise((resolve) => {
  new MutationObserver(() => resolve(performance.now())).observe(document, {
    subtree: true,
    attributeFilter: ["data-live"],
  });
});
window.siteTimes = async () => {
  const live = await siteIsLive;
  return [performance.getEntriesByName("first-contentful-paint")[0].startTime, live];
};

window.followLink = async (href) => {
  const title = document.title;
  document.body.appendChild(Object.assign(document.createElement("a"), { href })).click();
  await until(() => document.title !== title && document.querySelector(".trace path"), 50);
};

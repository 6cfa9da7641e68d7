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

  const since = (times) => times.filter((time) => time > probe.pressed).map((time) => time - probe.pressed);
  window.paintsSincePress = () => probe.paints.map(since);

  /** The whole time to paint, and where the live route took part, how it divides. */
  window.partsOfPress = () => {
    const total = Math.max(...probe.paints.map((times) => since(times)[0]));
    const request = performance.getEntriesByType("resource").find(({ name }) => name.endsWith("/frame"));
    performance.clearResourceTimings();
    if (!request) return { total };
    const server = request.serverTiming[0].duration;
    const [input, drawing] = [request.startTime - probe.pressed, probe.pressed + total - request.responseEnd];
    return { total, input, server, transfer: request.duration - server, drawing };
  };
};

/** The time since the navigation began, once a panel has marks. */
window.firstPanel = (selector) =>
  new Promise((resolve) => {
    const look = () => (document.querySelector(`${selector} .trace path`) ? resolve(performance.now()) : setTimeout(look, 10));
    look();
  });

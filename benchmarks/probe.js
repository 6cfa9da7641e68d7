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
};

// In a frame of another page Python waits until it is wanted, since each one takes much memory.

/** Resolves when the visitor first uses the page. @returns {Promise<void>} */
export function wanted() {
  const button = Object.assign(document.createElement("button"), {
    className: "arma-wake",
    textContent: "Start this figure",
  });
  document.body.append(button);
  document.body.dataset.asleep = "";
  const listening = new AbortController();
  return new Promise((resolve) => {
    /** @param {Event} event */
    const wake = (event) => {
      // A finger that comes down may only be scrolling past.
      if (event.type === "pointerdown" && "pointerType" in event && event.pointerType === "touch")
        return;
      // The button stays for its click, which would otherwise land on what lies beneath.
      if (event.target === button && event.type !== "click") return;
      listening.abort();
      button.remove();
      delete document.body.dataset.asleep;
      resolve();
    };
    for (const type of ["pointerdown", "pointerup", "click", "keydown", "input"])
      addEventListener(type, wake, { capture: true, signal: listening.signal });
  });
}

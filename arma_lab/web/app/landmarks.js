// The roles and names that Streamlit's frame lacks, and a screen reader finds its way by.

/** By each part's test id. @type {Record<string, Record<string, string>>} */
const WANTED = {
  stMain: { role: "main" },
  stSidebarNav: { role: "navigation", "aria-label": "Pages" },
};

export function nameLandmarks() {
  for (const [id, attributes] of Object.entries(WANTED)) {
    const node = document.querySelector(`[data-testid="${id}"]`);
    for (const [name, value] of Object.entries(attributes))
      if (node?.getAttribute(name) !== value) node?.setAttribute(name, value);
  }
}

// The roles and names that Streamlit's frame lacks, and a screen reader finds its way by.

/** @type {Record<string, Record<string, string>>} */
const WANTED = {
  // Tab would stop on the page as a whole, with nothing to show for it.
  '[data-testid="stMain"]': { role: "main", tabindex: "-1" },
  '[data-testid="stSidebarNav"]': { role: "navigation", "aria-label": "Pages" },
  // Most of its items stand outside its list, which a reader would count wrongly.
  '[data-testid="stSidebarNav"] :is(ul, li)': { role: "none" },
};

export function nameLandmarks() {
  for (const [selector, attributes] of Object.entries(WANTED))
    for (const node of document.querySelectorAll(selector))
      for (const [name, value] of Object.entries(attributes))
        if (node.getAttribute(name) !== value) node.setAttribute(name, value);
}

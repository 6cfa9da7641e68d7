// With a query, the class's link and a button that copies it. Without one, a button that prints.

const LOCAL = /^(localhost|127\.[\d.]+|\[::1\]|0\.0\.0\.0)$/;

const element = (tag, properties) => Object.assign(document.createElement(tag), properties);

async function copy(box) {
  try {
    await navigator.clipboard.writeText(box.value);
    return true;
  } catch {
    // A page served to a room over plain HTTP has no clipboard API.
    box.select();
    return document.execCommand("copy");
  }
}

function linkTools(query) {
  const value = `${location.origin}${location.pathname}?${query}`;
  const box = element("input", {
    type: "text",
    readOnly: true,
    value,
    ariaLabel: "Link for the class",
  });
  const status = element("span", { role: "status" });
  const button = element("button", { type: "button", textContent: "Copy the link" });
  button.onclick = async () =>
    (status.textContent = (await copy(box)) ? "Copied." : "Press Ctrl+C to copy.");
  const textContent =
    "This address works only on this computer. To serve the room, start the app with " +
    '“arma-lab --host 0.0.0.0” or “make run ARGS="--host 0.0.0.0"”, ' +
    "open it by this computer's network address, and copy the link there.";
  return [
    box,
    button,
    status,
    ...(LOCAL.test(location.hostname) ? [element("p", { textContent })] : []),
  ];
}

export default function mount({ data, parentElement }) {
  const node = element("div", { className: "practice-tool" });
  if (data.query) node.append(...linkTools(data.query));
  else
    node.append(
      element("button", { type: "button", textContent: "Print", onclick: () => print() }),
    );
  parentElement.querySelector(".practice-tool")?.remove();
  parentElement.append(node);
  return () => node.remove();
}

// Puts the stage and its kin on the page, with a host that asks the Python in this browser.

import { here, setQuery } from "./place.js";
import * as python from "./python.js";

const mounted = new Map();
let commits = Promise.resolve();

/** Resolves once the address has caught up with every gesture that has ended. */
export const settled = () => commits;

export async function mount(node, { module: name, data }, redraw) {
  const module = await import(`../${name}`);
  if (!node.isConnected) return;
  const entry = mounted.get(node.dataset.mount) ?? { node, module, redraw };
  mounted.set(node.dataset.mount, entry);
  await tell(entry, data);
  // The stage draws in the next frame.
  requestAnimationFrame(() => node.querySelector(".still")?.remove());
  node.classList.remove("outdated");
}

export function unmountAll() {
  for (const { node, module } of mounted.values()) module.remove(node);
  mounted.clear();
}

function tell(entry, data) {
  entry.data = data;
  const commit = (message) => {
    commits = commits
      .then(() => (data.scene ? commitStage : askOfLecture)(entry, message))
      .catch(console.error);
  };
  return entry.module.show(entry.node, data, { askForFrame, commit, isBusy: () => true });
}

async function askForFrame(body) {
  const { text, took } = await python.call("frame", body);
  return {
    ok: !text.startsWith('{"problem"'),
    status: 200,
    text: async () => text,
    headers: new Headers({ "Server-Timing": `frame;dur=${took}` }),
  };
}

async function askOfLecture(entry, message) {
  const reply = await python.ask("lecture", { ...here(), message });
  if (entry.node.isConnected)
    tell(entry, { ...entry.data, reply: { ...reply, token: message.token } });
}

async function commitStage(entry, message) {
  if (!entry.node.isConnected) return;
  const before = here();
  const answer = await python.ask("commit", { ...before, message });
  if (!entry.node.isConnected) return;
  const stage = entry.module.stageIn(entry.node);
  const receipt = {
    session: "site",
    receipt: message.token,
    reply: answer.problem ? answer : answer.reply,
  };
  if (answer.drawn)
    tell(entry, {
      ...entry.data,
      ...answer.drawn,
      ...receipt,
      present: stage.presenter?.lineup.keys,
    });
  else stage.sync.accepts(receipt);
  if (answer.problem) return;
  setQuery(answer.query);
  if (
    ["present", "scene"].some((key) => before.query[key] !== answer.query[key]) &&
    (message.present ?? false)
  ) {
    const isSame =
      entry.data.present && answer.query.present && answer.query.scene === entry.data.scene;
    if (!isSame) return entry.redraw();
  }
  for (const [name, news] of Object.entries(answer.others))
    if (mounted.has(name)) tell(mounted.get(name), { ...mounted.get(name).data, ...news });
  const link = document.querySelector(".to-explorer");
  if (link) link.outerHTML = answer.explorer;
}

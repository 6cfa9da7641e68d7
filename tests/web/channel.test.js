import assert from "node:assert/strict";
import { test } from "node:test";

import { Channel } from "../../arma_lab/web/live/channel.js";
import { Server, stopTheClock } from "./network.js";

const START = { phi: "0", theta: "0" };
const phi = (value) => ({ values: { phi: String(value) } });
const theta = (value) => ({ values: { theta: String(value) } });

function setUp(t, dataset = "") {
  const pass = stopTheClock(t);
  const server = new Server();
  const heard = [];
  const listener = {
    onFrame: (frame) => heard.push(frame.settings.phi),
    onRefusal: (problem) => heard.push(problem),
    onSilence: () => heard.push("silence"),
    onIdle: t.mock.fn(),
  };
  const channel = new Channel("explorer", listener, server.ask);
  channel.adopt(START, dataset, {});
  const sent = () => server.requests.flatMap((request) => request.edits);
  return { channel, server, heard, sent, pass, idled: listener.onIdle.mock };
}

/** One answer takes 400 ms, after which the channel knows the network for a slow one. */
async function onASlowNetwork(t) {
  const rig = setUp(t);
  rig.channel.send(theta(1));
  await rig.pass(400);
  await rig.server.last.draw();
  rig.server.requests.length = rig.heard.length = 0;
  return rig;
}

test("in a drag one request is in flight, and the latest value waits for it", async (t) => {
  const { channel, server, heard, sent, idled } = setUp(t);
  const drag = {};
  for (const value of [0.1, 0.2, 0.3]) channel.send(phi(value), drag);
  assert.deepEqual(sent(), [phi(0.1)]);
  await server.last.draw();
  assert.deepEqual([channel.behind, channel.idle, idled.callCount()], [true, false, 0]);
  await server.last.draw();
  assert.deepEqual(heard, ["0.1", "0.3"]);
  assert.deepEqual([channel.behind, channel.idle, idled.callCount()], [false, true, 1]);
});

test("a drag's moves all apply to its start, and the next edit to its end", async (t) => {
  const { channel, server } = setUp(t);
  const drag = {};
  channel.send(phi(0.1), drag);
  channel.send(phi(0.2), drag);
  channel.send(theta(0.5));
  for (let count = 0; count < 3; count++) await server.last.draw();
  assert.deepEqual(
    server.requests.map((request) => request.settings.phi),
    ["0", "0", "0.2"],
  );
  assert.deepEqual(channel.settings, { phi: "0.2", theta: "0.5" });
});

test("a box that is set twice is sent once, but every press of a button counts", async (t) => {
  const { channel, server, sent } = setUp(t);
  const press = { action: "new-sample" };
  for (const edit of [theta(1), phi(0.1), phi(0.2), press, press]) channel.send(edit);
  while (channel.behind) await server.last.draw();
  assert.deepEqual(sent(), [theta(1), phi(0.2), press, press]);
});

test("a hand that comes back to a value gets its frame with no request", async (t) => {
  const { channel, server, heard, sent } = setUp(t);
  const drag = {};
  for (const value of [0.1, 0.2]) {
    channel.send(phi(value), drag);
    await server.last.draw();
  }
  channel.send(phi(0.3), drag);
  channel.send(phi(0.1), drag);
  await server.last.draw();
  assert.deepEqual(sent(), [phi(0.1), phi(0.2), phi(0.3)]);
  assert.deepEqual(heard, ["0.1", "0.2", "0.1"]);
  assert.equal(channel.settings.phi, "0.1");
});

test("a refused edit changes nothing, and the next one still goes", async (t) => {
  const { channel, server, heard } = setUp(t);
  channel.send(phi("x"));
  channel.send(theta(0.5));
  await server.last.refuse("Not a number.");
  await server.last.draw();
  assert.deepEqual(heard, ["Not a number.", "0"]);
  assert.deepEqual(channel.settings, { phi: "0", theta: "0.5" });
});

test("a busy server is asked again soon, for the latest value, and nothing is said", async (t) => {
  const { channel, server, heard, sent, pass } = setUp(t);
  const drag = {};
  channel.send(phi(0.1), drag);
  await server.last.refuse("Busy.", 503);
  channel.send(phi(0.2), drag);
  await pass(119);
  assert.deepEqual([sent().length, channel.idle], [1, false]);
  await pass(121);
  await server.last.draw();
  assert.deepEqual(heard, ["0.2"]);
});

test("an edit that got no answer is kept, and tried each second", async (t) => {
  const { channel, server, heard, sent, pass } = setUp(t);
  channel.send(phi(0.1));
  await server.last.drop();
  assert.deepEqual([channel.behind, channel.idle], [true, true]);
  await pass(1000);
  assert.deepEqual(channel.handOver().edits, [phi(0.1)]);
  await server.last.drop();
  await pass(1000);
  await server.last.draw();
  assert.deepEqual(sent(), [phi(0.1), phi(0.1), phi(0.1)]);
  assert.deepEqual(heard, ["silence", "silence", "0.1"]);
  assert.equal(channel.behind, false);
});

test("what the host has applied instead is not applied again", async (t) => {
  const { channel, server, heard, pass } = setUp(t);
  channel.send({ action: "new-sample" });
  await server.last.drop();
  await pass(1000);
  const edits = [{ action: "new-sample" }];
  assert.deepEqual(channel.handOver(), { settings: START, display: {}, edits });
  channel.acknowledge();
  await server.last.draw();
  await pass(5000);
  assert.deepEqual([heard, server.requests.length, channel.behind], [["silence"], 2, false]);
});

test("edits to a visitor's own data go only to the host, 16 at a time", (t) => {
  const { channel, sent, idled } = setUp(t, "upload");
  for (let count = 0; count < 20; count++) channel.send({ action: "new-sample" });
  assert.deepEqual([sent(), idled.callCount()], [[], 20]);
  assert.equal(channel.handOver().edits.length, 16);
});

test("settings from elsewhere end a gesture, unless they are the same", (t) => {
  const { channel } = setUp(t);
  const keys = {};
  channel.send(phi(0.1), keys);
  assert.deepEqual([channel.adopt({ ...START }, "", {}), channel.continues(keys)], [false, true]);
  assert.deepEqual([channel.adopt({ phi: "1" }, "", {}), channel.continues(keys)], [true, false]);
});

test("on a slow network up to five requests of a drag overlap, at a steady pace", async (t) => {
  const { channel, sent, pass } = await onASlowNetwork(t);
  const drag = {};
  for (let value = 0; value < 40; value++) {
    channel.send(phi(value), drag);
    await pass(10);
  }
  assert.deepEqual(sent(), [0, 4, 9, 14, 19].map(phi));
});

test("an answer that was overtaken is dropped", async (t) => {
  const { channel, server, heard, pass } = await onASlowNetwork(t);
  const drag = {};
  for (const value of [0.1, 0.2]) {
    channel.send(phi(value), drag);
    await pass(100);
  }
  await server.requests[1].draw();
  await server.requests[0].draw();
  assert.deepEqual([heard, channel.settings.phi, channel.idle], [["0.2"], "0.2", true]);
});

test("two gestures never overlap, since the second needs the first's result", async (t) => {
  const { channel, sent, pass } = await onASlowNetwork(t);
  channel.send(phi(0.1));
  channel.send(theta(0.2));
  await pass(1000);
  assert.deepEqual(sent(), [phi(0.1)]);
});

import assert from "node:assert/strict";
import { test } from "node:test";

import { Route } from "../../arma_lab/web/live/route.js";
import { Server, stopTheClock } from "./network.js";

const bodyFor = (phi) => JSON.stringify({ settings: { phi } });

function setUp() {
  const server = new Server();
  const route = new Route(server.ask);
  async function exchange(body, answer) {
    const result = route.post(body);
    await answer(server.last);
    return result;
  }
  return { route, exchange };
}

test("a frame is remembered by its request, until it is forgotten", async () => {
  const { route, exchange } = setUp();
  const frame = await exchange(bodyFor("0.5"), (request) => request.draw());
  assert.deepEqual(frame, { settings: { phi: "0.5" } });
  assert.equal(route.recall(bodyFor("0.5")), frame);
  assert.equal(route.recall(bodyFor("0.6")), undefined);
  route.forget();
  assert.equal(route.recall(bodyFor("0.5")), undefined);
});

for (const [name, answer, expected] of [
  ["a refusal", (request) => request.refuse("Too large."), { problem: "Too large." }],
  ["a request that was shed", (request) => request.refuse("Busy.", 503), { busy: true }],
  ["a lost connection", (request) => request.drop(), {}],
  ["a proxy's error page", (request) => request.send("<h1>Down</h1>", { status: 503 }), {}],
]) {
  test(`${name} is reported, and not remembered`, async () => {
    const { route, exchange } = setUp();
    assert.deepEqual(await exchange(bodyFor("9"), answer), expected);
    assert.equal(route.recall(bodyFor("9")), undefined);
  });
}

test("the server's time is told from the network's, and each answer counts half", async (t) => {
  const pass = stopTheClock(t);
  const { route, exchange } = setUp();
  const slowly = (request) => pass(100).then(() => request.draw({ serverMs: 20 }));
  await exchange(bodyFor("0.1"), slowly);
  assert.deepEqual([route.serverMs, route.networkMs], [10, 40]);
  await exchange(bodyFor("0.2"), slowly);
  assert.deepEqual([route.serverMs, route.networkMs], [15, 60]);
});

test("what is remembered has a limit", async () => {
  const { route, exchange } = setUp();
  const large = JSON.stringify({ settings: {} }).padEnd(11_000_000);
  for (const phi of ["0.1", "0.2"]) await exchange(bodyFor(phi), (request) => request.send(large));
  assert.equal(route.recall(bodyFor("0.1")), undefined);
  assert.ok(route.recall(bodyFor("0.2")));
});

// A clock that moves only when told to, and a server that answers only when told to.

const promisesSettled = () => new Promise(setImmediate);

/** For the length of the test `t`. Call the result to let some milliseconds pass. */
export function stopTheClock(t) {
  const timers = new Set();
  let now = 0;
  t.mock.method(performance, "now", () => now);
  t.mock.method(globalThis, "clearTimeout", (timer) => timers.delete(timer));
  t.mock.method(globalThis, "setTimeout", (run, delay = 0) => {
    const timer = { run, due: now + delay };
    timers.add(timer);
    return timer;
  });
  return async (milliseconds) => {
    now += milliseconds;
    for (const timer of [...timers]) if (timer.due <= now && timers.delete(timer)) timer.run();
    await promisesSettled();
  };
}

export class Server {
  /** Each has the request's fields, and the ways to answer it. */
  requests = [];

  ask = (body) =>
    new Promise((resolve, reject) => {
      const request = JSON.parse(body);
      const send = (text, { status = 200, serverMs = 0 } = {}) => {
        resolve({ status, text, serverMs });
        return promisesSettled();
      };
      const values = (request.edits ?? []).map((edit) => edit.values);
      const settings = Object.assign({}, request.settings, ...values);
      this.requests.push({
        ...request,
        send,
        draw: (options) => send(JSON.stringify({ settings }), options),
        refuse: (problem, status = 400) => send(JSON.stringify({ problem }), { status }),
        drop() {
          reject(new TypeError("Failed to fetch"));
          return promisesSettled();
        },
      });
    });

  get last() {
    return this.requests.at(-1);
  }
}

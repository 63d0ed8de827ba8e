/** Stand-ins for the server and the browser, and small scenes. */

export const disk = (x, radius = 1) => ({ type: "disk", center: [x, 0], radius });

export const sceneOf = (changes = {}) => ({
  version: 1,
  sets: [disk(0), disk(1)],
  starts: [[3, 2]],
  algorithm: { name: "cyclic" },
  stop: { max_iter: 200, tol: 1e-8 },
  seed: 0,
  view: [-4, 4, -3, 3],
  ...changes,
});

/** Replaces `WebSocket`. The test opens each socket, if it likes, by setting its `readyState`. */
function fakeSockets() {
  const sockets = [];
  globalThis.WebSocket = class {
    readyState = 0;
    requests = [];
    constructor(url) {
      sockets.push(Object.assign(this, { url }));
    }
    send(text) {
      this.requests.push(JSON.parse(text));
    }
    answer(number, reply = {}) {
      this.onmessage({ data: `${number} ${JSON.stringify(reply)}\n` });
    }
    close() {
      this.readyState = 3;
      this.onclose?.();
    }
  };
  return sockets;
}

/** Replaces `fetch`. `next()` waits for a call, which the test then answers when it likes. */
export function fakeServer() {
  const calls = [];
  let wake = () => {};
  let taken = 0;
  globalThis.window = { feasvizBase: "http://127.0.0.1/" };
  globalThis.fetch = (url, { body, signal }) =>
    new Promise((respond, fail) => {
      let writer;
      const replies = new ReadableStream({
        start(controller) {
          writer = controller;
        },
      });
      const response = new Response(replies);
      const write = (bytes) => {
        respond(response);
        writer.enqueue(bytes);
      };
      const send = (reply) => write(new TextEncoder().encode(`${JSON.stringify(reply)}\n`));
      const close = () => writer.close();
      const end = (reply) => {
        send(reply);
        close();
      };
      const cutOff = () => {
        fail(new TypeError("no connection"));
        writer.error(new TypeError("no connection"));
      };
      signal?.addEventListener("abort", cutOff);
      const name = url.pathname.split("/").at(-1);
      const request = JSON.parse(body);
      calls.push({ name, request, signal, respond, write, send, close, end, cutOff });
      wake();
    });
  const next = async () => {
    if (taken === calls.length)
      await new Promise((resume) => {
        wake = resume;
      });
    return calls[taken++];
  };
  return { calls, next, sockets: fakeSockets() };
}

/** Resolves with the detail of the emitter's next such event. */
export const nextEvent = (emitter, event) => new Promise((resume) => emitter.on(event, resume));

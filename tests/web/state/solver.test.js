import assert from "node:assert/strict";
import { test } from "node:test";
import { Solver } from "../../../feasviz/web/state/solver.js";
import { Workspace } from "../../../feasviz/web/state/workspace.js";
import { fakeServer, nextEvent, sceneOf } from "../fakes.js";

/** A solver whose first call is under way, with a clock that stands still. */
async function start(t) {
  const [server, workspace, page] = [fakeServer(), new Workspace(sceneOf()), new AbortController()];
  const clock = { now: 0 };
  t.mock.method(performance, "now", () => clock.now);
  const solver = new Solver(workspace, () => ({ pieces_until: 7 }), page.signal);
  solver.update();
  const answer = (call, reply = {}) => {
    call.end(reply);
    return nextEvent(solver, "reply");
  };
  return { server, workspace, page, clock, solver, answer, first: await server.next() };
}

test("edits during a call are answered by one more call, for the last of them", async (t) => {
  const { server, workspace, solver, answer, first } = await start(t);
  for (const seed of [1, 2, 3]) workspace.set("seed", seed);
  assert.equal((await answer(first)).scene.seed, 0);
  assert.equal(solver.settled, false);
  assert.equal((await answer(await server.next())).scene.seed, 3);
  assert.deepEqual([solver.settled, server.calls.length], [true, 2]);
});

test("a drag gets brief answers, and its end a full one", async (t) => {
  const { server, workspace, solver, answer, first } = await start(t);
  await answer(first);
  workspace.setDragging(true);
  workspace.set("seed", 1);
  const during = await server.next();
  const { brief, pieces_until, levels_of } = during.request;
  // Any number for `levels_of`, even -1, would have the outlines traced at each move.
  assert.deepEqual([brief, pieces_until, levels_of], [true, 7, null]);
  await answer(during);
  assert.equal(solver.settled, false);
  workspace.setDragging(false);
  assert.equal((await answer(await server.next())).brief, false);
  assert.equal(solver.settled, true);
});

/** The same in a drag whose socket is open. `shown` gathers the seeds of the answers. */
async function startDrag(t) {
  t.mock.timers.enable({ apis: ["setTimeout"] });
  const started = await start(t);
  const { server, workspace, solver, answer, first } = started;
  await answer(first);
  const shown = [];
  solver.on("reply", ({ scene }) => shown.push(scene.seed));
  workspace.setDragging(true);
  const socket = Object.assign(server.sockets[0], { readyState: 1 });
  const move = (...seeds) => {
    for (const seed of seeds) workspace.set("seed", seed);
  };
  const sent = () => socket.requests.map(({ scene }) => scene.seed);
  return { ...started, socket, shown, move, sent };
}

const aMoment = () => new Promise(setImmediate);

test("a drag sends each move at once, and shows those that the server answers", async (t) => {
  const { server, workspace, solver, answer, socket, shown, move, sent } = await startDrag(t);
  assert.equal(socket.url, "ws://127.0.0.1/_feasviz/drag");
  move(1, 2, 3, 4);
  assert.deepEqual(sent(), [1, 2, 3, 4]);
  for (const number of [1, 4]) socket.answer(number);
  await aMoment();
  assert.deepEqual([shown, server.calls.length], [[1, 4], 1]);
  workspace.setDragging(false);
  assert.equal((await answer(await server.next())).brief, false);
  assert.equal(solver.settled, true);
});

test("a drag does not run far ahead of its answers, and its last move is not lost", async (t) => {
  const { socket, move, sent } = await startDrag(t);
  move(...Array.from({ length: 50 }, (_, i) => i + 1));
  assert.equal(sent().length, 12);
  socket.answer(1);
  await aMoment();
  assert.deepEqual(sent().slice(11), [12, 50]);
});

test("slow answers come by ordinary calls, until one is quick again", async (t) => {
  const { server, clock, answer, socket, move, sent } = await startDrag(t);
  move(1);
  clock.now = 1000;
  socket.answer(1);
  await aMoment();
  move(2, 3);
  assert.equal((await answer(await server.next())).scene.seed, 2);
  await aMoment();
  assert.deepEqual(sent(), [1, 3]);
});

for (const [fault, cause] of Object.entries({
  closes: (_, socket) => socket.close(),
  "falls silent": (t) => t.mock.timers.tick(3000),
}))
  test(`if the socket ${fault}, the last move is asked for by a call`, async (t) => {
    const { server, workspace, answer, socket, shown, move } = await startDrag(t);
    move(1, 2, 3);
    cause(t, socket);
    await answer(await server.next());
    assert.deepEqual([shown, server.calls.length, socket.readyState], [[3], 2, 3]);
    workspace.setDragging(false);
    workspace.setDragging(true);
    assert.equal(server.sockets.length, 2);
  });

test("a scene too large for the socket goes by a call, and a refusal is an error", async (t) => {
  const { server, workspace, solver, socket, move, sent } = await startDrag(t);
  move(1);
  socket.answer(1, { error: "too large" });
  assert.equal((await nextEvent(solver, "reply")).error, "too large");
  workspace.set("title", "x".repeat(70_000));
  assert.equal((await server.next()).request.scene.title.length, 70_000);
  assert.deepEqual(sent(), [1]);
});

test("leaving the page closes the socket, and shows nothing more", async (t) => {
  const { server, page, socket, shown, move } = await startDrag(t);
  move(1);
  page.abort();
  await aMoment();
  assert.deepEqual([socket.readyState, shown, server.calls.length], [3, [], 1]);
});

test("an edit cancels a slow call, and a brief answer then comes first", async (t) => {
  const { server, workspace, clock, answer, first } = await start(t);
  clock.now = 1000;
  workspace.set("seed", 1);
  assert.equal(first.signal.aborted, true);
  assert.equal((await answer(await server.next())).brief, true);
  assert.equal((await answer(await server.next())).brief, false);
});

test("opening a scene or leaving the page cancels the call", async (t) => {
  const { server, workspace, page, first } = await start(t);
  workspace.open(sceneOf({ seed: 5 }));
  const second = await server.next();
  assert.deepEqual([first.signal.aborted, second.request.scene.seed], [true, 5]);
  page.abort();
  assert.equal(second.signal.aborted, true);
});

test("a refusal becomes an error, and an empty scene needs no call", async (t) => {
  const { server, workspace, solver, answer, first } = await start(t);
  assert.equal((await answer(first, { error: "too large" })).error, "too large");
  const reply = nextEvent(solver, "reply");
  workspace.set("sets", []);
  assert.deepEqual(await reply, { scene: workspace.scene, brief: false });
  assert.equal(server.calls.length, 1);
});

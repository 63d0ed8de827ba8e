import assert from "node:assert/strict";
import { test } from "node:test";
import { GradualPicture } from "../../../feasviz/web/stage/gradual.js";
import { Viewport } from "../../../feasviz/web/stage/viewport.js";
import "./fake-page.js";

const WIDE = new Viewport([0, 0], 10, 800, 600);
const CLOSE = new Viewport([5, 0], 20, 800, 600);

/** A picture of 100 steps that take a millisecond each. */
function setUp() {
  let clock = 0;
  globalThis.performance = { now: () => clock };
  const picture = new GradualPicture(function* (canvas) {
    Object.assign(canvas, { width: 800, height: 600, steps: 0 });
    for (; canvas.steps < 100; canvas.steps++) {
      clock++;
      yield;
    }
  });
  function frame(viewport, subject, isMoving = false) {
    const [began, nothing] = [clock, () => {}];
    let top;
    const drawImage = ({ steps }, ...box) => {
      top = { steps, box };
    };
    const context = { save: nothing, restore: nothing, resetTransform: nothing };
    const pen = { viewport, erase: nothing, context: { ...context, drawImage } };
    const isBehind = picture.paint(pen, subject, isMoving);
    assert.ok(clock - began <= 10);
    return { isBehind, ...top };
  }
  function settle(viewport, subject) {
    for (let count = 0; count < 100; count++) {
      const shown = frame(viewport, subject);
      if (!shown.isBehind) return shown;
    }
    assert.fail("it never finished");
  }
  return { picture, frame, settle };
}

test("a zoom shows the old picture in its new place, until the new one is whole", () => {
  const { frame, settle } = setUp();
  const whole = { isBehind: false, steps: 100, box: [0, 0, 800, 600] };
  assert.deepEqual(settle(WIDE, { time: 0 }), whole);
  const enlarged = { isBehind: true, steps: 100, box: [-500, -300, 1600, 1200] };
  assert.deepEqual(frame(CLOSE, { time: 0 }, true), enlarged);
  assert.deepEqual(frame(CLOSE, { time: 0 }), enlarged);
  assert.deepEqual(settle(CLOSE, { time: 0 }), whole);
});

test("work for a view that was left is not taken for the new one", () => {
  const { picture, frame, settle } = setUp();
  frame(WIDE, { time: 0 });
  frame(CLOSE, { time: 0 }, true);
  settle(CLOSE, { time: 0 });
  assert.equal(picture.done.viewport, CLOSE);
});

test("while the subject changes in every frame pictures still get finished, and the last is right", () => {
  const { picture, frame, settle } = setUp();
  for (let time = 0; time < 80; time++) frame(WIDE, { time });
  assert.ok(picture.done.subject.time > 0 && picture.done.subject.time < 79);
  settle(WIDE, { time: 79 });
  assert.equal(picture.done.subject.time, 79);
});

/** A picture that takes too long for one frame. It is painted a little in each, out of sight. */

import { h } from "../lib/dom.js";
import { clamp } from "../lib/vector.js";

/**
 * @import { Pen } from "./pen.js"
 * @import { Viewport } from "./viewport.js"
 * @typedef {{canvas: HTMLCanvasElement, viewport: Viewport}} Picture
 * @typedef {Generator<void, void, void>} Steps Painting that can pause wherever it yields.
 */

/** In milliseconds: what a frame's share of the work should take, and the bounds on its script. */
// A script that turns from computing to stroking suddenly costs the canvas ten times its own time.
const [SLICE, LEAST_SCRIPT, MOST_SCRIPT] = [24, 0.5, 10];

/** @param {Steps} steps */
export function finish(steps) {
  while (!steps.next().done);
}

/** @template {Record<string, unknown>} Subject What is painted. Fields are compared by identity. */
export class GradualPicture {
  /** @type {Picture & {subject: Subject} | undefined} The last one that was finished. */
  done;
  /** @type {Picture & {subject: Subject, steps: Steps} | undefined} */
  #work;
  /** @type {HTMLCanvasElement | undefined} */
  #spare;
  /** Whether the last one needed more than one frame. */
  #isSlow = false;
  #script = MOST_SCRIPT / 2;

  /** @param {(canvas: HTMLCanvasElement, subject: Subject) => Steps} begin */
  constructor(begin) {
    this.begin = begin;
  }

  /** Forget it, and free its canvases. */
  clear() {
    [this.done, this.#work, this.#spare, this.#isSlow] = [undefined, undefined, undefined, false];
  }

  /**
   * Go on painting, and show what there is. A picture of an older subject is finished first, or
   * none would ever be while a run plays.
   * @param {Pen} pen On a cleared canvas, in the viewport that is wanted.
   * @param {Subject} subject
   * @param {boolean} isMoving Whether the user has just moved the view, and may go on.
   * @returns {boolean} Whether it needs another frame.
   */
  paint(pen, subject, isMoving) {
    const { viewport } = pen;
    if (isMoving) this.#work = undefined;
    if (this.#isDone(viewport, subject) || (isMoving && this.#isSlow && this.done)) {
      if (this.done) show(pen, this.done);
      return !this.#isDone(viewport, subject);
    }
    this.#isSlow = Boolean(this.#work);
    this.#spare ??= h("canvas");
    const canvas = this.#spare;
    this.#work ??= { canvas, viewport, subject, steps: this.begin(canvas, subject) };
    const [work, began] = [this.#work, performance.now()];
    let isFinished = false;
    while (!isFinished && performance.now() - began < this.#script)
      isFinished = Boolean(work.steps.next().done);
    const script = performance.now() - began;
    // A canvas puts off its real work until it is shown, and only that tells what the work costs.
    show(pen, work);
    const share = script / (performance.now() - began) || 1;
    this.#script = clamp(Math.min(SLICE * share, 2 * this.#script), LEAST_SCRIPT, MOST_SCRIPT);
    if (isFinished) [this.#spare, this.done, this.#work] = [this.done?.canvas, work, undefined];
    else {
      this.#isSlow = true;
      if (this.done) show(pen, this.done);
    }
    return !this.#isDone(viewport, subject);
  }

  /** @type {(viewport: Viewport, subject: Subject) => boolean} */
  #isDone(viewport, subject) {
    const { done } = this;
    if (!done || !viewport.equals(done.viewport)) return false;
    return Object.keys(subject).every((name) => subject[name] === done.subject[name]);
  }
}

/** @type {(pen: Pen, picture: Picture) => void} */
function show(pen, { canvas, viewport: own }) {
  const { context, viewport } = pen;
  const corner = viewport.equals(own) ? [0, 0] : viewport.toScreen(own.toWorld([0, 0]));
  const [x, y] = corner.map((value) => value * devicePixelRatio);
  const [width, height] = [canvas.width, canvas.height].map(
    (size) => size * (viewport.scale / own.scale),
  );
  context.save();
  context.resetTransform();
  context.globalAlpha = 1;
  pen.erase(x, y, width, height);
  if (width && height) context.drawImage(canvas, x, y, width, height);
  context.restore();
}

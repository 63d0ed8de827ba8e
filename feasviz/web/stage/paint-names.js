/** The names of an orbit's iterates, and of the pieces of its current step. */

import { isWithin, obstaclesIn, overlap, textBoxes, together } from "./free-sides.js";
import { paintMark } from "./paint-marks.js";
import { boxOf, NamePlacer, range, remembering, SIZE, TRAIL } from "./place-names.js";
import { endOf, momentOf } from "./timeline.js";

/**
 * @import { Mark, Storyboard, Track } from "../types.js"
 * @import { Primitive } from "./canvas.js"
 * @import { Box } from "./free-sides.js"
 * @import { Pen } from "./pen.js"
 * @import { Placed } from "./place-names.js"
 * @import { Settings } from "./settings.js"
 * @import { Moment } from "./timeline.js"
 * @import { Viewport } from "./viewport.js"
 * @typedef {object} Canvas What names need to know of a stage.
 * @property {(frame: number) => Viewport} viewport
 * @property {(viewport: Viewport) => Primitive[]} still What stands still in a viewport.
 * @property {(viewport: Viewport, paint: (pen: Pen) => void) => Primitive[]} rehearse
 * @property {Box[]} spots Where something may come to lie over the canvas.
 * @property {boolean} isCrowded Then names get a halo, and `still` need only give the texts.
 * @property {number} unit The scale of the lettering.
 * @property {import("./place-names.js").KeptSides} [kept]
 */

/** A following camera sees other outlines in each frame. Later frames flash by, and ignore them. */
const FOLLOWED_FRAMES = 40;
const MOST_IN_A_CYCLE = 12;
/** With no more clutter than this, a name needs no halo, which costs more than its letters. */
const CLEAR = 20;

/** @type {(placed: Placed, moment: Moment, byPieces: boolean) => number} */
function opacityOf({ piece = 0 }, { current, progress }, byPieces) {
  // A name fades in as its piece is finished.
  if (!byPieces || piece < current) return 1;
  return piece === current ? 2 * progress - 1 : 0;
}

export class NamePainter {
  #placer;
  #labels;
  #isCrowded;

  /**
   * @param {Storyboard} board
   * @param {Track} track
   * @param {Canvas} canvas
   */
  constructor(board, track, canvas) {
    const { viewport: viewportOf, still, rehearse, spots, isCrowded, unit, kept } = canvas;
    this.#isCrowded = isCrowded;
    this.track = track;
    const viewport = remembering(viewportOf);
    /** @type {(marks: Mark[], view: Viewport) => import("./free-sides.js").Obstacles} */
    const marks = (all, view) => {
      const items = rehearse(view, (pen) => {
        for (const mark of all) paintMark(pen, mark);
      });
      return obstaclesIn(items, unit);
    };
    const standing = remembering((/** @type {Viewport} */ view) =>
      together(obstaclesIn(still(view), unit), marks(board.marks, view), { spots }),
    );
    const inFrame = (/** @type {number} */ frame) => {
      const isLate = frame > FOLLOWED_FRAMES && frame < track.points.length - 1;
      const isSkipped = isLate && !viewport(frame).equals(viewport(0));
      return isSkipped ? together({ spots }) : standing(viewport(frame));
    };
    this.#placer = new NamePlacer(board, track, { viewport, still: inFrame, marks, kept }, unit);
    /** @type {{view: Viewport, boxes: Box[]} | undefined} */
    let last;
    this.#labels = (/** @type {Viewport} */ view) => {
      if (!last?.view.equals(view))
        last = { view, boxes: [...textBoxes(still(view)), ...marks(board.marks, view).walls] };
      return last.boxes;
    };
  }

  /**
   * A name that would cover a label or a more important name is left out, not moved.
   * @param {Pen} pen
   * @param {number} time
   * @param {Settings} settings
   * @param {Box[]} covered What lies over the canvas now.
   */
  paint(pen, time, settings, covered) {
    const taken = [...this.#labels(pen.viewport), ...covered];
    const shown = new Set();
    for (const [placed, opacity] of this.#due(time, settings)) {
      const { text, align, beside } = placed;
      const box = boxOf(placed, pen.viewport);
      if (!isWithin(box, pen.viewport) || (beside && !shown.has(beside))) continue;
      if (taken.some((other) => overlap(box, other))) continue;
      shown.add(placed);
      taken.push(box);
      const x = { left: box[0], center: (box[0] + box[2]) / 2, right: box[2] }[align];
      const style = {
        size: SIZE,
        align,
        halo: pen.casing || this.#isCrowded || placed.clutter > CLEAR,
      };
      pen.ink(placed.color, opacity).text(text, [x, (box[1] + box[3]) / 2], style);
    }
  }

  /**
   * The names of this moment with their opacities, the most important first.
   * @type {(time: number, settings: Settings) => [Placed, number][]}
   */
  #due(time, settings) {
    const [track, placer] = [this.track, this.#placer];
    const now = momentOf(track, time, settings.pieces);
    const building = settings.shows("construction") && now.frame >= 0 && time <= endOf(track);
    /** @type {[Placed, number][]} */
    const all = building
      ? placer.step(now.frame).map((placed) => [placed, opacityOf(placed, now, settings.pieces)])
      : [];
    const pieces = all.filter(([, opacity]) => opacity > 0);
    if (!settings.shows("orbit")) return pieces;
    const last = track.points.length - 1;
    const next = Math.min(now.frame + 1, last);
    const done = now.pieces.slice(0, settings.pieces ? now.current + Number(now.progress >= 1) : 0);
    const arrived = done.some(({ to }) => to?.every((x, i) => x === track.points[next][i]));
    const isNamed = arrived || pieces.some(([placed]) => placed.isNext);
    const current = isNamed ? next : Math.min(now.reached - 1, last);
    const first = [current, 0];
    if (building && current > now.frame && !placer.isCrowded(current)) first.push(now.frame);
    const later = range(1, Math.min(current, TRAIL + 1)).filter(placer.stays);
    if (current === last && track.status === "periodic") {
      const since = track.iterations - (track.cycle?.length ?? 0);
      const frames = range(Math.max(last - MOST_IN_A_CYCLE, 0) + 1, last + 1).reverse();
      later.unshift(...frames.filter((frame) => placer.iteration(frame) > since));
    }
    /** @type {(frames: number[]) => [Placed, number][]} */
    const iterates = (frames) =>
      frames.map(placer.iterate).flatMap((placed) => (placed ? [[placed, 1]] : []));
    return [...iterates(first), ...pieces, ...iterates(later)];
  }
}

/**
 * Where an orbit's names stand.
 *
 * The storyboard says what is named. Which side of its point a name takes depends on the zoom, so
 * it is chosen here: once, in the view of the frame that the name belongs to, and whatever the
 * time. So a name never changes sides while a run is played.
 */

import { measure } from "../lib/math/typeset.js";
import { distance } from "../lib/vector.js";
import { barred, clutter, shifted, sides, together } from "./free-sides.js";
import { routeOf } from "./timeline.js";

/**
 * @import { Mark, Name, Storyboard, Track, XY } from "../types.js"
 * @import { Box, Obstacles } from "./free-sides.js"
 * @import { Viewport } from "./viewport.js"
 * @typedef {object} Placed
 * @property {string} text
 * @property {XY} at
 * @property {Box} offset Measured from its point.
 * @property {string} color
 * @property {number} clutter
 * @property {"left" | "center" | "right"} align
 * @property {number} [piece]
 * @property {boolean} [isNext] Whether it says what the next iterate is.
 * @property {Placed} [beside] The other side of its equation.
 * @typedef {Map<number, {side: number, clutter: number}>} KeptSides
 *   Those chosen for the iterates of a like orbit, by frame; the last iterate's is at -1.
 * @typedef {object} Surroundings
 * @property {KeptSides} [kept] They are used again where nothing bars them.
 * @property {(frame: number) => Viewport} viewport
 * @property {(frame: number) => Obstacles} still
 * @property {(marks: Mark[], viewport: Viewport) => Obstacles} marks
 */

export const SIZE = 18;
/** Up to this frame, an iterate that has room keeps its name once the orbit has moved on. */
export const TRAIL = 4;
/** It has room if none of so many first iterates is near it. */
const RIVALS = 30;
/** Points fewer pixels apart than this share one name. */
const CROWDED = 20;
const MOST_CLUTTER = { trail: 42, minor: 42, line: 130, point: 150, next: 300 };
/** The extra cost of a name that could have been an equation. */
const APART_FROM_ITS_ITERATE = 22;
const [AVOIDED_TRACKS, AVOIDED_FRAMES] = [8, 24];
const ORDER = ["next", "point", "line", "minor"];
const GAPS = { next: 11, point: 7, minor: 7, line: 8 };

/** @type {<K, V>(compute: (key: K) => V) => (key: K) => V} */
export function remembering(compute) {
  const known = new Map();
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key);
  };
}

/** @type {(placed: Placed, viewport: Viewport) => Box} */
export const boxOf = ({ offset, at }, viewport) => shifted(offset, viewport.toScreen(at));

/** @type {(first: number, end: number) => number[]} */
export const range = (first, end) =>
  Array.from({ length: Math.max(end - first, 0) }, (_, i) => first + i);

/** @type {(costs: number[]) => number} */
const cheapest = (costs) => costs.indexOf(Math.min(...costs));

/** @type {(text: string, rightward: boolean) => string} */
const equated = (text, rightward) => (rightward ? `$=$ ${text}` : `${text} $=$`);

export class NamePlacer {
  #track;
  #points;
  #tracks;
  #ks;
  #around;
  #unit;
  /** @type {number[] | undefined} */
  #crowd;
  /** @type {(frame: number) => Placed | null} */
  iterate = remembering((frame) => this.#iterate(frame));
  /** @type {(frame: number) => Placed[]} The names of the pieces that lead on from a frame. */
  step = remembering((frame) => this.#step(frame));
  /** @type {(frame: number) => boolean} */
  stays = remembering((frame) => this.#stays(frame));

  /**
   * @param {Storyboard} board
   * @param {Track} track
   * @param {Surroundings} around
   * @param {number} unit The scale of the lettering.
   */
  constructor(board, track, around, unit) {
    this.#track = track;
    this.#points = track.points;
    this.#tracks = [track, ...board.tracks.slice(0, AVOIDED_TRACKS).filter((t) => t !== track)];
    this.#ks = board.ks;
    this.#around = around;
    this.#unit = unit;
  }

  /** @param {number} frame */
  iteration(frame) {
    return Math.min(this.#ks[frame], this.#track.iterations);
  }

  /** @param {number} frame Whether its iterate all but lies on the one before. */
  isCrowded(frame) {
    return frame > 0 && this.#apart(frame, this.#points[frame - 1], this.#points[frame]) < CROWDED;
  }

  /** @type {(frame: number, a: XY, b: XY) => number} */
  #apart(frame, a, b) {
    return (distance(a, b) * this.#around.viewport(frame).scale) / this.#unit;
  }

  /** @type {(frame: number) => boolean} */
  #stays(frame) {
    if (frame === 0) return true;
    const others = this.#points.slice(0, RIVALS).filter((_, f) => f !== frame);
    if (others.some((at) => this.#apart(frame, this.#points[frame], at) < CROWDED)) return false;
    return (this.iterate(frame)?.clutter ?? Infinity) <= MOST_CLUTTER.trail;
  }

  /** @type {(frames: number[], viewport: Viewport) => Box[]} */
  #boxes(frames, viewport) {
    const found = frames.map(this.iterate).filter((placed) => placed !== null);
    return found.map((placed) => boxOf(placed, viewport));
  }

  /** @type {(before: number, viewport: Viewport) => Box[]} */
  #trail(before, viewport) {
    return this.#boxes(range(0, Math.min(before, TRAIL + 1)).filter(this.stays), viewport);
  }

  /** @type {(frame: number) => Placed | null} */
  #iterate(frame) {
    const [viewport, at] = [this.#around.viewport(frame), this.#points[frame]];
    if (!viewport.shows(at)) return null;
    const text = `$x_{${this.iteration(frame)}}$`;
    const offsets = this.#sides(text, GAPS.next);
    const walls = [...this.#around.still(frame).walls, ...this.#trail(frame, viewport)];
    const key = frame && frame === this.#points.length - 1 ? -1 : frame;
    let choice = this.#around.kept?.get(key);
    if (!choice || barred(shifted(offsets[choice.side], viewport.toScreen(at)), walls, viewport))
      choice = this.#freestSide(frame, offsets, walls);
    const { side, clutter } = choice;
    if (clutter === Infinity) return null;
    this.#around.kept?.set(key, choice);
    return { text, at, offset: offsets[side], color: this.#track.color, clutter, align: "center" };
  }

  /** @type {(frame: number, offsets: Box[], walls: Box[]) => {side: number, clutter: number}} */
  #freestSide(frame, offsets, walls) {
    const [viewport, at] = [this.#around.viewport(frame), this.#points[frame]];
    const onScreen = (/** @type {Box} */ box) => shifted(box, viewport.toScreen(at));
    const boxes = offsets.map(onScreen);
    let [own, more] = [[0], [0]];
    if (this.isCrowded(frame)) own = this.#crowdClutter();
    else {
      // Were every name to mind the one before, the last would depend on the whole orbit.
      if (frame % 2 || (frame > 0 && frame <= RIVALS))
        walls.push(...this.#boxes([frame - 1], viewport));
      const obstacles = this.#obstacles(frame, [frame - 1, frame], at);
      own = clutter(boxes, obstacles, this.#unit);
      const equation = this.#names(frame - 1).find(({ role }) => role === "next");
      if (equation) {
        const tails = offsets.map((offset) => onScreen(this.#tail(offset, equation.text)));
        more = clutter(tails, obstacles, this.#unit).map(
          (cost, i) => Math.min(cost + barred(tails[i], walls, viewport), 60) / 2,
        );
      }
    }
    own = own.map((cost, i) => cost + barred(boxes[i], walls, viewport));
    const side = cheapest(own.map((cost, i) => cost + (more[i] ?? 0)));
    return { side, clutter: own[side] };
  }

  /** Crowded iterates all take the side that suits them best as a whole. */
  #crowdClutter() {
    if (this.#crowd) return this.#crowd;
    const last = this.#points.length - 1;
    const frames = [1, 3, 9, 27, 81, 243].filter((f) => f < last && this.isCrowded(f));
    const offsets = this.#sides(`$x_{${this.iteration(last)}}$`, GAPS.next);
    const costs = [...frames, last].map((frame) => {
      const at = this.#points[frame];
      const boxes = offsets.map((box) => shifted(box, this.#around.viewport(frame).toScreen(at)));
      return clutter(boxes, this.#obstacles(frame, [frame - 1], at), this.#unit);
    });
    // The last is the one that stays in sight.
    this.#crowd = costs[frames.length].map(
      (cost, i) => cost + costs.reduce((sum, each) => sum + each[i], 0) / costs.length,
    );
    return this.#crowd;
  }

  /** @type {(frame: number) => Placed[]} */
  #step(frame) {
    const home = Math.min(frame + 1, this.#points.length - 1);
    const [viewport, named] = [this.#around.viewport(home), this.#points.slice(frame, frame + 2)];
    const names = this.#names(frame).filter(({ at }) => viewport.shows(at));
    if (names.every(({ at }) => this.#apart(home, at, named[0]) < CROWDED)) return [];
    const around = this.#obstacles(home, [frame], null);
    const walls = [...around.walls, ...this.#boxes([0, frame, home], viewport)];
    names.sort((a, b) => ORDER.indexOf(a.role) - ORDER.indexOf(b.role));
    /** @type {Placed[]} */
    const found = [];
    for (const { text, at, role, piece, color = "ink" } of names) {
      const isNext = role === "next";
      if (!isNext && named.some((other) => this.#apart(home, at, other) < 0.7 * CROWDED)) continue;
      const iterate = isNext ? this.iterate(home) : null;
      let offsets = this.#sides(text, GAPS[role]);
      if (iterate) offsets = [this.#tail(iterate.offset, text), ...offsets.slice(0, -1)];
      const boxes = offsets.map((box) => shifted(box, viewport.toScreen(at)));
      const spots = [...around.spots, ...this.#spots(home, [frame], at)];
      spots.push(...this.#trail(frame, viewport));
      const costs = clutter(boxes, { ...around, spots }, this.#unit).map(
        (cost, i) =>
          cost + (iterate && i ? APART_FROM_ITS_ITERATE : 0) + barred(boxes[i], walls, viewport),
      );
      const best = cheapest(costs);
      if (costs[best] > MOST_CLUTTER[role]) continue;
      const offset = offsets[best];
      /** @type {Placed} */
      let placed = {
        text,
        at,
        offset,
        color,
        clutter: costs[best],
        align: "center",
        piece,
        isNext,
      };
      if (iterate && best === 0) {
        const rightward = offset[0] > iterate.offset[0];
        const align = rightward ? "left" : "right";
        const equation = { text: equated(text, rightward), color: iterate.color, beside: iterate };
        placed = { ...placed, ...equation, align };
      }
      found.push(placed);
      walls.push(boxes[best]);
      if (role !== "line") named.push(at);
    }
    return found;
  }

  /** @type {(frame: number) => (Name & {piece: number})[]} */
  #names(frame) {
    const pieces = this.#track.steps?.[frame] ?? [];
    return pieces.flatMap(({ names = [] }, piece) => names.map((name) => ({ ...name, piece })));
  }

  /** @type {(text: string, gap: number) => Box[]} */
  #sides(text, gap) {
    // A cycle's points have rings around them.
    const least = this.#track.cycle ? 14 : 0;
    return sides(measure(text, SIZE * this.#unit), Math.max(gap, least) * this.#unit);
  }

  /** @type {(offset: Box, text: string) => Box} The rest of an equation, leading away from the point. */
  #tail([left, top, right, bottom], text) {
    const [width, height] = measure(equated(text, true), SIZE * this.#unit);
    const [gap, middle] = [4.5 * this.#unit, (top + bottom) / 2];
    const start = left + right > -1 ? right + gap : left - gap - width;
    return [start, middle - height / 2, start + width, middle + height / 2];
  }

  /** @type {(home: number, steps: number[], at: XY | null) => Obstacles} */
  #obstacles(home, steps, at) {
    const [viewport, first] = [this.#around.viewport(home), Math.max(home - AVOIDED_FRAMES, 0)];
    const routes = this.#tracks.map((track) => routeOf(track, first, home + AVOIDED_FRAMES));
    const lines = routes.map((route) => route.map((point) => viewport.toScreen(point)));
    const pieces = steps.flatMap((step) => this.#track.steps?.[step] ?? []);
    const marks = pieces.flatMap((piece) => piece.marks);
    const own = { lines, spots: at ? this.#spots(home, steps, at) : [] };
    return together(this.#around.still(home), own, this.#around.marks(marks, viewport));
  }

  /**
   * The other points nearby, which the name might be taken for.
   * @type {(home: number, steps: number[], at: XY) => Box[]}
   */
  #spots(home, steps, at) {
    const names = steps.flatMap((step) => this.#names(step)).filter(({ role }) => role !== "line");
    const iterates = this.#points.slice(Math.max(home - 1, 0), home + 2);
    const others = [...names.map((name) => name.at), ...iterates];
    const square = [-8, -8, 8, 8].map((edge) => edge * this.#unit);
    return others
      .filter((other) => this.#apart(home, other, at) > 8)
      .map((other) => shifted(square, this.#around.viewport(home).toScreen(other)));
  }
}

/** The polylines that show something in one view, and hit tests on them. */

import { MARGIN } from "./clipping.js";
import * as v from "./vector.js";

/**
 * @import { XY } from "./vector.js"
 * @typedef {{rings: XY[][], lines: XY[][], dots: XY[], solid: boolean, sites?: Sites,
 *   lattice?: Lattice, oval?: Oval}} Outline
 *   Rings are filled even-odd and lines are stroked. A solid shape has an interior, in view or not.
 * @typedef {{origin: XY, spacing: XY}} Lattice Points without end, beside the `dots`.
 * @typedef {{center: XY, radii: XY, angle: number}} Oval The ellipse that the lines are chords of.
 * @typedef {{own: XY, others: XY[], radii: number[]}} Sites Points to mark, the others with balls.
 * @typedef {{center: XY, scale: number, width: number, height: number,
 *   box: (margin?: number) => number[], shows: (point: XY, margin?: number) => boolean}} View
 */

/** In pixels, how far a chord may stray from its arc. */
const TOLERANCE = 0.1;

/** @type {(ring: XY[]) => Outline} */
export function area(ring) {
  return { rings: [ring], lines: [[...ring, ...ring.slice(0, 1)]], dots: [], solid: true };
}
/** @type {(line: XY[]) => Outline} */
export const curve = (line) => ({ rings: [], lines: [line], dots: [], solid: false });
/** @type {(at: XY) => Outline} */
export const speck = (at) => ({ rings: [], lines: [], dots: [at], solid: false });

/**
 * Only the arcs that are in view are halved, so that it is round at any zoom.
 * @type {(center: XY, radii: XY, degrees: number, view: View) => XY[]}
 */
export function ellipseRing(center, [a, b], degrees, view) {
  const [cos, sin] = v.heading(degrees * v.DEGREE);
  /** @param {number} t Written out, since 5,000 disks have half a million of these. */
  const at = (t) => {
    const along = a * Math.cos(t);
    const across = b * Math.sin(t);
    return [center[0] + (along * cos - across * sin), center[1] + (along * sin + across * cos)];
  };
  const [left, right, bottom, top] = view.box(2 * MARGIN);
  /** @type {XY[]} */
  const ring = [];
  /** @type {(from: number, to: number, p: XY, q: XY) => unknown} */
  const addArc = (from, to, p, q) => {
    const bulge = (Math.max(Math.abs(a), Math.abs(b)) * (to - from) ** 2) / 8;
    if (!(bulge * view.scale > TOLERANCE) || to - from < 1e-9) return ring.push(p);
    const beside = Math.max(Math.min(p[0], q[0]) - right, left - Math.max(p[0], q[0]));
    const above = Math.max(Math.min(p[1], q[1]) - top, bottom - Math.max(p[1], q[1]));
    if (Math.max(beside, above) > bulge) return ring.push(p);
    const middle = at((from + to) / 2);
    addArc(from, (from + to) / 2, p, middle);
    addArc((from + to) / 2, to, middle, q);
  };
  for (let eighth = 0; eighth < 8; eighth++) {
    const [from, to] = [(eighth * Math.PI) / 4, ((eighth + 1) * Math.PI) / 4];
    addArc(from, to, at(from), at(to));
  }
  return ring;
}

/** @type {(oval: Oval, solid: boolean, view: View) => Outline} */
export function ovalOutline(oval, solid, view) {
  const ring = ellipseRing(oval.center, oval.radii, oval.angle, view);
  return { rings: solid ? [ring] : [], lines: [[...ring, ring[0]]], dots: [], solid, oval };
}

/** @type {(lattice: Lattice, point: XY) => XY} */
export const nearestOfLattice = ({ origin, spacing }, point) =>
  origin.map((at, axis) => at + Math.round((point[axis] - at) / spacing[axis]) * spacing[axis]);

/** @type {(normal: XY, offset: number, point: XY) => XY} Its nearest with ⟨normal, x⟩ = offset. */
export function footOnLine(normal, offset, point) {
  const share = (offset - v.dot(normal, point)) / v.dot(normal, normal) || 0;
  return v.add(point, v.times(normal, share));
}

/** @type {(rings: XY[][], point: XY) => boolean} By the even-odd rule. */
export function encloses(rings, point) {
  let inside = false;
  for (const ring of rings) {
    ring.forEach((a, i) => {
      const b = ring[(i + 1) % ring.length];
      const straddles = a[1] > point[1] !== b[1] > point[1];
      if (straddles && v.cross(v.sub(b, a), v.sub(point, a)) > 0 === b[1] > a[1]) inside = !inside;
    });
  }
  return inside;
}

/** @type {(drawn: Pick<Outline, "lines" | "dots" | "lattice">, point: XY) => number} */
export function distanceToEdge({ lines, dots, lattice }, point) {
  if (lattice) return v.distance(nearestOfLattice(lattice, point), point);
  let least = Math.min(...dots.map((at) => v.distance(at, point)));
  for (const line of lines) {
    for (let i = 1; i < line.length; i++) {
      least = Math.min(least, v.distanceToSegment(point, line[i - 1], line[i]));
    }
  }
  return least;
}

/** @type {(drawn: Outline, point: XY, slack: number) => boolean} An oval is not judged by chords. */
export function holds(drawn, point, slack) {
  if (!drawn.oval) return encloses(drawn.rings, point) || distanceToEdge(drawn, point) <= slack;
  const { center, radii, angle } = drawn.oval;
  const [x, y] = v.turn(v.sub(point, center), v.heading(-angle * v.DEGREE));
  const beyond = (Math.hypot(x / radii[0], y / radii[1]) - 1) * Math.min(...radii);
  return (drawn.solid ? beyond : Math.abs(beyond)) <= slack;
}

/** Everything that stands still: the grid, the sets and the objective. */

import { corners } from "../lib/clipping.js";
import * as v from "../lib/vector.js";
import { outline } from "../shapes/index.js";
import { paintAnnotations } from "./paint-annotations.js";
import { paintFeasible } from "./paint-feasible.js";
import { paintGrid, paintNumbers } from "./paint-grid.js";
import { paintLabels, paintLevels } from "./paint-labels.js";
import { countLattices, lookOf, paintLattice } from "./paint-lattices.js";

/**
 * @import { Outline, Sites } from "../lib/outlines.js"
 * @import { Annotation, Figure, Objective, XY } from "../types.js"
 * @import { Steps } from "./gradual.js"
 * @import { Pen } from "./pen.js"
 * @import { Settings } from "./settings.js"
 * @import { Viewport } from "./viewport.js"
 */

const HATCH_SPACING = 9;
/** So faint a fill changes no pixel of eight bits. */
const INVISIBLE = 1 / 512;
const CROWD = 300;

/** @type {(figures: Figure[]) => boolean} Whether they are too many to paint in one frame. */
export const isCrowd = (figures) =>
  figures.reduce((count, { shapes }) => count + shapes.length, 0) > CROWD;

/**
 * Over a picture, which the pen's casing tells of, there is no grid and nothing is filled.
 * @type {(pen: Pen, figures: Figure[], objective: Objective | null, settings: Settings, annotations?: Annotation[]) => Steps}
 */
export function* stillSteps(pen, figures, objective, settings, annotations = []) {
  /** @type {Outline[][]} */
  const drawn = figures.map(() => []);
  for (const [index, { shapes }] of figures.entries()) {
    for (const shape of shapes) {
      drawn[index].push(outline(shape, pen.viewport));
      yield;
    }
  }
  const { theme } = pen.palette;
  const hatched = figures.length <= theme.hatchings.length && !pen.casing;
  if (!pen.casing) {
    // Among hatching, the lines of a grid would be taken for a set's.
    if (settings.shows("grid") && !theme.black_and_white) paintGrid(pen);
    if (settings.shows("sets") && (hatched || !theme.black_and_white))
      yield* paintFills(pen, figures, drawn);
    if (settings.shows("feasible")) paintFeasible(pen, drawn);
  }
  for (const figure of figures) paintLevels(pen, figure);
  // In black and white, a set that is not hatched is known by its dashes.
  const edge = theme.black_and_white && !hatched ? "curve" : "outline";
  if (settings.shows("sets")) yield* paintOutlines(pen, figures, drawn, edge);
  if (settings.shows("grid")) paintNumbers(pen);
  const texts = paintAnnotations(pen, settings.shows("annotations") ? annotations : []);
  if (settings.shows("sets") && settings.shows("labels")) paintLabels(pen, figures, drawn, texts);
  if (objective) paintObjective(pen, objective);
}

/** @type {(pen: Pen, figures: Figure[], drawn: Outline[][]) => Steps} */
function* paintFills(pen, figures, drawn) {
  // Many overlapping fills would add up to mud.
  const share = Math.min(1, 3.2 / figures.length);
  const { theme } = pen.palette;
  if (!theme.black_and_white && theme.fill_opacity * share < INVISIBLE) return;
  const lattices = countLattices(drawn);
  for (const [index, { role, color }] of figures.entries()) {
    for (const { rings: own, lattice } of role === "set" ? drawn[index] : []) {
      const isTint = lattice && lookOf(lattice, pen.viewport, lattices) === "tint";
      const rings = isTint ? [corners(pen.box)] : own;
      if (theme.black_and_white) pen.ink(color).hatch(rings, HATCH_SPACING / share);
      else pen.ink(color, theme.fill_opacity * share).fill(rings);
      yield;
    }
  }
}

/** @type {(pen: Pen, figures: Figure[], drawn: Outline[][], edge: string) => Steps} */
function* paintOutlines(pen, figures, drawn, edge) {
  const [isHairline, lattices] = [isCrowd(figures), countLattices(drawn)];
  const usual = figures.length > 8 ? 0.7 : 1;
  for (const [index, { role, color }] of figures.entries()) {
    for (const { lines, dots, solid, sites, lattice } of drawn[index]) {
      const stroke = role === "domain" ? role : solid ? edge : "curve";
      // A line one pixel wide is painted ten times as fast as any wider one.
      const thinning = isHairline ? 1 / pen.palette.style.strokes[stroke].width : usual;
      if (pen.casing) pen.ink("paper", 0.75).stroke(lines, "outline", 2.1 * thinning);
      if (pen.casing) pen.ink("paper").dots(dots, 7.5);
      pen.ink(color).stroke(lines, stroke, thinning);
      pen.dots(dots, 5.5);
      if (sites) paintSites(pen, sites, color);
      if (lattice && pen.casing) paintLattice(pen.ink("paper"), lattice, lattices, 1.5);
      if (lattice) paintLattice(pen.ink(color), lattice, lattices);
      yield;
    }
  }
}

/** @type {(pen: Pen, sites: Sites, color: string) => void} */
function paintSites(pen, { own, others, radii }, color) {
  for (const [j, radius] of radii.entries()) {
    if (radius <= 0) continue;
    const ball = outline({ type: "circle", center: others[j], radius }, pen.viewport);
    pen.ink(color, 0.7).stroke(ball.lines, "allowance");
  }
  pen.ink(color);
  for (const other of others) pen.marker(other, "hollow", 4);
  pen.marker(own, "disc", 6.5);
}

/**
 * The tail and tip of a linear objective's arrow: in a corner, pointing the way that f falls.
 * @type {(objective: {direction: XY}, viewport: Pick<Viewport, "toWorld" | "scale">) => XY[]}
 */
export function objectiveArrow(objective, viewport) {
  const tail = viewport.toWorld([105, 80]);
  return [tail, v.sub(tail, v.times(v.unit(objective.direction), 52 / viewport.scale))];
}

/** @type {(pen: Pen, objective: Objective) => void} */
function paintObjective(pen, objective) {
  pen.ink("alarm");
  if (objective.type === "distance") {
    pen.marker(objective.point, "hollow", 8);
    pen.dots([objective.point], 3);
    pen.text("f = 0", v.add(pen.viewport.toScreen(objective.point), [0, 20 * pen.palette.weight]));
    return;
  }
  const [tail, tip] = objectiveArrow(objective, pen.viewport);
  pen.arrow(tail, tip, "nudge");
  const below = tip[1] > tail[1] ? 14 : -14;
  pen.text("f falls", v.add(pen.viewport.toScreen(tail), [0, below * pen.palette.weight]));
}

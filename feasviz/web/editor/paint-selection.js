/** Showing what is selected, its handles, and a polygon in the making. */

import { corners } from "../lib/clipping.js";
import * as v from "../lib/vector.js";
import { innerSets, kindOf, marksOf, outline } from "../shapes/index.js";
import { textBoxOf } from "../stage/paint-annotations.js";
import { paintLattice } from "../stage/paint-lattices.js";
import { frameAround } from "./handles.js";
import { cornersAt, isAnnotation, isSet, itemAt, setsAt } from "./items.js";
import { boundsOf } from "./texts.js";

/** @import { Pen } from "../stage/pen.js" */

const MARKERS = /** @type {const} */ ({ size: "square", turn: "hollow", weight: "diamond" });
const MARKER_RADII = { size: 4, turn: 9, weight: 3.5 };
const MOST_CORNERS = 200;

const finger = globalThis.matchMedia?.("(pointer: coarse)");
/** A finger hides a handle that suits a mouse. */
const handleScale = () => (finger?.matches ? 1.8 : 1);

/** @type {(pen: Pen, box: import("../stage/paint-labels.js").TextBox) => void} */
function highlightText(pen, box) {
  if (pen.viewport.shows(box.at, 400)) pen.fill([corners(boundsOf(box, pen.viewport.scale))]);
}

/** @type {(pen: Pen, annotation: import("../types.js").Annotation) => void} */
function highlightAnnotation(pen, annotation) {
  const { text } = annotation;
  if (text) highlightText(pen, textBoxOf(annotation, pen.viewport, pen.palette.weight));
  if ("ends" in annotation) pen.stroke([annotation.ends], "outline", 4);
  else if (marksOf(annotation).length || !text) pen.dots([annotation.at], 10);
}

/** @type {(pen: Pen, item: import("./items.js").Item, opacity: number, count?: number) => void} */
function highlight(pen, item, opacity, count = 1) {
  pen.ink("accent", opacity);
  if (Array.isArray(item)) pen.dots([item], 14);
  else if (isAnnotation(item)) highlightAnnotation(pen, item);
  else if (item.type === "distance") pen.dots([item.point], 14);
  const parts = isSet(item) ? innerSets(item) : [];
  for (const { shape } of parts) {
    const { lines, dots, lattice } = outline(shape, pen.viewport);
    pen.stroke(lines, "outline", 4);
    pen.dots(dots, 12);
    if (lattice) paintLattice(pen, lattice, count * parts.length, 2.4);
  }
}

/** @type {(pen: Pen, at: import("../lib/vector.js").XY) => void} */
function paintTurnSign(pen, at) {
  const pixel = (pen.palette.weight * handleScale()) / pen.viewport.scale;
  /** @type {(radius: number, angle: number) => number[]} */
  const around = (radius, angle) => v.add(at, v.times(v.heading(angle), radius * pixel));
  pen.stroke([Array.from({ length: 10 }, (_, i) => around(4.2, 1.2 + i / 2.3))], "level", 1.5);
  pen.fill([[around(1.2, 5), around(7.2, 5), around(4.8, 6.3)]]);
}

/** @type {(pen: Pen, editor: import("./editor.js").Editor) => void} */
export function paintSelection(pen, editor) {
  const { scene, selection } = editor.workspace;
  const hovered =
    editor.hovered && !selection.includes(editor.hovered) && itemAt(scene, editor.hovered);
  if (hovered) highlight(pen, hovered, 0.14);
  if (editor.hoveredLabel) highlightText(pen.ink("accent", 0.14), editor.hoveredLabel);
  for (const path of selection) highlight(pen, itemAt(scene, path), 0.24, selection.length);

  const { shapes } = editor;
  for (const set of setsAt(scene, shapes)) {
    const lines = kindOf(set).surroundings?.(set, pen.viewport);
    if (lines) pen.ink("muted", 0.7).stroke(lines, "level");
  }
  const frame = !editor.workspace.dragging && frameAround(setsAt(scene, shapes), pen.viewport);
  if (frame) pen.ink("accent", 0.6).stroke([[...corners(frame), corners(frame)[0]]], "shadow");
  pen.ink("accent");
  const scale = handleScale();
  const vertices = shapes.length === 1 ? cornersAt(scene, shapes[0]) : [];
  if (vertices.length <= MOST_CORNERS)
    for (const at of vertices) pen.marker(at, "square", 4 * scale);
  for (const { kind, at, stem } of editor.handles) {
    if (stem) pen.stroke([[stem, at]], "level", 1.4);
    if (stem && kind === "turn") pen.dots([stem], 2.6);
    pen.marker(at, MARKERS[kind], MARKER_RADII[kind] * scale);
    if (kind === "turn") paintTurnSign(pen, at);
  }

  const { corners: clicked = [], next } = editor.placing ?? {};
  pen.stroke([next && clicked.length ? [...clicked, next] : clicked], "outline");
  for (const at of clicked) pen.marker(at, "square", (at === clicked[0] ? 6 : 4) * scale);
}

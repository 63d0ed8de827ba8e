/** Drawing in the plane's coordinates with the palette's strokes, as primitives on a canvas. */

import { clipLine, MARGIN } from "../lib/clipping.js";
import { measure } from "../lib/math/typeset.js";
import * as v from "../lib/vector.js";
import { drawPrimitive } from "./canvas.js";
import { hatchLines } from "./hatching.js";
import { markers } from "./markers.js";

/**
 * @import { Stroke, XY } from "../types.js"
 * @import { Geometry, Primitive, Region, TextStyle } from "./canvas.js"
 * @import { Palette } from "./palette.js"
 * @import { Viewport } from "./viewport.js"
 */

/** The least opacity in black and white, where anything fainter would be lost in print. */
const FAINTEST = 0.45;
/** An orbit's smaller dots stay round. */
const ITERATE_RADIUS = 3;

export class Pen {
  /** Whether lines and text are edged, to stand out over a picture. */
  casing = false;
  /** @type {Region[]} What follows is seen only where it lies in all of these. */
  clip = [];
  #color = "ink";
  #opacity = 1;
  #isOpaque;

  /**
   * Sizes the canvas to the viewport, and clears it.
   * @param {HTMLCanvasElement} canvas
   * @param {Viewport} viewport
   * @param {Palette} palette
   * @param {boolean} [isOpaque] The same for every pen on a canvas. It is quicker to put on screen.
   */
  constructor(canvas, viewport, palette, isOpaque = false) {
    const [width, height] = [viewport.width, viewport.height].map((size) =>
      Math.round(size * devicePixelRatio),
    );
    if (canvas.width !== width || canvas.height !== height)
      Object.assign(canvas, { width, height });
    const context = canvas.getContext("2d", { alpha: !isOpaque });
    this.context = /** @type {CanvasRenderingContext2D} */ (context);
    this.context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    Object.assign(this.context, { lineCap: "round", lineJoin: "round", globalAlpha: 1 });
    this.viewport = viewport;
    this.palette = palette;
    this.box = viewport.box(MARGIN);
    this.#isOpaque = isOpaque;
    this.erase(0, 0, viewport.width + 1, viewport.height + 1);
  }

  /** @type {(x: number, y: number, width: number, height: number) => void} */
  erase(x, y, width, height) {
    if (!this.#isOpaque) return this.context.clearRect(x, y, width, height);
    Object.assign(this.context, { fillStyle: this.palette.theme.paper, globalAlpha: 1 });
    this.context.fillRect(x, y, width, height);
  }

  /** @param {string} color A storyboard's name for the colour of what follows. */
  ink(color, share = 1) {
    const isFirm = this.palette.theme.black_and_white && share > 0;
    const opacity = isFirm ? v.clamp(2 * share, FAINTEST, 1) : share;
    [this.#color, this.#opacity] = [color, opacity];
    // For overlays that draw on the context themselves.
    const css = this.palette.color(color);
    Object.assign(this.context, { strokeStyle: css, fillStyle: css, globalAlpha: opacity });
    return this;
  }

  /** @param {Geometry} geometry */
  add(geometry, color = this.#color) {
    this.draw(Object.assign(geometry, { color, opacity: this.#opacity, clip: this.clip }));
  }

  /** @param {Primitive} item All that the pen paints passes here, where it can be recorded. */
  draw(item) {
    drawPrimitive(this.context, this.palette, item);
  }

  /** @param {XY[]} points Those within `spacing` pixels of the one before are left out. */
  pixels(points, spacing = 0.3) {
    /** @type {XY[]} */
    const kept = [];
    const last = points.at(-1);
    for (const point of points) {
      const pixel = this.viewport.toScreen(point);
      const before = kept[kept.length - 1];
      const isEnd = !before || point === last;
      if (isEnd || (pixel[0] - before[0]) ** 2 + (pixel[1] - before[1]) ** 2 >= spacing ** 2)
        kept.push(pixel);
    }
    return kept;
  }

  /** @type {(lines: XY[][], role: string, widthFactor?: number) => void} */
  stroke(lines, role, widthFactor = 1) {
    const { weight, style } = this.palette;
    const seen = lines.flatMap((line) => clipLine(line, this.box)).map((line) => this.pixels(line));
    const width = style.strokes[role].width * widthFactor * weight;
    const isOwn = role === "curve" || role === "orbit";
    const pattern = isOwn ? this.palette.dash(this.#color) : style.strokes[role].dash;
    const dash = pattern.map((part) => part * weight);
    if (seen.length) this.add({ kind: "lines", lines: seen, width, dash });
  }

  /** @type {(rings: XY[][], spacing: number) => void} */
  hatch(rings, spacing) {
    const { weight, style } = this.palette;
    const pixels = rings.map((ring) => this.pixels(ring));
    const lines = hatchLines(pixels, this.palette.hatching(this.#color), spacing * weight);
    const width = style.strokes.hatch.width * weight;
    if (lines.length) this.add({ kind: "lines", lines, width, dash: [] });
  }

  /** @param {XY[][]} rings Already clipped to about the view. */
  fill(rings) {
    if (rings.length) this.add({ kind: "fill", rings: rings.map((ring) => this.pixels(ring)) });
  }

  /** @type {(points: XY[], radius: number) => void} Skips those that the one before would hide. */
  dots(points, radius) {
    const size = radius * this.palette.weight;
    const seen = points.filter((point) => this.viewport.shows(point, size));
    if (!seen.length) return;
    const form = radius >= ITERATE_RADIUS ? this.#ownMarker() : "disc";
    if (form === "disc")
      this.add({ kind: "dots", centers: this.pixels(seen, size / 2), radius: size });
    else this.#markers(this.pixels(seen, size), form, radius, 1.4);
  }

  /** @type {(point: XY, form: Stroke["marker"], radius: number, width?: number) => void} */
  marker(point, form, radius, edgeWidth = 2) {
    if (!this.viewport.shows(point, MARGIN)) return;
    const own = form === "disc" ? this.#ownMarker() : form;
    const at = this.viewport.toScreen(point);
    this.#markers([at], own, own === form ? radius : 0.75 * radius, edgeWidth);
  }

  /** @returns {Stroke["marker"]} What stands for a disc in the present colour. */
  #ownMarker() {
    return this.#color.startsWith("orbit") ? this.palette.marker(this.#color) : "disc";
  }

  /** @type {(centers: XY[], form: Stroke["marker"], radius: number, width: number) => void} */
  #markers(centers, form, radius, width) {
    const { weight } = this.palette;
    const parts = markers(centers, form, radius * weight, this.#color, width * weight);
    for (const [geometry, color] of parts) this.add(geometry, color);
  }

  /** @type {(tail: XY, tip: XY, role: string) => void} It ends in a head or a dot, by its role. */
  arrow(tail, tip, role) {
    const { width, head } = this.palette.style.strokes[role];
    const full = ((6 + 2.2 * width) * this.palette.weight) / this.viewport.scale;
    const size = head ? Math.min(full, 0.6 * v.distance(tail, tip)) : 0;
    const back = v.times(v.unit(v.sub(tail, tip)), size);
    this.stroke([[tail, v.add(tip, v.times(back, 0.8))]], role);
    if (!head) this.dots([tip], 3.4);
    else if (this.viewport.shows(tip, MARGIN)) {
      const barbs = [0.42, -0.42].map((side) => v.add(tip, v.turn(back, [1, side])));
      this.add({ kind: "fill", rings: [this.pixels([tip, ...barbs], 0)] });
    }
  }

  /** @type {(text: string, style?: Partial<TextStyle>) => XY} What `text` would cover, in pixels. */
  measure(text, { size = 13, bold = false } = {}) {
    return measure(text, size * this.palette.weight, bold);
  }

  /** @type {(text: string, pixel: XY, style?: Partial<TextStyle>) => void} Its $…$ are typeset. */
  text(text, [x, y], { size = 13, align = "center", bold = false, halo = true } = {}) {
    halo ||= this.palette.theme.black_and_white;
    this.add({ kind: "text", text, x, y, size: size * this.palette.weight, align, bold, halo });
  }
}

/** The canvas: a still layer for the sets, and above it a layer for all that moves. */

import { h, setText } from "../lib/dom.js";
import { Emitter } from "../lib/emitter.js";
import { NOTHING } from "../shapes/index.js";
import { finish, GradualPicture } from "./gradual.js";
import { enableNavigation } from "./navigation.js";
import { isCrowd, stillSteps } from "./paint-figures.js";
import { NamePainter } from "./paint-names.js";
import { runSteps, startSteps } from "./paint-run.js";
import { Pen } from "./pen.js";
import { rehearse } from "./rehearsal.js";
import { captionAt, followedView } from "./timeline.js";
import { Viewport } from "./viewport.js";

/**
 * @import { Annotation, Figure, Objective, Storyboard, Track, XY } from "../types.js"
 * @import { Primitive } from "./canvas.js"
 * @import { Steps } from "./gradual.js"
 * @import { Player } from "./player.js"
 * @typedef {{figures: Figure[], objective: Objective | null, starts: XY[], annotations?: Annotation[]}} StillParts
 * @typedef {Pick<Player, "board" | "lead" | "time" | "duration" | "playing" | "settings">
 *   & {on: (event: "time", listener: () => void) => void}} Playback What is read of a player.
 * @typedef {{board: Storyboard | null, lead?: Track, time: number, pieces: boolean,
 *   edition: number}} Run What the moving layer shows under its names.
 * @typedef {{view: number[], resize: void, painted: void}} Events "view" is the user's own move.
 */

/** More orbits or starts than this may be too many to paint in one frame. */
const MANY_ORBITS = 300;
/** In a drag, names keep their sides for this long. Choosing them takes as long as painting. */
const SIDES_KEPT_MS = 300;

/**
 * @template {Playback} [P=Playback]
 * @extends {Emitter<Events>}
 */
export class Stage extends Emitter {
  /** @type {StillParts} What stands still. */
  stillParts = { figures: [], objective: null, starts: [] };
  /** @type {import("./navigation.js").Tool | null} */
  tool = null;
  /** @type {((pen: Pen) => void) | null} A picture under the sets, in place of grid and fills. */
  backdrop = null;
  /** @type {((pen: Pen) => void)[]} Painted last, every frame. */
  overlays = [];
  /** Whether a pointer is down; the camera then holds still. */
  held = false;
  /** Whether to show the whole orbit whatever the time, as while something is dragged. */
  wholeOrbit = false;
  /** Whether an overlay has the picture to itself. */
  runHidden = false;
  /** Whether the wheel is left to the page around the canvas, unless Ctrl is down. */
  wheelScrolls = false;
  /** Whether some of what is on screen is an older picture, while the right one is painted. */
  isBehind = false;
  #view;
  #size = [1, 1];
  #still = h("canvas", { "aria-hidden": "true" });
  #count = h("b");
  #text = h("span");
  #caption = h("div.fv-caption", {}, this.#count, this.#text);
  /** @type {Viewport | undefined} The viewport that the still layer shows, if it is up to date. */
  #painted;
  /** @type {Viewport | undefined} That of the last frame. */
  #lastViewport;
  /** Counts the changes to what stands still, to the palette and to the layers. */
  #edition = 0;
  /** @type {GradualPicture<{edition: number}>} */
  #manySets = new GradualPicture((canvas) => this.#stillSteps(this.#penOn(canvas)));
  /** @type {GradualPicture<Run>} */
  #manyOrbits = new GradualPicture((canvas, run) => this.#runSteps(this.#penOn(canvas), run));
  #request = 0;
  /** @type {string[] | null} The layers that the still layer was painted without. */
  #hidden = null;
  /** @type {Primitive[]} What the still layer shows, unless that is a crowd. */
  #stillItems = [];
  /** @type {{painter: NamePainter, follow: boolean} | undefined} While its places hold. */
  #names;
  /** @type {number[][]} The boxes of the caption and the buttons, which lie over the canvas. */
  #covered = [];
  /** @type {{sides: import("./place-names.js").KeptSides, until: number}} */
  #kept = { sides: new Map(), until: 0 };

  /**
   * @param {P} player
   * @param {import("./palette.js").Palette} palette
   * @param {number[]} view
   */
  constructor(player, palette, view) {
    super();
    this.player = player;
    this.settings = player.settings;
    this.palette = palette;
    this.surface = h("canvas.fv-surface", {
      tabindex: 0,
      role: "application",
      "aria-label": "Canvas",
    });
    this.element = h("div.fv-stage", {}, this.#still, this.surface, this.#caption);
    this.#view = view;
    /** The viewport on screen, which is the camera's while it follows. */
    this.viewport = this.ownViewport;
    this.redraw();
    enableNavigation(this);
    player.on("time", () => this.#onTime());
    palette.on("change", () => this.redraw(true));
    new ResizeObserver(([{ contentRect }]) => this.#resize(contentRect)).observe(this.element);
    new ResizeObserver(() => this.#measureCovered()).observe(this.#caption);
  }

  /** @param {StillParts} stillParts */
  setStillParts(stillParts) {
    this.stillParts = stillParts;
    this.redraw(true);
  }

  /** @param {number[]} view Shown whole, and widened to the canvas's shape. */
  setView(view) {
    this.#view = view;
    this.viewport = this.ownViewport;
    this.#names = undefined;
    this.redraw();
  }

  /** Whether a crowd of sets is still being painted. */
  get areSetsBehind() {
    return this.isBehind && !this.viewport.equals(this.#painted);
  }

  /** The viewport that the user chose. */
  get ownViewport() {
    return this.#holding(this.#view);
  }

  /** @param {Viewport} viewport The user's own move, which ends following. */
  moveTo(viewport) {
    this.settings.set("follow", false);
    this.setView(viewport.box());
    this.emit("view", this.#view);
  }

  /** @param {number} factor */
  zoom(factor) {
    const { center, width, height } = this.viewport;
    this.moveTo(this.viewport.pinning(center, [width / 2, height / 2], factor));
  }

  /** @param {number[]} view */
  fit(view) {
    this.moveTo(this.#holding(view));
  }

  /** @param {boolean} [stillToo] Whether the still layer has changed. */
  redraw(stillToo = false) {
    if (stillToo) [this.#painted, this.#names] = [undefined, undefined];
    if (stillToo) this.#edition++;
    this.#request ||= requestAnimationFrame(() => this.#paint());
  }

  /** @param {number[]} view */
  #holding(view) {
    return Viewport.holding(view, this.#size[0], this.#size[1]);
  }

  #onTime() {
    this.redraw(this.#hidden !== this.settings.hidden);
    this.#hidden = this.settings.hidden;
  }

  /** @param {DOMRectReadOnly} box */
  #resize({ width, height }) {
    if (!width || !height) return;
    this.#size = [width, height];
    this.setView(this.#view);
    this.#measureCovered();
    this.emit("resize");
  }

  #measureCovered() {
    const { left: x, top: y } = this.element.getBoundingClientRect();
    const wasCaptioned = Boolean(this.#covered[0]?.[3]);
    const over = [this.#caption, this.element.querySelector(".fv-view-buttons")];
    this.#covered = over.map((element) => {
      const box = element?.getBoundingClientRect();
      return box?.width ? [box.left - x, box.top - y, box.right - x, box.bottom - y] : [0, 0, 0, 0];
    });
    if (!wasCaptioned) this.#names = undefined;
    this.redraw();
  }

  #paint() {
    this.#request = 0;
    const { settings, player } = this;
    const { lead } = player;
    const board = this.runHidden ? null : player.board;
    const wanted = this.wholeOrbit ? player.duration + 1 : player.time;
    if (!this.held) {
      const followed = lead && settings.follow && followedView(lead, player.time);
      this.viewport = followed ? this.#holding(followed) : this.ownViewport;
    }
    const isMoving = !settings.follow && !this.viewport.equals(this.#lastViewport);
    this.#lastViewport = this.viewport;
    if (!this.viewport.equals(this.#painted)) this.#paintStill(isMoving);
    this.isBehind = !this.viewport.equals(this.#painted);
    const pen = this.#penOn(this.surface);
    const run = { board, lead, time: wanted, pieces: settings.pieces, edition: this.#edition };
    const shown = this.#paintRun(pen, run, isMoving);
    const { time } = shown ?? run;
    if (board && lead && shown?.lead === lead && settings.shows("names"))
      this.#namePainter(pen, board, lead).paint(pen, time, settings, this.#covered);
    for (const overlay of this.overlays) overlay(pen);

    const captioned = board && lead && settings.shows("captions");
    const [count, text] = captioned ? captionAt(board, lead, time, settings.pieces) : ["", ""];
    setText(this.#count, count);
    setText(this.#text, text);
    this.#caption.toggleAttribute("hidden", !count && !text);
    // A screen reader follows single steps; while playing it would never stop talking.
    const live = player.playing || this.held ? "off" : "polite";
    if (this.#caption.ariaLive !== live) this.#caption.ariaLive = live;
    this.element.classList.toggle("fv-behind", this.areSetsBehind);
    if (this.isBehind) this.redraw();
    this.emit("painted");
  }

  /** @param {boolean} isMoving */
  #paintStill(isMoving) {
    const pen = this.#penOn(this.#still);
    this.#stillItems = [];
    if (isCrowd(this.stillParts.figures)) {
      const isBehind = this.#manySets.paint(pen, { edition: this.#edition }, isMoving);
      this.#painted = isBehind ? undefined : this.viewport;
      return;
    }
    this.#manySets.clear();
    this.backdrop?.(pen);
    const draw = pen.draw.bind(pen);
    pen.draw = (item) => {
      this.#stillItems.push(item);
      draw(item);
    };
    finish(this.#figureSteps(pen));
    this.#painted = this.viewport;
  }

  /** @type {(pen: Pen) => Steps} */
  #stillSteps(pen) {
    this.backdrop?.(pen);
    return this.#figureSteps(pen);
  }

  /** @type {(pen: Pen, figures?: Figure[]) => Steps} */
  #figureSteps(pen, figures = this.stillParts.figures) {
    const { objective, annotations } = this.stillParts;
    return stillSteps(pen, figures, objective, this.settings, annotations);
  }

  /** @type {(pen: Pen, run: Run, isMoving: boolean) => Run | undefined} The run that is shown. */
  #paintRun(pen, run, isMoving) {
    const { figures, starts } = this.stillParts;
    if (Math.max(run.board?.tracks.length ?? 0, starts.length) > MANY_ORBITS || isCrowd(figures)) {
      if (this.#manyOrbits.paint(pen, run, isMoving)) this.isBehind = true;
      return this.#manyOrbits.done?.subject;
    }
    this.#manyOrbits.clear();
    finish(this.#runSteps(pen, run));
    return run;
  }

  /** @type {(pen: Pen, run: Run) => Steps} */
  *#runSteps(pen, { board, lead, time }) {
    const { starts } = this.stillParts;
    if (board && lead) yield* runSteps(pen, board, lead, time, this.settings);
    yield* startSteps(pen, starts, !board || board.tracks.length < 2 * starts.length);
  }

  /** @type {(pen: Pen, viewport: Viewport) => Primitive[]} Of a crowd, only the texts. */
  #standing(pen, viewport) {
    const { figures } = this.stillParts;
    if (!isCrowd(figures)) {
      if (viewport.equals(this.#painted)) return this.#stillItems;
      return rehearse(pen, viewport, (dry) => finish(this.#figureSteps(dry)));
    }
    const written = figures.filter((one) => one.levels || one.label_places?.some(Boolean));
    const bare = written.map((one) => ({ ...one, shapes: one.shapes.map(() => NOTHING) }));
    const items = rehearse(pen, viewport, (dry) => finish(this.#figureSteps(dry, bare)));
    return items.filter(({ kind }) => kind === "text");
  }

  /** @type {(pen: Pen, board: Storyboard, lead: Track) => NamePainter} */
  #namePainter(pen, board, lead) {
    const { follow } = this.settings;
    if (this.#names?.painter.track === lead && this.#names.follow === follow)
      return this.#names.painter;
    const own = this.ownViewport;
    const [caption, ...buttons] = this.#covered;
    // Captions differ in length, so names rather keep out of the whole band.
    const band = caption?.[3] ? [[0.2 * own.width, caption[1], 0.8 * own.width, caption[3]]] : [];
    const painter = new NamePainter(board, lead, {
      viewport: (frame) => {
        const followed = follow && followedView(lead, frame);
        return followed ? this.#holding(followed) : own;
      },
      still: (viewport) => this.#standing(pen, viewport),
      isCrowded: isCrowd(this.stillParts.figures),
      rehearse: (viewport, paint) => rehearse(pen, viewport, paint),
      spots: [...band, ...buttons],
      unit: this.palette.weight,
      kept: this.wholeOrbit ? this.#keptSides() : undefined,
    });
    this.#names = { painter, follow };
    return painter;
  }

  #keptSides() {
    const now = performance.now();
    if (now > this.#kept.until) this.#kept = { sides: new Map(), until: now + SIDES_KEPT_MS };
    return this.#kept.sides;
  }

  /** @param {HTMLCanvasElement} canvas */
  #penOn(canvas) {
    const pen = new Pen(canvas, this.viewport, this.palette, canvas === this.#still);
    pen.casing = Boolean(this.backdrop);
    return pen;
  }
}

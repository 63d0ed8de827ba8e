/** A canvas and its player, showing the orbit of whatever a workspace holds. */

import { Editor } from "../editor/editor.js";
import { h } from "../lib/dom.js";
import { addViewButtons, playerBar, settingButton } from "../stage/controls.js";
import { Player } from "../stage/player.js";
import { Stage } from "../stage/stage.js";
import { isTraced, StillPartsMaker } from "../state/figures.js";
import { Solver } from "../state/solver.js";

const RETRACE_MS = 120;
const EMPTY_VIEW = [-4, 4, -3, 3];

export class LiveCanvas {
  /** Whether a drag shows the construction even at the end of the run, as suits a short one. */
  keepsConstruction = false;
  #stillParts = new StillPartsMaker();
  #retrace = 0;
  /** @type {import("../types.js").Scene | undefined} The last for which the hand rested. */
  #restedAt;
  #frame = EMPTY_VIEW;
  /** Whether the scene has been edited since the board on screen was made. */
  #edited = false;

  /**
   * @param {Pick<import("../state/context.js").Context, "workspace" | "palette" | "signal">} context
   * @param {object} [options]
   * @param {boolean} [options.autoplay] If not, it waits at the start.
   * @param {boolean} [options.snap] Whether to offer snapping to the grid.
   */
  constructor({ workspace, palette, signal }, { autoplay = true, snap } = {}) {
    const { settings } = workspace;
    this.workspace = workspace;
    this.autoplay = autoplay;
    this.player = new Player(settings, signal);
    this.stage = new Stage(this.player, palette, workspace.scene.view);
    this.solver = new Solver(workspace, () => this.#needs(), signal);
    this.editor = new Editor(this.stage, workspace, signal);
    this.element = h("div.fv-live", {}, this.stage.element, playerBar(this.player));
    const extra = snap ? [settingButton(this.player, "snap", "Snap to grid", { hint: "G" })] : [];
    addViewButtons(this.stage, () => this.fit(), { extra });

    workspace.on("scene", () => this.#onEdit(), signal);
    workspace.on("opened", () => this.#begin(), signal);
    workspace.on("dragging", () => this.#onDragging(), signal);
    this.stage.on("view", (view) => this.#onView(view));
    this.solver.on("reply", (reply) => this.#onReply(reply));
    this.#begin();
    this.solver.update();
  }

  /** Before presenting: no tool, no selection, and the run waits at its start. */
  prepare = () => {
    this.workspace.select([]);
    this.editor.choose("select");
    this.player.seek(0);
  };

  /** Show all the sets and orbits. */
  fit() {
    this.stage.fit(this.#frame);
  }

  #begin() {
    this.#edited = false;
    this.stage.setView(this.workspace.scene.view);
    this.#showScene();
    this.player.restart(this.autoplay);
  }

  #showScene() {
    const { scene, settings } = this.workspace;
    this.stage.setStillParts(this.#stillParts.make(scene, settings.levels));
  }

  #onEdit() {
    this.#edited = true;
    this.#showScene();
    if (this.workspace.dragging) this.#retraceSoon();
  }

  /**
   * A dragged set carries its outline along, and a slow run shows only its beginning. Both are made
   * up for once the hand rests.
   */
  #needs() {
    const { scene, dragging } = this.workspace;
    const [isMoving, pieces_until] = [dragging && scene !== this.#restedAt, this.#piecesWanted()];
    const outlines = !isMoving || !isTraced(scene);
    return { pieces_until, outlines, hurried: isMoving && !pieces_until };
  }

  /** A player paused in mid-run keeps its construction during a drag. */
  #piecesWanted() {
    const { still, time, duration } = this.player;
    if (this.keepsConstruction) return Math.max(Math.ceil(time), 1);
    return still && time < duration ? Math.ceil(time) : 0;
  }

  #onDragging() {
    if (!this.workspace.dragging) clearTimeout(this.#retrace);
    this.stage.wholeOrbit = this.workspace.dragging && this.#piecesWanted() === 0;
    this.stage.redraw();
  }

  /** @param {number[]} view */
  #onView(view) {
    this.workspace.setView(view);
    this.#retraceSoon();
  }

  #retraceSoon() {
    clearTimeout(this.#retrace);
    if (!this.#stillParts.dependsOnView && !this.solver.reply?.unfinished) return;
    this.#retrace = setTimeout(() => {
      this.#restedAt = this.workspace.scene;
      this.solver.update();
    }, RETRACE_MS);
  }

  /** @param {import("../state/solver.js").Reply} reply */
  #onReply({ scene, board, figures = board?.figures, frame, brief, unfinished }) {
    if (unfinished && this.workspace.dragging) this.#retraceSoon();
    if (!brief) this.#frame = frame ?? EMPTY_VIEW;
    if (figures) this.#stillParts.learn(scene, figures);
    if (this.#stillParts.dependsOnView || !brief) this.#showScene();
    this.player.load(board ?? null);
    if (this.#edited && this.player.playing) this.player.skipToEnd();
    if (!brief) this.#edited = false;
  }
}

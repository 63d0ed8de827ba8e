/** Keeping Python's answer in step with a workspace. */

import { Emitter } from "../lib/emitter.js";
import { messageOf } from "../lib/text.js";
import { DragSocket } from "./drag-socket.js";
import { call } from "./transport.js";

/** @import { Scene, Solved } from "../types.js" */

/** After an answer this slow, a brief one is fetched first, and an edit cancels the full one. */
const SLOW_MS = 250;
/** A drag sends so many moves ahead of their answers, while those are not slow. */
const MOVES_AHEAD = 12;

/**
 * In place of a board it may have a `refusal`, an `error`, or, for a scene without sets, nothing.
 * @typedef {Solved & {scene: Scene, brief: boolean, error?: string}} Reply
 * @typedef {{pieces_until?: number, outlines?: boolean, hurried?: boolean}} Needs What a brief answer must have.
 */

/** @extends {Emitter<Record<"reply", Reply>>} */
export class Solver extends Emitter {
  /** @type {Reply | null} */
  reply = null;
  #slow = false;
  /** Whether the last answer of either kind was not slow. Only calls are compressed and cancelled. */
  #quick = true;
  #socket = new DragSocket();
  /** @type {Set<{controller: AbortController, began: number, brief: boolean}>} */
  #pending = new Set();
  /** The edits so far, and the last that was asked about, shown, and answered in full. */
  #edits = 0;
  #asked = 0;
  #shown = 0;
  #answered = 0;

  /**
   * @param {import("./workspace.js").Workspace} workspace
   * @param {() => Needs} needs
   * @param {AbortSignal} signal
   */
  constructor(workspace, needs, signal) {
    super();
    this.workspace = workspace;
    this.needs = needs;
    this.signal = signal;
    workspace.on("scene", () => this.update(), signal);
    workspace.on(
      "dragging",
      () => (workspace.dragging ? this.#socket.open() : this.update()),
      signal,
    );
    workspace.on("opened", () => this.update(true), signal);
    workspace.settings.on("change", (name) => name === "levels" && this.update(), signal);
    signal.addEventListener("abort", () => {
      for (const { controller } of this.#pending) controller.abort();
      this.#socket.close();
    });
  }

  /** Whether `reply` is the full answer to the scene as it is now. */
  get settled() {
    return this.#answered === this.#edits && this.reply !== null;
  }

  /** @param {boolean} [afresh] Whether the answers on their way are of no use at all. */
  update(afresh = false) {
    this.#edits += 1;
    for (const { controller, began, brief } of this.#pending) {
      const overdue = !brief && performance.now() - began > SLOW_MS;
      this.#slow ||= overdue;
      if (afresh || overdue) controller.abort();
    }
    this.#askIfDue();
  }

  get #usesSocket() {
    return this.workspace.dragging && this.#quick && this.#socket.isOpen;
  }

  #askIfDue() {
    const { dragging } = this.workspace;
    if (this.signal.aborted || this.#pending.size >= (this.#usesSocket ? MOVES_AHEAD : 1)) return;
    if ((dragging || this.#slow) && this.#asked < this.#edits) this.#ask(true);
    else if (!dragging && this.#answered < this.#edits) this.#ask(false);
  }

  /** @param {boolean} brief */
  async #ask(brief) {
    const [edits, { scene }] = [this.#edits, this.workspace];
    const pending = { controller: new AbortController(), began: performance.now(), brief };
    const { signal } = pending.controller;
    this.#asked = edits;
    this.#pending.add(pending);
    /** @type {Partial<Reply> | undefined} */
    let reply = {};
    try {
      const request = this.#request(brief);
      if (scene.sets.length)
        reply = await (this.#usesSocket
          ? this.#socket.solve(request, signal)
          : call("solve", request, signal));
    } catch (error) {
      reply = { error: messageOf(error) };
    }
    this.#pending.delete(pending);
    // After this answer has been shown, even if showing it fails.
    queueMicrotask(() => this.#askIfDue());
    // A later call may have overtaken this one.
    if (!reply || signal.aborted || edits < this.#shown) return;
    const took = performance.now() - pending.began;
    this.#quick = took <= SLOW_MS;
    if (!brief) [this.#slow, this.#answered] = [!this.#quick, edits];
    this.#shown = edits;
    this.reply = { ...reply, scene, brief };
    this.emit("reply", this.reply);
  }

  /** @param {boolean} brief */
  #request(brief) {
    const { scene, settings } = this.workspace;
    const levels_of =
      Number.isInteger(settings.levels) && settings.levels >= 0 ? settings.levels : null;
    return { scene, brief, levels_of, ...(brief ? this.needs() : {}) };
  }
}

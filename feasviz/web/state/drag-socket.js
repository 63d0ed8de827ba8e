/** Asking for a drag's orbits over a WebSocket: the browser's half of ui/drag_socket.py. */

import { call, Refusal, route } from "./transport.js";

/**
 * @import { Calls, Solved } from "../types.js"
 * @typedef {Calls["solve"]["request"]} Request
 * @typedef {(reply: string | null | undefined) => void} Settle Null if lost, undefined if passed over.
 */

/** As in ui/drag_socket.py. */
const MOST_CHARACTERS = 2 ** 16;
/** A connection can die without a word, as when a laptop changes networks. */
const PATIENCE_MS = 3000;

export class DragSocket {
  /** @type {WebSocket | undefined} */
  #socket;
  #sent = 0;
  /** @type {Map<number, Settle>} */
  #waiting = new Map();
  #watchdog = 0;

  get isOpen() {
    return this.#socket?.readyState === 1;
  }

  /** Where no socket can be had, `solve` makes ordinary calls. */
  open() {
    if (this.#socket) return;
    const socket = new WebSocket(route("drag").href.replace(/^http/, "ws"));
    socket.onmessage = ({ data }) => this.#receive(data);
    socket.onclose = () => this.close();
    [this.#socket, this.#sent] = [socket, 0];
  }

  close() {
    if (!this.#socket) return;
    Object.assign(this.#socket, { onmessage: null, onclose: null }).close();
    this.#socket = undefined;
    this.#settleUpTo(this.#sent, null);
  }

  /**
   * @param {Request} request
   * @param {AbortSignal} signal
   * @returns {Promise<Solved | undefined>} Undefined if it was cancelled, or passed over for a later one.
   */
  async solve(request, signal) {
    const text = JSON.stringify(request);
    if (text.length > MOST_CHARACTERS) this.close();
    const line = this.isOpen ? await this.#send(text) : null;
    if (line === null) return call("solve", request, signal);
    const reply = line && JSON.parse(line);
    if (reply?.error) throw new Refusal(reply);
    return reply;
  }

  /** @type {(text: string) => Promise<string | null | undefined>} */
  #send(text) {
    this.#socket?.send(text);
    this.#watchdog ||= setTimeout(() => this.close(), PATIENCE_MS);
    return new Promise((settle) => this.#waiting.set(++this.#sent, settle));
  }

  /** @param {string} message */
  #receive(message) {
    const gap = message.indexOf(" ");
    this.#settleUpTo(Number(message.slice(0, gap)), message.slice(gap + 1));
  }

  /** @type {(last: number, reply: string | null) => void} */
  #settleUpTo(last, reply) {
    for (const [number, settle] of this.#waiting) {
      if (number > last) break;
      this.#waiting.delete(number);
      settle(number === last ? reply : undefined);
    }
    clearTimeout(this.#watchdog);
    this.#watchdog = this.#waiting.size && setTimeout(() => this.close(), PATIENCE_MS);
  }
}

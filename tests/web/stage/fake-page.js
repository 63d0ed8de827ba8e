/** As much of a browser as a stage and a player need, with a clock that the test turns. */

const nothing = () => {};
const context = new Proxy(
  {},
  { get: (_, name) => (name === "measureText" ? () => ({}) : nothing) },
);
const requests = new Map();
let [now, lastRequest] = [0, 0];

export const page = { size: [900, 576], reducedMotion: false };

/** Paint this many frames, at 50 a second. */
export function runFrames(count = 1, milliseconds = 20) {
  for (let frame = 0; frame < count; frame++) {
    now += milliseconds;
    for (const [id, callback] of [...requests]) if (requests.delete(id)) callback();
  }
}

function createElement() {
  return {
    children: [],
    textContent: "",
    classList: { add: nothing, toggle: nothing },
    setAttribute: nothing,
    toggleAttribute: nothing,
    addEventListener: nothing,
    querySelector: nothing,
    getBoundingClientRect: () => ({ left: 0, top: 0, width: 0 }),
    getContext: () => context,
    replaceChildren(...children) {
      this.children = children;
    },
  };
}

Object.assign(globalThis, {
  devicePixelRatio: 1,
  performance: { now: () => now },
  document: { createElement },
  matchMedia: () => ({ matches: page.reducedMotion }),
  requestAnimationFrame(callback) {
    requests.set(++lastRequest, callback);
    return lastRequest;
  },
  cancelAnimationFrame: (id) => requests.delete(id),
  ResizeObserver: class {
    constructor(listener) {
      const [width, height] = page.size;
      this.observe = () => listener([{ contentRect: { width, height } }]);
    }
  },
});

/**
 * Notes each frame that a live canvas paints, for benchmarks/studio.py.
 * @param {any} live
 * @returns {{time: number, movedAt?: number, behind: number, delay: number | null, unfinished: boolean, iterations: number}[]} `behind` is
 * how many pixels the first set's centre is from the pointer. A frame with a new orbit has the
 * `delay` since the pointer move which that orbit answers.
 */
export function record({ stage, workspace, solver, player }) {
  // A page has one recording at a time.
  window.recording?.abort();
  window.recording = new AbortController();
  const { signal } = window.recording;
  const frames = [];
  const causes = new WeakMap();
  let move;
  let shown = solver.reply.scene;
  const onMove = (event) => {
    move = { time: event.timeStamp, x: event.offsetX, y: event.offsetY };
  };
  // One move comes as both, with the same time.
  for (const type of ["pointerrawupdate", "pointermove"])
    addEventListener(type, onMove, { capture: true, signal });
  workspace.on("scene", () => move && causes.set(workspace.scene, move.time), signal);
  stage.on(
    "painted",
    () => {
      const time = performance.now();
      // The second name lets benchmarks/against.py measure the first release.
      const { figures } = stage.stillParts ?? stage.scenery;
      const [x, y] = stage.viewport.toScreen(figures[0].shapes[0].center ?? [0, 0]);
      const { scene, unfinished = false } = solver.reply;
      const delay = scene === shown || !causes.has(scene) ? null : time - causes.get(scene);
      const behind = move ? Math.hypot(x - move.x, y - move.y) : 0;
      frames.push({
        time,
        movedAt: move?.time,
        behind,
        delay,
        unfinished,
        iterations: player.lead?.iterations,
      });
      shown = scene;
    },
    signal,
  );
  return frames;
}

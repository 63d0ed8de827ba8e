/** The line that says whether the sets meet, and its marks on the canvas; see drawing/proof.py. */

import { h, setText } from "../lib/dom.js";
import { paintMark } from "../stage/paint-marks.js";

/** @import { Scene, Verdict } from "../types.js" */

/** A piece of the intersection that reaches no further on screen gets a marker. */
const SMALL_PIXELS = 5;

/** @type {(a: Scene, b: Scene) => boolean} */
const sameSets = (a, b) =>
  a.sets === b.sets && a.domain === b.domain && a.objective === b.objective;

/** @param {import("./live-canvas.js").LiveCanvas} live */
export function feasibilityLine({ solver, stage, workspace }) {
  /** @type {{verdict: Verdict, scene: Scene} | undefined} */
  let known;
  let explaining = false;
  let { drawing } = workspace;
  const text = h("span", { role: "status" });
  const why = h("button.fv-why", { type: "button", onclick: toggle });
  const caption = h("div.fv-proof-caption");
  const element = h("div.fv-feasibility", { hidden: true }, h("div", {}, text, " ", why), caption);
  const current = () => (known && sameSets(known.scene, workspace.scene) ? known.verdict : null);

  function toggle() {
    explaining = !explaining;
    const { top, bottom } = stage.element.getBoundingClientRect();
    if (explaining && (top < 0 || bottom > innerHeight))
      stage.element.scrollIntoView({ block: "nearest" });
    update();
  }

  function update() {
    const verdict = known?.verdict;
    explaining &&= verdict?.verdict === "empty" && drawing === workspace.drawing;
    drawing = workspace.drawing;
    // Unlike a write to `hidden`, this leaves the styles alone in each frame of a drag.
    element.toggleAttribute("hidden", !verdict);
    element.classList.toggle("fv-outdated", !current());
    setText(text, verdict?.text ?? "");
    setText(caption, verdict?.caption ?? "");
    setText(why, explaining ? "Hide why" : "Show why");
    why.toggleAttribute("hidden", verdict?.verdict !== "empty");
    caption.toggleAttribute("hidden", !explaining);
    stage.runHidden = explaining && Boolean(current());
    stage.redraw();
  }

  solver.on("reply", ({ brief, feasibility, scene }) => {
    if (!brief) known = feasibility && { verdict: feasibility, scene };
    update();
  });
  stage.overlays.unshift((pen) => {
    const { proof = [], spots = [] } = current() ?? {};
    const small = spots.filter(({ reach }) => reach * pen.viewport.scale < SMALL_PIXELS);
    const markers = stage.settings.shows("feasible") ? small.flatMap(({ marks }) => marks) : [];
    for (const mark of stage.runHidden ? proof : markers) paintMark(pen, mark);
  });
  return element;
}

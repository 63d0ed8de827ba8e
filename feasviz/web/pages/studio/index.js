/** The Studio: draw sets, pick a method, watch it run. */

import { editButtons, editorKeys, toolButtons } from "../../editor/toolbar.js";
import { h, iconButton } from "../../lib/dom.js";
import { toast } from "../../lib/overlays.js";
import { exportButton, offerCurves } from "../../panels/export/button.js";
import { LiveCanvas } from "../../panels/live-canvas.js";
import { methodPanel } from "../../panels/method-panel.js";
import { Presenter } from "../../panels/presenter.js";
import { fileButtons, linkButton, openScene, saveScene } from "../../panels/share.js";
import { teachMenu } from "../../panels/teach-menu.js";
import { offerVarying } from "../../panels/varying/button.js";
import { iconOf } from "../../shapes/index.js";
import { Chart } from "../../stage/chart.js";
import { playerKeys } from "../../stage/keys.js";
import { loadPlotly } from "../../state/assets.js";
import { openHelp } from "./help.js";
import { resultsPanel } from "./results.js";
import { scenePanel } from "./scene-panel.js";

/** @import { Context } from "../../state/context.js" */

export const styles = ["panels/recent", "pages/studio/studio", "panels/feasibility"];

/**
 * @param {Context} context
 * @param {import("../../editor/editor.js").Editor} editor
 * @returns {HTMLElement} What an empty canvas says.
 */
function invitation({ workspace, signal, go }, editor) {
  const buttons = [
    iconButton(iconOf("disk"), "Draw a disk", () => editor.choose("disk"), { text: true }),
    iconButton("open", "Open the gallery", () => go("gallery"), { text: true }),
  ];
  for (const button of buttons) button.classList.add("fv-outlined");
  const element = h(
    "div.fv-empty",
    {},
    h("b", {}, "Draw two sets"),
    "Pick a tool above and drag here. The orbit sets out from the diamond at once, and looks for a point that lies in all of your sets.",
    h("div.fv-row", {}, buttons),
  );
  const update = () => {
    element.toggleAttribute("hidden", workspace.scene.sets.length > 0 || editor.tool !== "select");
  };
  workspace.on("scene", update, signal);
  editor.on("tool", update);
  update();
  return element;
}

/** @param {Context} context */
function acceptDroppedScenes(context) {
  const { root } = context;
  /** @param {DragEvent} event */
  const hasFile = (event) => event.dataTransfer?.types.includes("Files");
  root.addEventListener("dragover", (event) => hasFile(event) && event.preventDefault());
  root.addEventListener("drop", (event) => {
    if (!event.dataTransfer || !hasFile(event)) return;
    event.preventDefault();
    openScene(context, event.dataTransfer.files[0]);
  });
}

/** @param {Context<{handover: import("../../state/address.js").Handover | null}>} context */
export default function (context) {
  const { root, options, catalogue, address, palette, signal } = context;
  address.receive(options.handover);
  const live = new LiveCanvas(context, { snap: true });
  const { stage, player, editor, solver } = live;
  const chart = new Chart(player, palette, catalogue.curves, loadPlotly());
  offerCurves(context, chart);
  const presenter = new Presenter(context, live);
  const sharing = [
    ...fileButtons(context),
    linkButton(context),
    exportButton(context, () => ({ kind: "orbit", stage })),
    teachMenu(context, { page: "studio", player }),
    presenter.button,
    iconButton("help", "Help", () => openHelp(root), { hint: "gestures and keys (?)" }),
  ];
  stage.element.append(invitation(context, editor));
  root.append(
    live.element,
    h(
      "div.fv-bar",
      {},
      toolButtons(editor, catalogue),
      editButtons(editor, signal),
      h("div", { role: "group", "aria-label": "File" }, sharing),
    ),
    scenePanel({ ...context, editor }),
    h("div.fv-side", {}, methodPanel(context, solver), resultsPanel(live, chart)),
  );

  editor.on("impossible", (reason) => toast(root, reason));
  editor.on("placed", () => {
    const input = root.querySelector(".fv-selected .fv-expression");
    if (input instanceof HTMLInputElement) input.select();
  });
  acceptDroppedScenes(context);
  offerVarying(context);
  presenter.start(
    playerKeys(stage, () => live.fit()),
    { ...editorKeys(editor), "Ctrl+s": () => saveScene(context), "?": () => openHelp(root) },
  );
  return Object.assign(live, { chart });
}

/** Where the scene is outside the method's theory, how the run ended, and its curves. */

import { fill, findAll, h } from "../../lib/dom.js";
import { icon } from "../../lib/icons.js";
import { short } from "../../lib/text.js";
import { feasibilityLine } from "../../panels/feasibility.js";
import { note } from "../../panels/notes.js";

/** @import { Storyboard, Track } from "../../types.js" */

/** @type {(text: string) => string} */
const sentence = (text) => `${text}${text.endsWith(".") ? "" : "."}`;

/**
 * The objective's value at the end, beside that without superiorization.
 * @type {(board: Storyboard, lead: Track) => string | null}
 */
function objectiveValues(board, lead) {
  /** @param {Track} [track] */
  const last = (track) => track?.curves?.objective?.[0].at(-1);
  const plain = last(board.tracks.find(({ role }) => role === "plain"));
  const value = last(lead);
  if (value == null) return null;
  const beside = plain != null && lead === board.tracks[0];
  return `f = ${short(value)} at the end${beside ? `; without nudges, ${short(plain)}` : ""}.`;
}

/**
 * A choice of the orbit that captions, camera and curves follow.
 * @param {import("../../stage/player.js").Player} player
 */
function leadPicker(player) {
  const choices = (player.board?.tracks ?? []).flatMap((track, value) => {
    const text = `${track.label}: ${track.outcome[0].toLowerCase()}${track.outcome.slice(1)}`;
    return track.curves ? [h("option", { value, selected: track === player.lead }, text)] : [];
  });
  const onchange = () => player.chooseLead(Number(select.value));
  const select = h("select", { "aria-label": "Orbit to follow", onchange }, choices);
  const swatch = h("i.fv-swatch");
  return choices.length > 1 && h("div.fv-row.fv-lead", {}, swatch, select);
}

/**
 * @param {import("../../panels/live-canvas.js").LiveCanvas} live
 * @param {import("../../stage/chart.js").Chart} chart
 */
export function resultsPanel(live, chart) {
  const { player, solver, stage } = live;
  const outcome = h("div.fv-stack", { role: "status" });
  const detail = h("div.fv-stack");
  // Here they are always in view, and never move a slider from under the pointer.
  const warnings = h("div.fv-stack.fv-warnings", { role: "status" });
  let warned = "";
  solver.on("reply", ({ brief, cautions = [] }) => {
    if (brief || warned === cautions.join("")) return;
    warned = cautions.join("");
    fill(
      warnings,
      cautions.map((text) => note("warning", text)),
    );
  });
  const update = () => {
    const { board, lead } = player;
    const { error, refusal, brief, unfinished } = solver.reply ?? {};
    chart.element.hidden = solver.reply !== null && !solver.reply.board;
    detail.classList.toggle("fv-outdated", Boolean(brief));
    if (!board || !lead) {
      const reason = refusal ? `This cannot run: ${refusal}` : error;
      fill(outcome, reason && note("error", sentence(reason)));
      fill(detail);
      return;
    }
    const feasible = board.tracks.some(({ status }) => status === "feasible");
    const sign = !unfinished && icon(feasible ? "check" : "warning");
    if (outcome.textContent !== board.outcome) {
      fill(outcome, h("div.fv-row.fv-outcome", { "data-feasible": feasible }, sign, board.outcome));
    }
    if (brief) return;
    const hadFocus = detail.contains(document.activeElement);
    const { cautions = [], feasibility } = solver.reply ?? {};
    const saidAbove = [...cautions, feasibility?.text];
    const news = lead.diagnosis?.filter((passage) => !saidAbove.includes(passage)) ?? [];
    const words = [...news, objectiveValues(board, lead)].filter(Boolean).join(" ");
    fill(detail, leadPicker(player), words && h("div.fv-diagnosis", {}, words));
    findAll(detail, ".fv-swatch")[0]?.style.setProperty(
      "background",
      stage.palette.color(lead.color),
    );
    if (hadFocus) detail.querySelector("select")?.focus();
  };
  player.on("board", update);
  stage.palette.on("change", update);
  return h(
    "section.fv-panel.fv-results",
    { "aria-label": "Outcome" },
    warnings,
    outcome,
    feasibilityLine(live),
    detail,
    chart.element,
  );
}

/** Everything that moves: orbits, shadows and constructions. */

import { clamp } from "../lib/vector.js";
import { paintMark } from "./paint-marks.js";
import { endOf, momentOf } from "./timeline.js";

/**
 * @import { Storyboard, Track, XY } from "../types.js"
 * @import { Steps } from "./gradual.js"
 * @import { Pen } from "./pen.js"
 * @import { Settings } from "./settings.js"
 * @import { Moment } from "./timeline.js"
 * @typedef {{track: Track, moment: Moment, opacity: number}} TrackState
 * @typedef {{line: XY[], reach: number[]}} Route All of it, and how many points each frame takes.
 */

const FEW_TRACKS = 24;
/** Of an orbit's width: just under a pixel, which is painted many times as fast as a wider line. */
const HAIRLINE = 0.45;
const DISCARDED_OPACITY = 0.16;
/** One path of many more dots is slow to fill. */
const DOTS_AT_ONCE = 200;

/** @type {WeakMap<Track, Route>} */
const routes = new WeakMap();

/** @type {(track: Track) => Route} */
function wholeRoute(track) {
  const known = routes.get(track);
  if (known) return known;
  /** @type {XY[]} */
  const line = [];
  const reach = track.points.map((at, frame) => line.push(...(track.via[frame - 1] ?? []), at));
  routes.set(track, { line, reach });
  return { line, reach };
}

/** @type {(pen: Pen, moment: Moment, byPieces: boolean) => Steps} */
function* paintConstruction(pen, { pieces, current, progress }, byPieces) {
  for (const [index, { marks }] of (byPieces ? pieces.slice(0, current + 1) : pieces).entries()) {
    for (const mark of marks) {
      if (byPieces && index === current) paintMark(pen, mark, 1, progress);
      // In a whole iteration the orbit itself shows the plain moves.
      else if (byPieces || mark.role !== "move") paintMark(pen, mark, byPieces ? 0.6 : 0.85);
    }
    yield;
  }
}

/** @type {(pen: Pen, state: TrackState, joined: boolean) => void} */
function paintShadow(pen, { track: { shadows, color }, moment, opacity }, joined) {
  if (!shadows) return;
  const arrived = shadows.slice(0, moment.reached);
  pen.ink(color, 0.7 * opacity);
  if (joined) pen.stroke([arrived], "shadow");
  pen.dots(arrived, 1.8);
  pen.ink(color, opacity).marker(arrived[arrived.length - 1], "square", 4);
}

/** @type {(pen: Pen, state: TrackState) => void} */
function paintCycle(pen, { track: { cycle = [], points, color }, moment }) {
  if (moment.reached < points.length) return;
  const { marker, radius, width } = pen.palette.style.strokes.cycle;
  pen.ink(color);
  for (const at of cycle) pen.marker(at, marker, radius, width);
  pen.dots(cycle, 3.3);
}

/** @type {(count: number) => number} Thousands of orbits would otherwise hide the sets. */
const faintness = (count) => (count <= FEW_TRACKS ? 1 : clamp(100 / count, 0.02, 0.5));

/** @type {(pen: Pen, state: TrackState, ahead: boolean, count: number) => void} */
function paintIterates(pen, { track: { points, color }, moment, opacity }, ahead, count) {
  const few = count <= FEW_TRACKS;
  if (ahead && few) pen.ink(color, 0.24 * opacity).dots(points.slice(moment.reached), 2.4);
  const arrived = points.slice(1, moment.reached);
  if (pen.casing) pen.ink("paper", 0.85 * opacity).dots(arrived, 4.6);
  pen.ink(color, opacity * faintness(count)).dots(arrived, few ? 3.3 : 1.6);
}

/** @type {(pen: Pen, state: TrackState, ahead: boolean, count: number) => void} */
function paintOrbit(pen, { track, moment: { frame, reached, route }, opacity }, ahead, count) {
  const few = count <= FEW_TRACKS;
  const { line, reach } = wholeRoute(track);
  const past = [...line.slice(0, reach[frame] ?? 0), ...route];
  if (ahead && few && reached < track.points.length) {
    pen.ink(track.color, 0.24 * opacity).stroke([line], track.role, 0.7);
  }
  if (pen.casing) pen.ink("paper", 0.85 * opacity).stroke([past], "orbit", 2.2);
  pen.ink(track.color, opacity * faintness(count)).stroke([past], track.role, few ? 1 : HAIRLINE);
  if (few) pen.dots(track.points.slice(1, reached), 3.3);
}

/**
 * The board's tracks, with the construction of the lead.
 * @type {(pen: Pen, board: Storyboard, lead: Track, time: number, settings: Settings) => Steps}
 */
export function* runSteps(pen, { tracks, marks }, lead, time, settings) {
  const states = tracks.map((track) => {
    const fading = track.status === "discarded" ? clamp(time - endOf(track), 0, 1) : 0;
    const opacity = 1 - fading * (1 - DISCARDED_OPACITY);
    return { track, opacity, moment: momentOf(track, time, settings.pieces) };
  });
  const ahead = settings.shows("ahead") && (!settings.pieces || time === 0);
  const joined = settings.shows("joins");
  const paintTrack = joined ? paintOrbit : paintIterates;
  for (const state of states) {
    if (settings.shows("orbit")) {
      paintTrack(pen, state, ahead, tracks.length);
      if (tracks.length <= FEW_TRACKS) paintCycle(pen, state);
    }
    if (settings.shows("shadow")) paintShadow(pen, state, joined);
    yield;
  }
  if (settings.shows("construction")) {
    const moment = momentOf(lead, time, settings.pieces);
    if (time <= endOf(lead)) yield* paintConstruction(pen, moment, settings.pieces);
    for (const mark of marks) paintMark(pen, mark);
  }
  for (const { track, moment, opacity } of states) {
    const at = moment.route[moment.route.length - 1];
    pen.ink(track.color, opacity);
    if (tracks.length > FEW_TRACKS) pen.dots([at], 2.4);
    else {
      if (settings.shows("orbit")) pen.marker(track.points[0], "hollow", 4);
      pen.marker(at, "disc", track === lead ? 7 : 5.5);
    }
    yield;
  }
}

/** @type {(pen: Pen, starts: XY[], colored: boolean) => Steps} `colored` like their orbits. */
export function* startSteps(pen, starts, colored) {
  if (starts.length > FEW_TRACKS) {
    for (let first = 0; first < starts.length; first += DOTS_AT_ONCE) {
      pen.ink("muted").dots(starts.slice(first, first + DOTS_AT_ONCE), 2);
      yield;
    }
    return;
  }
  for (const [index, start] of starts.entries()) {
    pen.ink(colored ? `orbit:${index}` : "ink").marker(start, "diamond", 6.5);
    pen.dots([start], 2.4);
  }
}

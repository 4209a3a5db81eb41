// The heat map: moving it, zooming it, and pointing at its cells.

import { byId } from "./dom.js";
import { annotate, paint, short } from "./paint.js";
import type { HeatMap, Pair } from "./protocol.js";
import { reportIn, Solver } from "./solver.js";

/** The cells along a side, at each step of the zoom. */
const SIDES = [8, 12, 16, 24, 36, 54, 80, 120, 180];
/** A press that moves further than this many pixels is a drag, and no click. */
const CLICK_PIXELS = 4;

const canvas = byId("map", HTMLCanvasElement);
const shown = byId("function", HTMLSelectElement);
const corner = [byId("from-0", HTMLInputElement), byId("from-1", HTMLInputElement)] as const;
const readout = byId("cell", HTMLElement);
const problem = byId("map-problem", HTMLElement);
const solver = new Solver();

let line = "";
let zoom = innerWidth < 600 ? 2 : 3;
let map: HeatMap | undefined;
let cursor: Pair<number> = [0, 0];
/** The corner that a drag has reached while the last window was still being computed. */
let waiting: Pair<string> | undefined;
let onPick: (line: string) => void = () => {};

/** Shows the map around a line's position. `pick` gets the line of a cell that is clicked. */
export function see(newLine: string, pick: (line: string) => void): void {
  [line, onPick, map, waiting] = [newLine, pick, undefined, undefined];
  byId("picture", HTMLElement).hidden = true;
  load();
}

function load(from?: Pair<string>): void {
  const side = SIDES[zoom] ?? 1;
  problem.textContent = "";
  solver.ask("map", { line, function: shown.value, from, size: [side, side] }).then(show, reportIn(problem));
}

function show(computed: HeatMap): void {
  map = computed;
  byId("picture", HTMLElement).hidden = false;
  [corner[0].value, corner[1].value] = map.from;
  annotate(map);
  paint(canvas, map);
  if (document.activeElement === canvas) pointAt(cursor);
  if (waiting) load(waiting);
  waiting = undefined;
}

/** The piles at some cells' distance from a corner. None is below 0. */
function shifted(from: Pair<string>, [right, up]: Pair<number>): Pair<string> {
  const add = (pile: string, cells: number): string => {
    const sum = BigInt(pile) + BigInt(Math.round(cells));
    return String(sum < 0n ? 0n : sum);
  };
  return [add(from[0], right), add(from[1], up)];
}

function moveTo(from: Pair<string>): void {
  if (solver.isBusy) waiting = from;
  else if (from.join() !== map?.from.join()) load(from);
}

/** Zooms about the middle, but keeps a map that begins at the least piles there. */
function zoomBy(steps: number): void {
  const side = SIDES[zoom + steps];
  if (!map || !side) return;
  const { from, size } = map;
  const margin = (pile: string): number => (BigInt(pile) > 1n ? (size[0] - side) / 2 : 0);
  zoom += steps;
  load(shifted(from, [margin(from[0]), margin(from[1])]));
}

function pointAt(cell: Pair<number>): void {
  if (!map) return;
  const side = map.size[0];
  const within = (offset: number): number => Math.min(Math.max(Math.floor(offset), 0), side - 1);
  cursor = [within(cell[0]), within(cell[1])];
  const [piles, value] = [shifted(map.from, cursor), map.values[cursor[0] * side + cursor[1]]];
  readout.textContent = `(${piles.map(short).join(", ")}): ${shown.selectedOptions[0]?.text} ${short(value ?? "")}`;
  paint(canvas, map, cursor);
}

function pick(): void {
  if (map) onPick(`${map.lineAround[0]} ${shifted(map.from, cursor).join(" ")}${map.lineAround[1]}`);
}

let press: { x: number; y: number; from: Pair<string>; isDrag: boolean } | undefined;

function follow(event: PointerEvent): void {
  if (!map) return;
  const box = canvas.getBoundingClientRect();
  const cells = map.size[0] / box.width;
  if (press) press.isDrag ||= Math.hypot(event.x - press.x, event.y - press.y) > CLICK_PIXELS;
  if (press?.isDrag) moveTo(shifted(press.from, [(press.x - event.x) * cells, (event.y - press.y) * cells]));
  else pointAt([(event.x - box.left) * cells, (box.bottom - event.y) * cells]);
}

canvas.onpointermove = follow;
canvas.onpointerdown = (event) => {
  if (map) press = { x: event.x, y: event.y, from: map.from, isDrag: false };
  canvas.setPointerCapture(event.pointerId);
  follow(event);
};
canvas.onpointerup = () => {
  if (press && !press.isDrag) pick();
  press = undefined;
};
canvas.onpointercancel = () => (press = undefined);
canvas.onwheel = (event) => {
  event.preventDefault();
  if (!solver.isBusy) zoomBy(Math.sign(event.deltaY));
};
canvas.onfocus = () => pointAt(cursor);
canvas.onkeydown = (event) => {
  const steps: Record<string, Pair<number>> = {
    ArrowLeft: [-1, 0],
    ArrowRight: [1, 0],
    ArrowDown: [0, -1],
    ArrowUp: [0, 1],
  };
  const [step, zoomStep] = [steps[event.key], { "+": -1, "=": -1, "-": 1 }[event.key]];
  if (event.ctrlKey || event.metaKey || event.altKey || !map) return;
  if (step) {
    // At an edge the cursor stays, and the map moves under it.
    const before = cursor.join();
    pointAt([cursor[0] + step[0], cursor[1] + step[1]]);
    if (cursor.join() === before) moveTo(shifted(map.from, step));
  } else if (zoomStep) zoomBy(zoomStep);
  else if (event.key === "Enter") pick();
  else return;
  event.preventDefault();
};

byId("zoom-in", HTMLButtonElement).onclick = () => zoomBy(-1);
byId("zoom-out", HTMLButtonElement).onclick = () => zoomBy(1);
shown.onchange = () => load(map?.from);
byId("window", HTMLFormElement).onsubmit = (event) => {
  event.preventDefault();
  load([corner[0].value || "0", corner[1].value || "0"]);
};

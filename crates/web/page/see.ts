// The heat map: its window, the cell that is pointed at, and the answer for the one that was clicked.

import { arrow, byId, clamp, fill, lineBox, make, setEnabled, setText, whenChanged } from "./dom.js";
import { type Place, type Transform, watchGestures } from "./gestures.js";
import { Job, showProblem } from "./job.js";
import { drawScale, paint, scalesOf } from "./paint.js";
import type { HeatMap, Pair } from "./protocol.js";
import { saveCsv, savePng } from "./save.js";
import { showAnswer } from "./solve.js";
import { FUNCTIONS, go, isDecimal, redraw, SIDES, state, update, updateOften } from "./state.js";
import { axesOf, cellOf, pilesAt, valuesIn, type Window, windowOf } from "./window.js";

const NAMES = { remoteness: "remoteness", outcome: "outcome", grundy: "Sprague-Grundy value" };
const USUAL_SIDE = innerWidth < 600 ? 16 : 24;
/** What a button or a key magnifies by. */
const ZOOM = 1.5;

const canvas = byId("map", HTMLCanvasElement);
const menu = byId("function", HTMLSelectElement);
const corner = [lineBox("from-0"), lineBox("from-1")];
const sideBox = byId("side", HTMLInputElement);

const maps = new Job("map");
const cells = new Job("solve");

/** The window of the state, and the latest map of its line and function. While that is another window's, it is not whole. */
let view: { window: Window; map: HeatMap; isWhole: boolean } | undefined;
/** The cell under the pointer or the arrow keys, and the line in which it was pointed at. */
let pointed: { cell: Pair<number>; line: string } | undefined;

export function drawSee(): void {
  const { line, from, side = USUAL_SIDE } = state;
  const isShown = state.view === "see" && line !== "";
  const { reply, problem } = maps.want({ line, function: state.function, from, side }, isShown);
  const { request, reply: latest } = maps.last ?? {};
  const map = reply ?? (request?.line === line && request.function === state.function ? latest : undefined);
  // Only the library reads a pile such as 10^30, and knows the window around the line's position.
  const isPlain = from.length === map?.from.length && from.every(isDecimal);
  const window = reply ? windowOf(reply) : isPlain ? { from: from.map(BigInt), side } : undefined;
  view = map && window && { window, map, isWhole: map === reply };

  menu.value = state.function;
  const isTyped = from.length > 0 && !(reply && (isPlain || from.length !== reply.from.length));
  const piles = isTyped ? from : (reply?.from ?? ["", ""]);
  forgetEdits(line, from, side);
  // A hidden box cannot be fitted to its text, so it is filled again when it shows.
  drawBoxes(piles[0] ?? "", piles[1], side, edited.size, isShown);
  showProblem(byId("map-problem", HTMLElement), problem);
  for (const id of ["save-png", "save-csv"]) setEnabled(byId(id, HTMLElement), !!reply);
  // While the first map is on its way, its room is kept, so that the page does not jump.
  byId("picture", HTMLElement).classList.toggle("failed", !view && !!problem);
  drawMap(view?.map, String(window?.from), side, canvas.clientWidth, devicePixelRatio);
  drawCells(isShown);
}

/** What is typed in a box stays until the state's window changes. A map that arrives must not overwrite it. */
const edited = new Set<EventTarget | null>();
const forgetEdits = whenChanged<[string, readonly string[], number]>(() => edited.clear());

const drawBoxes = whenChanged<[string, string | undefined, number, number, boolean]>(
  (first, second, side) => {
    corner.forEach((box, axis) => {
      const pile = axis ? second : first;
      box.hidden = pile === undefined;
      if (!edited.has(box)) fill(box, pile ?? "");
    });
    if (!edited.has(sideBox)) sideBox.value = String(side);
  },
);

const drawMap = whenChanged<[HeatMap | undefined, string, number, number, number]>(
  (map, _from, _side, width, density) => {
    if (view && width > 0) paint(canvas, view.window, view.map, width, density);
    else canvas.width = canvas.height = 1;
    setText(byId("map-title", HTMLElement), map ? titleOf(map) : "");
    byId("legend", HTMLElement).replaceChildren(...(map ? scalesOf(map).map(drawScale) : []));
    (view ? axesOf(view.window) : [[], []]).forEach((words, axis) =>
      byId(`axis-${axis}`, HTMLElement).replaceChildren(...words.map((word) => make("span", {}, word))),
    );
  },
);

function titleOf(map: HeatMap): string {
  return `${map.title}: ${NAMES[state.function]}`;
}

/** The cell that the readout and the frame show. */
function cursor(): Pair<number> | undefined {
  if (!view) return undefined;
  const isPointed =
    pointed?.line === state.line && pointed.cell.every((offset) => offset < (view?.window.side ?? 0));
  return isPointed ? pointed?.cell : cellOf(view.window, state.cell.map(BigInt));
}

/** The line that solves the clicked cell. */
function cellLine(): string | undefined {
  const [before, after] = view?.map.lineAround ?? [];
  return state.cell.length === view?.map.from.length
    ? `${before} ${state.cell.join(" ")} ${after}`.trim()
    : undefined;
}

function drawCells(isShown: boolean): void {
  const [cell, frame] = [cursor(), byId("frame", HTMLElement)];
  const value = view && cell && valuesIn(view.window, view.map)(...cell);
  const piles = view && cell ? [...pilesAt(view.window, cell), ...view.map.fixed] : [];
  setText(
    byId("cell", HTMLElement),
    value ? `(${piles.join(", ")}): ${NAMES[state.function]} ${value.text}` : "",
  );
  frame.hidden = !cell;
  if (view && cell) {
    const share = (count: number): string => `${(100 * count) / (view?.window.side ?? 1)}%`;
    Object.assign(frame.style, {
      left: share(cell[0]),
      bottom: share(cell[1]),
      width: share(1),
      height: share(1),
    });
  }
  const line = cellLine();
  byId("picked", HTMLElement).hidden = !line;
  const known = cells.want(line ? { line } : undefined, isShown);
  showAnswer(known, byId("cell-answer", HTMLElement), byId("cell-problem", HTMLElement));
}

function pointAt(cell: Pair<number>): void {
  pointed = { cell, line: state.line };
  redraw();
}

function cellAt(place: Place): Pair<number> {
  const side = view?.window.side ?? 1;
  return [clamp(Math.floor(place[0] * side), 0, side - 1), clamp(Math.floor(place[1] * side), 0, side - 1)];
}

function pick(cell: Pair<number> | undefined): void {
  if (!view || !cell) return;
  pointAt(cell);
  update({ cell: pilesAt(view.window, cell).map(String) });
}

function beginTransform(): Transform | undefined {
  if (!view) return undefined;
  const { window, map } = view;
  return (from, to, magnification) => {
    const side = clamp(Math.round(window.side / magnification), ...SIDES);
    const shift = (axis: 0 | 1): number => Math.round(from[axis] * window.side - to[axis] * side);
    // A new width folds one pile in another way, so its map keeps its start.
    const isRefolded = window.from.length === 1 && side !== window.side;
    const piles = isRefolded ? window.from : pilesAt(window, [shift(0), shift(1)]);
    pointed = undefined;
    updateOften({ from: piles.map((pile) => String(pile > map.least ? pile : map.least)), side });
  };
}

/** Zooms about the middle, but keeps a map that begins at the least piles there. */
function zoomBy(magnification: number): void {
  const [x = 0, y = 0] = view?.window.from.map((pile) => (pile > 1n ? 0.5 : 0)) ?? [];
  beginTransform()?.([x, y], [x, y], magnification);
}

/** At an edge the cursor stays, and the map moves under it. */
function stepBy([right, up]: Pair<number>): void {
  if (!view) return;
  const [[x, y], { side }] = [cursor() ?? [0, 0], view.window];
  const cell: Pair<number> = [clamp(x + right, 0, side - 1), clamp(y + up, 0, side - 1)];
  if (cell[0] === x && cell[1] === y) beginTransform()?.([right / side, up / side], [0, 0], 1);
  pointAt(cell);
}

watchGestures(canvas, {
  point: (place) => pointAt(cellAt(place)),
  click: (place) => pick(cellAt(place)),
  begin: beginTransform,
});
canvas.onkeydown = (event) => {
  const [step, magnification] = [arrow(event), { "+": ZOOM, "=": ZOOM, "-": 1 / ZOOM }[event.key]];
  if (step) stepBy(step);
  else if (magnification && !event.ctrlKey && !event.metaKey) zoomBy(magnification);
  else if (event.key === "Enter") pick(cursor());
  else return;
  event.preventDefault();
};
addEventListener("resize", redraw);

byId("zoom-in", HTMLElement).onclick = () => zoomBy(ZOOM);
byId("zoom-out", HTMLElement).onclick = () => zoomBy(1 / ZOOM);
byId("save-png", HTMLElement).onclick = () => view?.isWhole && savePng(view.map, titleOf(view.map));
byId("save-csv", HTMLElement).onclick = () => view?.isWhole && saveCsv(view.map);
byId("play-cell", HTMLElement).onclick = () => go({ line: cellLine(), view: "play", moves: [], cell: [] });
menu.onchange = () => update({ function: FUNCTIONS.find((name) => name === menu.value) });
byId("window", HTMLFormElement).oninput = (event) => edited.add(event.target);
byId("window", HTMLFormElement).onsubmit = (event) => {
  event.preventDefault();
  const from = corner.filter((box) => !box.hidden).map((box) => box.value.trim());
  go({ from: from.some(Boolean) ? from.map((pile) => pile || "0") : [], side: sideBox.valueAsNumber });
};

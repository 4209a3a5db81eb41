// The one state of the page, and the address that holds it. Controls change it, and everything is drawn from it.

import { clamp } from "./dom.js";

export const VIEWS = ["solve", "play", "see"] as const;
export const FUNCTIONS = ["remoteness", "outcome", "grundy"] as const;
/** The least and the most cells along a side of the map. */
export const SIDES = [4, 1000] as const;

/** Servers refuse long addresses. So a longer query goes into the fragment, which is never sent. */
const LONGEST_QUERY = 1500;
/** Browsers refuse many changes of the address in a row. So a gesture saves when it has paused this long. */
const PAUSE_MS = 300;

export interface State {
  readonly line: string;
  readonly view: (typeof VIEWS)[number];
  readonly computerBegins: boolean;
  /** The game so far, as what each move left. The computer's moves are here too, since they may depend on time. */
  readonly moves: readonly string[];
  readonly function: (typeof FUNCTIONS)[number];
  /** The least piles of the map, as typed. If there are none, the map holds the line's position. */
  readonly from: readonly string[];
  /** The cells along a side of the map, unless that is left to the screen's width. */
  readonly side: number | undefined;
  /** The piles of the cell that was clicked, if any. */
  readonly cell: readonly string[];
}

function readAddress(): State {
  const fragment = new URLSearchParams(location.hash.slice(1));
  const fields = fragment.has("q") ? fragment : new URLSearchParams(location.search);
  const side = Number.parseInt(fields.get("side") ?? "");
  const cell = fields.getAll("cell");
  return {
    line: fields.get("q")?.trim() ?? "",
    view: VIEWS.find((view) => view === fields.get("view")) ?? "solve",
    computerBegins: fields.get("first") === "computer",
    moves: fields.getAll("move"),
    function: FUNCTIONS.find((name) => name === fields.get("function")) ?? "remoteness",
    from: fields.getAll("from"),
    side: side ? clamp(side, ...SIDES) : undefined,
    cell: cell.every(isDecimal) ? cell : [],
  };
}

export function isDecimal(text: string): boolean {
  return /^\d+$/.test(text);
}

/** The address of a state, relative to the page. Defaults are left out. */
export function addressOf(state: State): string {
  const fields = new URLSearchParams({ q: state.line });
  if (state.view !== "solve") fields.set("view", state.view);
  if (state.computerBegins) fields.set("first", "computer");
  for (const move of state.moves) fields.append("move", move);
  if (state.function !== "remoteness") fields.set("function", state.function);
  for (const pile of state.from) fields.append("from", pile);
  if (state.side) fields.set("side", String(state.side));
  for (const pile of state.cell) fields.append("cell", pile);
  const text = String(fields);
  return `${location.pathname}${text.length > LONGEST_QUERY ? "#" : "?"}${text}`;
}

export let state = readAddress();
/** Whether the browser has refused the address of the state, as it does past a megabyte or two. */
export let isUnsaved = false;

let draw = (): void => {};
let isDrawingDue = false;
let lateSave: number | undefined;

/** Has `drawAll` called now, and after every change. */
export function drawWith(drawAll: () => void): void {
  draw = drawAll;
  redraw();
}

/** Draws the page again, as soon as the code in hand has ended. */
export function redraw(): void {
  if (isDrawingDue) return;
  isDrawingDue = true;
  queueMicrotask(() => {
    isDrawingDue = false;
    draw();
  });
}

function save(method: "pushState" | "replaceState"): void {
  clearTimeout(lateSave);
  lateSave = undefined;
  const address = new URL(addressOf(state), location.href).href;
  try {
    if (address !== location.href) history[method](null, "", address);
    isUnsaved = address !== location.href;
  } catch {
    isUnsaved = true;
  }
  redraw();
}

/** Changes the state as a new step of the history, so that Back returns to what was there. */
export function go(changes: Partial<State>): void {
  if (lateSave) save("replaceState");
  state = { ...state, ...changes };
  save("pushState");
}

/** Changes the state within the present step of the history. */
export function update(changes: Partial<State>): void {
  state = { ...state, ...changes };
  save("replaceState");
}

/** The same for a gesture, which changes it many times in a second. */
export function updateOften(changes: Partial<State>): void {
  state = { ...state, ...changes };
  clearTimeout(lateSave);
  lateSave = setTimeout(() => save("replaceState"), PAUSE_MS);
  redraw();
}

/** What a line changes. The game and the clicked cell were those of the old line. */
export function withLine(line: string): Partial<State> {
  if (line === state.line) return {};
  // Who changes a rule and keeps the piles wants to compare the same window.
  const lastNumbers = (text: string): string => String(text.split(/\s+/).filter(hasDigit).slice(-2));
  const hasDigit = (word: string): boolean => /\d/.test(word);
  return { line, moves: [], cell: [], from: lastNumbers(line) === lastNumbers(state.line) ? state.from : [] };
}

addEventListener("popstate", () => {
  clearTimeout(lateSave);
  [state, lateSave, isUnsaved] = [readAddress(), undefined, false];
  redraw();
});

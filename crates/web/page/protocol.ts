// What the page asks of the library, and what it gets back. The other side is in ../src.

export type Pair<T> = [T, T];

export interface Game {
  example: string;
  rule: string;
  options: Pair<string>[];
}

/** Neighbouring stones of a pile. With a count of 0, it is the gap before the first. */
export interface Run {
  pile: number;
  first: number;
  count: number;
}

export interface Pile {
  /** Its place in words, such as "second". */
  name: string;
  /** Null if it is too large to draw. */
  size: number | null;
}

/** In a taking, this stands for every amount from 1 up. */
export const ANY_AMOUNT = -1;

/** One game of a position that is being played. */
export interface Part {
  /** What a move in this part begins with. */
  prefix: string;
  title: string;
  piles: Pile[];
  /** In a take-and-break game, each legal move takes one of these. */
  runs: Run[] | null;
  /** In any other, what each legal move takes from each pile. Null if there are too many to list. */
  takings: number[][] | null;
  /** The piles in each edge, if it is played on a hypergraph with few. */
  edges: number[][];
  board: { at: Pair<number>; legal: Pair<number>[] } | null;
  /** The moves that neither stones nor the board can show, in words. */
  others: string[];
}

/** How a move in one part looks. */
export interface Marks {
  runs: Run[];
  cell: Pair<number> | null;
}

/** A game so far. */
export interface Match {
  line: string;
  computerBegins: boolean;
  moves: readonly string[];
}

export interface Turn {
  /** Each move so far, in words. */
  log: string[];
  usersTurn: boolean;
  ending: string | null;
  rules: string;
  how: string;
  movesInSeveralParts: boolean;
  parts: Part[];
}

/** One value of a map. */
export interface MapValue {
  text: string;
  /** As a field of CSV. */
  field: string;
  colour: [number, number, number];
  outcome: "N" | "P" | "D" | null;
}

/** A square of cells. With one pile, its values are folded into rows. */
export interface HeatMap {
  title: string;
  /** The piles of the lower left cell, and the least pile that the game has. */
  from: string[];
  least: number;
  side: number;
  /** The piles that are the same in all cells. */
  fixed: string[];
  /** With a cell's piles between them, these are the line that solves it. */
  lineAround: Pair<string>;
  /** The name of the last column of CSV. */
  column: string;
  /** Each value once, and for each cell its index here. The last pile changes fastest. */
  values: MapValue[];
  cells: number[];
  ends: Pair<string> | null;
  /** The colours of N-positions and of P-positions, from the low end to the high one. */
  scales: Pair<number[][]>;
}

/** Each kind of request: its fields, and its reply. A `move` is what it leaves, as in `Match.moves`. */
export interface Requests {
  games: [object, { games: Game[] }];
  line: [{ line: string }, { isMisere: boolean; normal: string; misere: string }];
  solve: [{ line: string }, { text: string; open: string | null; hasPlay: boolean }];
  optimal_play: [{ line: string }, { moves: string[]; end: string }];
  turn: [Match, Turn];
  preview: [Match & { text: string }, { move: string; words: string; marks: (Marks | null)[] }];
  reply: [Match, { move: string; caveat: string | null }];
  hint: [Match, { text: string }];
  map: [{ line: string; function: string; from: readonly string[]; side: number }, HeatMap];
}

export type Request<K extends keyof Requests> = Requests[K][0];
export type Reply<K extends keyof Requests> = Requests[K][1];

/** What a worker is sent, and what it posts. */
export type Order = { module: WebAssembly.Module; request: string };
export type Message = { progress: string } | { reply: string } | { failure: string };

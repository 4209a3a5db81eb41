// What the page asks of the library, and what it gets back. The other side is in ../src.

export type Pair<T> = [T, T];

export interface Game {
  example: string;
  rule: string;
  options: Pair<string>[];
}

/** One game of a position that is being played. */
export interface Part {
  /** What a move in this part begins with. */
  prefix: string;
  title: string;
  /** The size of each pile, or null for one that is too large to draw. */
  stones: (number | null)[];
  board: { at: Pair<number>; legal: Pair<number>[] } | null;
  /** The moves in words, where stones cannot show them. */
  choices: string[];
}

export interface Turn {
  /** JSON, which the page only hands back. */
  position: string;
  misere: boolean;
  usersTurn: boolean;
  /** Whether the user was told that the computer's moves may not be the best. */
  hasWarned: boolean;
  said: string;
  ending: string | null;
  rules: string;
  how: string;
  movesInSeveralParts: boolean;
  parts: Part[];
}

export type Action = "show" | "reply" | "hint" | { move: string };

/** A window of cells. The second pile changes fastest. */
export interface HeatMap {
  title: string;
  from: Pair<string>;
  size: Pair<number>;
  /** With a cell's piles between them, these are the line that solves it. */
  lineAround: Pair<string>;
  values: string[];
  /** Red, green and blue for each cell. */
  colours: number[];
  /** A letter for each cell. */
  outcomes: string;
  ends: Pair<string> | null;
  /** The colours of N-positions and of P-positions, from the low end to the high one. */
  scales: Pair<number[][]>;
}

/** Each kind of request: its fields, and its reply. */
export interface Requests {
  games: [object, { games: Game[] }];
  solve: [{ line: string }, { text: string; open: string | null; hasPlay: boolean }];
  optimal_play: [{ line: string }, { moves: string[]; end: string }];
  turn: [Partial<Turn> & { line: string; usersTurn: boolean; action: Action }, Turn];
  map: [{ line: string; function: string; from?: Pair<string>; size: Pair<number> }, HeatMap];
}

/** What a worker posts. */
export type Message = { progress: string } | { reply: string } | { failure: string };

// The move that some clicks choose in one part. Where the legal moves are listed, it is always one of them.

import { ANY_AMOUNT, type Marks, type Pair, type Part, type Run } from "./protocol.js";

/** A stone, by its pile and its place there. */
export type Stone = Pair<number>;

export interface Choice extends Marks {
  /** The move as it would be typed. */
  text: string;
  /** The clicks that still count, the latest first. */
  clicks: Stone[];
}

export function holds(run: Run, [pile, place]: Stone): boolean {
  return run.pile === pile && run.first <= place && place < run.first + run.count;
}

function sizeOf(part: Part, pile: number): number {
  return part.piles[pile]?.size ?? 0;
}

/** Whether a taking fits a click, which takes a stone with all after it. */
function fits(part: Part, taking: number[], [pile, place]: Stone): boolean {
  return taking[pile] === ANY_AMOUNT || taking[pile] === sizeOf(part, pile) - place;
}

/** Whether some legal move answers to a click on a stone, as far as the moves are listed. */
export function isOffered(part: Part, stone: Stone): boolean {
  if (part.runs) return part.runs.some((run) => holds(run, stone));
  return part.takings?.some((taking) => fits(part, taking, stone)) ?? true;
}

/** The move after one more click. A second click on a stone takes the first one back. */
export function afterClick(part: Part, before: Choice | undefined, stone: Stone): Choice | undefined {
  const earlier = before?.clicks ?? [];
  const others = earlier.filter((click) => String(click) !== String(stone));
  return byClicks(part, others.length < earlier.length ? others : [stone, ...earlier]);
}

/** The smallest move that fits the clicks. Where they conflict, the later ones count. */
export function byClicks(part: Part, clicks: Stone[]): Choice | undefined {
  const [latest] = clicks;
  if (!latest) return undefined;
  if (part.runs) {
    const [runs, kept] = narrowed(part.runs, clicks, holds);
    const offCentre = (run: Run): number => Math.abs(run.first + run.count / 2 - latest[1] - 0.75);
    const [run] = runs.sort((one, other) => one.count - other.count || offCentre(one) - offCentre(other));
    return run && { ...ofRun(part, run), clicks: kept };
  }
  const lastInEachPile = clicks.filter((click) => click === clicks.find(([pile]) => pile === click[0]));
  const all = part.takings ?? [
    part.piles.map((_, pile) => (clicks.some(([at]) => at === pile) ? ANY_AMOUNT : 0)),
  ];
  const [takings, kept] = narrowed(all, lastInEachPile, (taking, click) => fits(part, taking, click));
  const amounts = (taking: number[]): number[] =>
    taking.map((amount, pile) => {
      const click = kept.find(([at]) => at === pile);
      return click ? sizeOf(part, pile) - click[1] : amount === ANY_AMOUNT ? 1 : amount;
    });
  const total = (taking: number[]): number => taking.reduce((sum, amount) => sum + amount);
  const [least] = takings.map(amounts).sort((one, other) => total(one) - total(other));
  return least && { ...ofAmounts(part, least), clicks: kept };
}

/** The moves that fit each click in turn, and those clicks. One that would leave no move is passed over. */
function narrowed<M>(all: M[], clicks: Stone[], test: (move: M, click: Stone) => boolean): [M[], Stone[]] {
  let moves = [...all];
  const kept = clicks.filter((click) => {
    const fitting = moves.filter((move) => test(move, click));
    if (fitting.length > 0) moves = fitting;
    return fitting.length > 0;
  });
  return [kept.length > 0 ? moves : [], kept];
}

/** The move of a take-and-break game that takes a run, or breaks a pile at a gap. */
export function ofRun(part: Part, run: Run): Choice {
  const pile = `the ${part.piles[run.pile]?.name} pile`;
  const right = sizeOf(part, run.pile) - run.first - run.count;
  const pieces = `into ${run.first} and ${right}`;
  const rest = run.first > 0 && right > 0 ? ` and break the rest ${pieces}` : "";
  const text = run.count > 0 ? `take ${run.count} from ${pile}${rest}` : `break ${pile} ${pieces}`;
  return { text, runs: [run], cell: null, clicks: [] };
}

function ofAmounts(part: Part, amounts: number[]): Choice {
  const runs = amounts
    .map((count, pile) => ({ pile, first: sizeOf(part, pile) - count, count }))
    .filter(({ count }) => count > 0);
  const takings = runs.map(({ pile, count }) => `${count} from the ${part.piles[pile]?.name} pile`);
  const [x = 0, y = 0] = amounts.map((amount, pile) => sizeOf(part, pile) - amount);
  return { text: `take ${takings.join(" and ")}`, runs, cell: part.board && [x, y], clicks: [] };
}

/** The move to a cell of the board. */
export function ofCell(part: Part, cell: Pair<number>): Choice {
  const amounts = cell.map((left, pile) => sizeOf(part, pile) - left);
  return amounts.some((amount) => amount < 0)
    ? { ...ofWords(cell.join(" ")), cell }
    : ofAmounts(part, amounts);
}

export function ofWords(text: string): Choice {
  return { text, runs: [], cell: null, clicks: [] };
}

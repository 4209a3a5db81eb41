// Which piles a map's cells stand for. Piles may have any size, so they are big integers.

import type { HeatMap, MapValue, Pair } from "./protocol.js";

/**
 * A square of cells, with the piles of the lower left one. Of two piles, the first runs to the right and the second
 * upward. One pile runs to the right, and goes on in the row above.
 */
export interface Window {
  from: bigint[];
  side: number;
}

export function windowOf(map: HeatMap): Window {
  return { from: map.from.map(BigInt), side: map.side };
}

/** The piles of a cell, which may lie outside the window. */
export function pilesAt({ from, side }: Window, [x, y]: Pair<number>): bigint[] {
  const offsets = from.length === 1 ? [y * side + x] : [x, y];
  return from.map((pile, axis) => pile + BigInt(offsets[axis] ?? 0));
}

/** The cell of some piles, if the window has it. */
export function cellOf({ from, side }: Window, piles: bigint[]): Pair<number> | undefined {
  if (piles.length !== from.length) return undefined;
  const [first = 0, second] = piles.map((pile, axis) => Number(pile - (from[axis] ?? 0n)));
  const cell: Pair<number> =
    second === undefined ? [first % side, Math.floor(first / side)] : [first, second];
  return cell.every((offset) => 0 <= offset && offset < side) ? cell : undefined;
}

/** The value of each cell of a window, as far as a map has it. The map may be that of another window. */
export function valuesIn(window: Window, map: HeatMap): (x: number, y: number) => MapValue | undefined {
  const { values, cells, side } = map;
  const [first = 0, second] = windowOf(map).from.map((pile, axis) =>
    Number((window.from[axis] ?? 0n) - pile),
  );
  if (second === undefined) return (x, y) => values[cells[first + y * window.side + x] ?? -1];
  const has = (offset: number): boolean => 0 <= offset && offset < side;
  return (x, y) =>
    has(first + x) && has(second + y) ? values[cells[(first + x) * side + second + y] ?? -1] : undefined;
}

/** A long number by its two ends. */
export function short(number: bigint | string): string {
  const digits = String(number);
  return digits.length > 16 ? `${digits.slice(0, 5)}…${digits.slice(-5)} (${digits.length} digits)` : digits;
}

/** For each axis: the pile at its start, its name, and the pile at its end. */
export function axesOf(window: Window): string[][] {
  const [last, isFolded] = [window.side - 1, window.from.length === 1];
  const names = isFolded
    ? ["the pile, in the lowest row", "the pile, at the start of a row"]
    : ["first pile", "second pile"];
  return names.map((name, axis) => {
    const pileAt = (cell: Pair<number>): string => short(pilesAt(window, cell)[isFolded ? 0 : axis] ?? 0n);
    return [pileAt([0, 0]), name, pileAt(axis ? [0, last] : [last, 0])];
  });
}

// One game of a position that is being played, as stones, a board or buttons.

import { make, upTo } from "./dom.js";
import type { Pair, Part } from "./protocol.js";

/** More moves than this go into a menu. */
const MOST_BUTTONS = 5;

/** Takes a move in one part, in words. It is `whole` unless more stones may be added to it. */
export type Choose = (move: string, whole: boolean) => void;

export function drawPart(part: Part, choose: Choose): HTMLElement {
  const taken = part.stones.map(() => 0);
  const take = (pile: number, amount: number): void => {
    taken[pile] = amount;
    const takings = taken.flatMap((count, index) => (count ? [`${count} from ${index + 1}`] : []));
    choose(takings.length ? `take ${takings.join(" and ")}` : "", false);
  };
  const piles = part.stones.map((size, pile) =>
    size === null
      ? make("p", { className: "quiet" }, `Pile ${pile + 1} is large: type your move.`)
      : drawPile(size, pile, (amount) => take(pile, amount)),
  );
  const choices = drawChoices(part.choices, choose);
  const stones = make("div", { className: "piles" }, ...piles, make("div", { className: "row" }, ...choices));
  const board = part.board ? [drawBoard(part.board.at, part.board.legal, choose)] : [];
  const title = make("h3", {}, part.title);
  return make(
    "section",
    { className: "part" },
    title,
    make("div", { className: "pieces" }, stones, ...board),
  );
}

function drawChoices(moves: string[], choose: Choose): HTMLElement[] {
  if (moves.length <= MOST_BUTTONS) {
    return moves.map((move) => make("button", { type: "button", onclick: () => choose(move, true) }, move));
  }
  const options = [new Option("Choose a move…", ""), ...moves.map((move) => new Option(move))];
  const menu = make("select", { ariaLabel: "All moves" }, ...options);
  menu.onchange = () => choose(menu.value, false);
  return [menu];
}

/** A click takes a stone with all after it, and so do the arrow keys. */
function drawPile(size: number, pile: number, take: (amount: number) => void): HTMLElement {
  let taken = 0;
  const row = make("div", {
    className: "stones",
    tabIndex: 0,
    role: "slider",
    ariaLabel: `Stones left in pile ${pile + 1}`,
  });
  Object.assign(row, { ariaValueMin: "0", ariaValueMax: String(size), ariaValueNow: String(size) });
  const set = (amount: number): void => {
    taken = Math.min(Math.max(amount, 0), size);
    stones.forEach((stone, index) => stone.classList.toggle("taken", index >= size - taken));
    row.ariaValueNow = String(size - taken);
    take(taken);
  };
  const stones = upTo(size).map((index) =>
    make("span", { className: "stone", onclick: () => set(size - index === taken ? 0 : size - index) }),
  );
  row.onkeydown = (event) => {
    const amount = { ArrowLeft: taken + 1, ArrowRight: taken - 1, Home: size, End: 0 }[event.key];
    if (event.key === "Enter") row.closest("form")?.requestSubmit();
    if (amount === undefined) return;
    event.preventDefault();
    set(amount);
  };
  row.append(...(size ? stones : [make("span", { className: "quiet" }, "empty")]));
  return make("div", { className: "pile" }, make("span", { className: "quiet" }, `Pile ${pile + 1}`), row);
}

/** The first pile runs to the right, and the second upward. A legal move has a dot. */
function drawBoard([width, height]: Pair<number>, legal: Pair<number>[], choose: Choose): HTMLElement {
  const label = (text: number | string): Node => make("span", { className: "quiet" }, String(text));
  const cell = (x: number, y: number): Node => {
    if (x === width && y === height) return make("span", { className: "here", title: "You are here" });
    const isLegal = legal.some((option) => option[0] === x && option[1] === y);
    const [className, tabIndex] = isLegal ? ["legal", 0] : ["", -1];
    const ariaLabel = `Leave (${x}, ${y})`;
    return make("button", {
      type: "button",
      className,
      tabIndex,
      ariaLabel,
      onclick: () => choose(`${x} ${y}`, true),
    });
  };
  const columns = upTo(width + 1);
  const rows = upTo(height + 1)
    .reverse()
    .flatMap((y) => [label(y), ...columns.map((x) => cell(x, y))]);
  const board = make(
    "div",
    { className: "board", role: "group", ariaLabel: "Board" },
    ...rows,
    label(""),
    ...columns.map(label),
  );
  board.style.setProperty("--columns", String(width + 2));
  return board;
}

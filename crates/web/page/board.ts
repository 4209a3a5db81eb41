// Two small piles as a board. The first runs to the right, and the second upward. A legal move has a dot.

import { ofCell } from "./choice.js";
import { arrow, clamp, make, upTo } from "./dom.js";
import type { Chooser, Picture } from "./parts.js";
import type { Pair, Part } from "./protocol.js";

export function drawBoard(part: Part, chooser: Chooser): Picture[] {
  if (!part.board) return [];
  const { at, legal } = part.board;
  const width = Math.max(at[0], ...legal.map(([x]) => x));
  const height = Math.max(at[1], ...legal.map(([, y]) => y));
  const isLegal = (cell: Pair<number>): boolean => legal.some((option) => String(option) === String(cell));
  const cells = new Map<string, HTMLElement>();
  let cursor = at;
  let pointerType = "";

  const pointAt = (cell: Pair<number>): void => {
    cells.get(String(cursor))?.classList.remove("cursor");
    cells.get(String(cell))?.classList.add("cursor");
    cursor = cell;
    chooser.choose(isLegal(cell) ? ofCell(part, cell) : undefined);
  };
  const drawCell = (cell: Pair<number>): HTMLElement => {
    const kind = String(cell) === String(at) ? "here" : isLegal(cell) ? "legal" : "";
    const element = make("span", { class: `cell ${kind}`, title: `(${cell.join(", ")})` });
    cells.set(String(cell), element);
    element.onclick = () => pointAt(cell);
    // A finger is too wide for a cell, so it only chooses.
    element.ondblclick = () => pointerType === "mouse" && isLegal(cell) && chooser.play();
    return element;
  };
  const label = (text: number | string): Node => make("span", { class: "quiet" }, String(text));
  const columns = upTo(width + 1);
  const rows = upTo(height + 1)
    .reverse()
    .flatMap((y) => [label(y), ...columns.map((x) => drawCell([x, y]))]);
  const board = make(
    "div",
    {
      id: `${chooser.id}-board`,
      class: "board",
      tabindex: 0,
      role: "application",
      "aria-label": "The board. The arrow keys choose a move.",
    },
    ...rows,
    label(""),
    ...columns.map(label),
  );
  board.style.setProperty("--columns", String(width + 2));
  board.onpointerdown = (event) => (pointerType = event.pointerType);
  board.onkeydown = (event) => {
    const step = arrow(event);
    if (event.key === "Enter") chooser.play();
    if (!step) return;
    event.preventDefault();
    pointAt([clamp(cursor[0] + step[0], 0, width), clamp(cursor[1] + step[1], 0, height)]);
  };
  const mark: Picture["mark"] = ({ cell }) =>
    cells.forEach((element, key) => element.classList.toggle("taken", key === String(cell)));
  return [{ element: board, mark }];
}

// One game of a position that is being played, as stones, a board and a list of other moves.

import { drawBoard } from "./board.js";
import { type Choice, ofWords } from "./choice.js";
import { make } from "./dom.js";
import type { Marks, Part } from "./protocol.js";
import { drawPiles } from "./stones.js";

/** More moves than this go into a menu. */
const MOST_BUTTONS = 8;

/** How a picture changes the move in its part. */
export interface Chooser {
  /** What the ids of its elements begin with. They let the focus come back after a move. */
  id: string;
  chosen: () => Choice | undefined;
  choose: (choice: Choice | undefined) => void;
  /** Plays what is chosen in all the parts. */
  play: () => void;
}

export interface Picture {
  element: HTMLElement;
  /** Shows the move that will be played. */
  mark: (marks: Marks) => void;
}

export function drawPart(part: Part, chooser: Chooser): Picture {
  const piles = [...drawPiles(part, chooser), ...drawOthers(part.others, chooser)];
  const board = drawBoard(part, chooser);
  const elements = (pictures: Picture[]): HTMLElement[] => pictures.map(({ element }) => element);
  const pieces = [make("div", { class: "piles" }, ...elements(piles)), ...elements(board)];
  return {
    element: make(
      "section",
      { class: "part" },
      make("h3", {}, make("span", { class: "quiet" }, part.prefix.replaceAll("in the ", "")), part.title),
      make("div", { class: "pieces" }, ...pieces),
    ),
    mark: (marks) => [...piles, ...board].forEach((picture) => picture.mark(marks)),
  };
}

function drawOthers(moves: string[], { id, chosen, choose }: Chooser): Picture[] {
  if (moves.length > MOST_BUTTONS) {
    const options = [new Option("Other moves…", ""), ...moves.map((move) => new Option(move, move))];
    const menu = make("select", { id: `${id}-menu`, "aria-label": "Other moves" }, ...options);
    menu.onchange = () => choose(menu.value ? ofWords(menu.value) : undefined);
    return [
      { element: menu, mark: () => (menu.value = moves.find((move) => move === chosen()?.text) ?? "") },
    ];
  }
  return moves.map((move) => {
    const button = make("button", { type: "button" }, move);
    button.onclick = () => choose(ofWords(move));
    return {
      element: button,
      mark: () => button.setAttribute("aria-pressed", String(move === chosen()?.text)),
    };
  });
}

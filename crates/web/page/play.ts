// A game against the computer. Every move, typed or clicked, goes to the library as words.

import { byId, make } from "./dom.js";
import { drawPart } from "./parts.js";
import type { Action, Turn } from "./protocol.js";
import { reportIn, Solver } from "./solver.js";

const form = byId("match", HTMLFormElement);
const typed = byId("move", HTMLInputElement);
const misere = byId("misere", HTMLInputElement);
const second = byId("second", HTMLInputElement);
const status = byId("status", HTMLElement);
const problem = byId("move-problem", HTMLElement);
const undo = byId("undo", HTMLButtonElement);
const solver = new Solver();

let line = "";
/** The start, and the turn after each move. */
let turns: Turn[] = [];

/** Begins a game. Without `isMisere`, the line says which play it is. */
export function play(newLine: string, isMisere?: boolean): void {
  [line, turns] = [newLine, []];
  draw();
  const request = { line, misere: isMisere, usersTurn: !second.checked, action: "show" } as const;
  solver.ask("turn", request).then(advance).catch(reportIn(problem));
}

function ask(action: Action): Promise<Turn> {
  const { position, misere, hasWarned, usersTurn = true } = turns.at(-1) ?? {};
  return solver.ask("turn", { line, position, misere, hasWarned, usersTurn, action });
}

/** Shows a new turn, and has the computer reply if it is to move. */
async function advance(turn: Turn): Promise<void> {
  turns.push(turn);
  draw();
  if (!turn.usersTurn && !turn.ending) await advance(await ask("reply"));
}

/** The index of the last turn that a move of the user's led to. */
function lastOwnMove(): number {
  return turns.findLastIndex((turn, index) => index > 0 && !turn.usersTurn);
}

function draw(): void {
  const turn = turns.at(-1);
  const hadFocus = form.contains(document.activeElement) && document.activeElement !== typed;

  problem.textContent = typed.value = "";
  byId("log", HTMLElement).replaceChildren(...turns.slice(1).map(({ said }) => make("li", {}, said)));
  const list = byId("parts", HTMLElement);
  list.replaceChildren();
  status.textContent = "";
  if (!turn) return;

  const drafts = turn.parts.map(() => "");
  const parts = turn.parts.map((part, index) =>
    drawPart(part, (move, whole) => {
      if (whole && !turn.movesInSeveralParts) drafts.fill("");
      drafts[index] = move && part.prefix + move;
      typed.value = drafts.filter(Boolean).join("; ");
      if (whole && !turn.movesInSeveralParts) form.requestSubmit();
    }),
  );
  list.append(...parts);
  list.inert = byId("submit", HTMLButtonElement).disabled = !turn.usersTurn || turn.ending !== null;
  misere.checked = turn.misere;
  undo.disabled = lastOwnMove() < 0;
  byId("rules", HTMLElement).textContent = turn.rules;
  const how = `Click the stones that you take, or the board. ${turn.how}`.split("`");
  byId("how", HTMLElement).replaceChildren(
    ...how.map((text, index) => make(index % 2 ? "code" : "span", {}, text)),
  );
  status.textContent = `${turn.said} ${turn.ending ?? (turn.usersTurn ? "Your move." : "My move.")}`.trim();
  // The element that had the focus is gone. The keyboard goes on from the status, just before the new ones.
  if (hadFocus) status.focus({ preventScroll: true });
}

form.onsubmit = (event) => {
  event.preventDefault();
  if (turns.at(-1)?.usersTurn && !turns.at(-1)?.ending)
    ask({ move: typed.value }).then(advance).catch(reportIn(problem));
};

byId("hint", HTMLButtonElement).onclick = () => {
  if (solver.isBusy || turns.length === 0) return;
  ask("hint").then(({ said }) => (status.textContent = said), reportIn(problem));
};

undo.onclick = () => {
  solver.cancel();
  turns.length = lastOwnMove();
  draw();
};

byId("restart", HTMLButtonElement).onclick =
  misere.onchange =
  second.onchange =
    () => play(line, misere.checked);

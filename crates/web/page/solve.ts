// The answer to the line, and its optimal play.

import { byId, make } from "./dom.js";
import { reportIn, Solver } from "./solver.js";

const answer = byId("answer", HTMLElement);
const problem = byId("problem", HTMLElement);
const moves = byId("moves", HTMLOListElement);
const end = byId("moves-end", HTMLElement);
const solver = new Solver();

export function solve(line: string): void {
  solver.cancel();
  for (const element of [answer, problem, moves, end]) element.replaceChildren();
  if (line) show(line).catch(reportIn(problem));
}

async function show(line: string): Promise<void> {
  const { text, open, hasPlay } = await solver.ask("solve", { line });
  answer.textContent = text;
  problem.textContent = open;
  if (!hasPlay) {
    end.textContent = "An optimal play needs the remoteness, which is not known here.";
    return;
  }
  const play = await solver.ask("optimal_play", { line });
  const player = (index: number): Node => make("b", {}, index % 2 ? "Second player: " : "First player: ");
  moves.append(...play.moves.map((move, index) => make("li", {}, player(index), move)));
  end.textContent = play.end;
}

// The answer to the line, and its optimal play.

import { byId, make, setText, whenChanged } from "./dom.js";
import { Job, type Known, showProblem } from "./job.js";
import { state } from "./state.js";

const solving = new Job("solve");
const playing = new Job("optimal_play");

/** Shows an answer, or the facts that are proved so far, and why it is not whole. */
export function showAnswer(known: Known<"solve">, answer: HTMLElement, problem: HTMLElement): void {
  setText(answer, known.reply?.text ?? known.proved ?? "");
  showProblem(problem, known.reply ? { message: known.reply.open ?? "" } : known.problem);
  answer.hidden = !answer.textContent && !!problem.textContent;
}

const drawMoves = whenChanged((moves: string[] | undefined) => {
  const player = (index: number): Node => make("b", {}, index % 2 ? "Second player: " : "First player: ");
  const items = moves?.map((move, index) => make("li", {}, player(index), move));
  byId("moves", HTMLElement).replaceChildren(...(items ?? []));
});

export function drawSolve(): void {
  const { line, view } = state;
  // The answer would spoil a game.
  byId("verdict", HTMLElement).hidden = view === "play";
  const known = solving.want(line ? { line } : undefined, view !== "play");
  showAnswer(known, byId("answer", HTMLElement), byId("problem", HTMLElement));

  const { reply, problem } = playing.want(known.reply?.hasPlay ? { line } : undefined, view === "solve");
  const lacksPlay = known.reply?.hasPlay === false;
  drawMoves(reply?.moves);
  setText(
    byId("moves-end", HTMLElement),
    lacksPlay ? "An optimal play needs the remoteness, which is not known here." : (reply?.end ?? ""),
  );
  showProblem(byId("moves-problem", HTMLElement), problem);
}

// A game against the computer. A click only chooses a move, and puts it into the box as words. Move plays those.

import type { Choice } from "./choice.js";
import { byId, fill, lineBox, make, setEnabled, setText, whenChanged } from "./dom.js";
import { Job, type Known, type Problem, showProblem } from "./job.js";
import { type Chooser, drawPart, type Picture } from "./parts.js";
import type { Match, Turn } from "./protocol.js";
import { go, redraw, state, update } from "./state.js";

const box = lineBox("move");
const second = byId("second", HTMLInputElement);
const status = byId("status", HTMLElement);
const list = byId("parts", HTMLElement);

const turns = new Job("turn");
const previews = new Job("preview");
const replies = new Job("reply");
const hints = new Job("hint");

/** What the user is doing in one turn. It ends with that turn, so the address does not hold it. */
interface Draft {
  /** The turn, as its `Match` in JSON. */
  turn: string;
  text: string;
  /** What was clicked in each part, unless the text was typed. */
  choices: (Choice | undefined)[];
  /** Whether Move was pressed. The move is played as soon as it is known to be legal. */
  isSubmitted: boolean;
  wantsHint: boolean;
}

let draft = newDraft("");
let pictures: Picture[] = [];
/** Whether a move can be chosen now. */
let isOpen = false;
/** The computer's word that its moves in the game of this line may not be the best. */
let caveat = { line: "", text: "" };

function newDraft(turn: string): Draft {
  return { turn, text: "", choices: [], isSubmitted: false, wantsHint: false };
}

function changeDraft(changes: Partial<Draft>): void {
  draft = { ...draft, isSubmitted: false, ...changes };
  redraw();
}

function submit(): void {
  if (isOpen) changeDraft({ isSubmitted: true });
}

export function drawPlay(): void {
  const { line, computerBegins, moves } = state;
  const match: Match = { line, computerBegins, moves };
  const isShown = state.view === "play" && line !== "";
  if (draft.turn !== JSON.stringify(match)) draft = newDraft(JSON.stringify(match));

  const { reply: turn, problem } = turns.want(match, isShown);
  const reply = replies.want(turn && !turn.usersTurn && !turn.ending ? match : undefined, isShown);
  // If the computer has found no move, the user may make one for it.
  isOpen = !!turn && !turn.ending && (turn.usersTurn || !!reply.problem);
  const preview = previews.want(
    isOpen && (draft.text || draft.isSubmitted) ? { ...match, text: draft.text } : undefined,
  );
  const hint = hints.want(isOpen && draft.wantsHint ? match : undefined);

  if (reply.reply?.caveat) caveat = { line, text: reply.reply.caveat };
  const played = draft.isSubmitted ? (preview.reply ?? reply.reply) : reply.reply;
  if (played) update({ moves: [...moves, played.move] });

  // For the moment until the next turn is known, the last one stays, so that the page does not jump.
  drawTurn(turn ?? (!problem && turns.last?.request.line === line ? turns.last.reply : undefined));
  list.classList.toggle("closed", !isOpen);
  pictures.forEach((picture, index) =>
    picture.mark(draft.choices[index] ?? preview.reply?.marks[index] ?? { runs: [], cell: null }),
  );
  if (turn || problem) setText(status, turn ? statusOf(turn, reply) : "");
  setText(byId("caveat", HTMLElement), caveat.line === line ? caveat.text : "");
  setText(byId("hint-text", HTMLElement), hint.reply?.text ?? hint.proved ?? "");
  drawControls(preview, problem ?? hint.problem ?? reply.problem);
}

function statusOf(turn: Turn, reply: Known<"reply">): string {
  const mine = reply.problem ? "I have found no move. You may make one for me, or undo yours." : "My move.";
  return `${turn.log.at(-1) ?? ""} ${turn.ending ?? (turn.usersTurn ? "Your move." : mine)}`.trim();
}

function drawControls(preview: Known<"preview">, problem: Problem | undefined): void {
  if (box.value !== draft.text) fill(box, draft.text);
  box.readOnly = !isOpen;
  second.checked = state.computerBegins;
  setText(byId("preview", HTMLElement), preview.reply ? `Press Move: ${preview.reply.words}.` : "");
  // Half a typed move is no fault yet.
  const isWhole = draft.isSubmitted || draft.choices.some(Boolean);
  showProblem(byId("move-problem", HTMLElement), (isWhole ? preview.problem : undefined) ?? problem);
  byId("submit", HTMLElement).classList.toggle("primary", !!preview.reply);
  setEnabled(byId("submit", HTMLElement), isOpen);
  setEnabled(byId("hint", HTMLElement), isOpen);
  setEnabled(byId("undo", HTMLElement), lastOwnMove() >= 0);
}

const drawTurn = whenChanged((turn: Turn | undefined) => {
  const focused = list.contains(document.activeElement) ? document.activeElement : null;
  pictures = turn ? turn.parts.map((part, index) => drawPart(part, chooserOf(turn, index))) : [];
  list.replaceChildren(...pictures.map(({ element }) => element));
  if (focused) (document.getElementById(focused.id) ?? status).focus({ preventScroll: true });

  byId("log", HTMLElement).replaceChildren(...(turn?.log ?? []).map((said) => make("li", {}, said)));
  setText(byId("rules", HTMLElement), turn?.rules ?? "");
  setText(status, "");
  const how = turn?.how.split("`").map((text, index) => make(index % 2 ? "code" : "span", {}, text));
  byId("how", HTMLElement).replaceChildren(...(how ?? []));
});

function chooserOf({ parts, movesInSeveralParts }: Turn, index: number): Chooser {
  const choose = (choice: Choice | undefined): void => {
    const kept = movesInSeveralParts ? draft.choices : [];
    const choices = parts.map((_, other) => (other === index ? choice : kept[other]));
    const clauses = choices.flatMap((chosen, other) =>
      chosen ? [`${parts[other]?.prefix}${chosen.text}`] : [],
    );
    if (isOpen) changeDraft({ choices, text: clauses.join("; ") });
  };
  return { id: `part-${index}`, chosen: () => draft.choices[index], choose, play: submit };
}

/** The index of the user's last move, or a negative number. */
function lastOwnMove(): number {
  const last = state.moves.length - 1;
  return last % 2 === Number(state.computerBegins) ? last : last - 1;
}

box.addEventListener("input", () => changeDraft({ text: box.value, choices: [] }));
byId("match", HTMLFormElement).onsubmit = (event) => {
  event.preventDefault();
  submit();
};
byId("hint", HTMLElement).onclick = () => isOpen && changeDraft({ wantsHint: true });
byId("undo", HTMLElement).onclick = () =>
  lastOwnMove() >= 0 && update({ moves: state.moves.slice(0, lastOwnMove()) });
byId("restart", HTMLElement).onclick = () => go({ moves: [] });
second.onchange = () => go({ computerBegins: second.checked, moves: [] });

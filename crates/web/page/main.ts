// The line and the choice of a view. Here the whole page is drawn from the state.

import { drawBusy } from "./busy.js";
import { byId, fill, lineBox, whenChanged } from "./dom.js";
import { drawGames } from "./games.js";
import { Job, retryAll } from "./job.js";
import { drawPlay } from "./play.js";
import { drawSee } from "./see.js";
import { drawSolve } from "./solve.js";
import { drawWith, go, isUnsaved, state, VIEWS, withLine } from "./state.js";
import { ask } from "./workers.js";

const box = lineBox("line");
const misere = byId("misere", HTMLInputElement);
const reading = new Job("line");

/** Only a change of the state's line may overwrite what is being typed. */
const drawLine = whenChanged((line: string) => {
  fill(box, line);
  document.title = line ? `${line} · remoteness` : "remoteness";
});

function draw(): void {
  drawLine(state.line);
  const { reply, problem } = reading.want(state.line ? { line: state.line } : undefined);
  if (reply || problem || !state.line) misere.checked = reply?.isMisere ?? false;
  byId("unsaved", HTMLElement).hidden = !isUnsaved;
  byId("result", HTMLElement).hidden = !state.line;
  for (const view of VIEWS) {
    byId(`tab-${view}`, HTMLElement).setAttribute("aria-pressed", String(view === state.view));
    byId(`view-${view}`, HTMLElement).hidden = view !== state.view;
  }
  drawSolve();
  drawPlay();
  drawSee();
  drawGames();
  drawBusy();
}

function enter(line: string): void {
  fill(box, line);
  go(withLine(line));
  retryAll();
}

byId("ask", HTMLFormElement).onsubmit = (event) => {
  event.preventDefault();
  enter(box.value.trim());
};

// The tick changes the line, so every view and every link has the same convention. A bad line gets its error.
misere.onchange = () => {
  const [line, isMisere] = [box.value.trim(), misere.checked];
  ask("line", { line }).then(
    (reply) => enter(isMisere ? reply.misere : reply.normal),
    () => enter(line),
  );
};

for (const view of VIEWS) byId(`tab-${view}`, HTMLElement).onclick = () => go({ view });

// An example is a plain link, so it can be copied. A plain click follows it without a reload.
addEventListener("click", (event) => {
  const link = event.target instanceof Element ? event.target.closest("a") : null;
  const fields = new URLSearchParams(link?.search);
  const line = fields.get("q");
  if (!line || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  fill(box, line);
  go({ ...withLine(line), view: VIEWS.find((view) => view === fields.get("view")) ?? state.view });
  box.scrollIntoView({ block: "nearest" });
});

byId("unloaded", HTMLElement).remove();
drawWith(draw);

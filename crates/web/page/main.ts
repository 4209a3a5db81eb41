// The line, the address that holds it, and the three views.

import { byId, make } from "./dom.js";
import { play } from "./play.js";
import { see } from "./see.js";
import { solve } from "./solve.js";
import { reportIn, Solver } from "./solver.js";

const input = byId("line", HTMLInputElement);
const tabs = [...document.querySelectorAll<HTMLButtonElement>("[data-view]")];

let line = "";
let view = "solve";
/** The line that each view has last been started on. */
const started = new Map<string, string>();

function show(): void {
  byId("result", HTMLElement).hidden = !line;
  for (const tab of tabs) {
    tab.ariaPressed = String(tab.dataset.view === view);
    byId(`view-${tab.dataset.view}`, HTMLElement).hidden = tab.dataset.view !== view;
  }
  const start = (name: string, begin: () => void): void => {
    if (started.get(name) !== line) begin();
    started.set(name, line);
  };
  // The answer would spoil a game.
  byId("verdict", HTMLElement).hidden = view === "play";
  if (view !== "play") start("solve", () => solve(line));
  if (line && view === "play") start(view, () => play(line));
  if (line && view === "see") start(view, () => see(line, pickCell));
}

/** Solves a cell of the map, which stays as it is. */
function pickCell(picked: string): void {
  started.set("see", picked);
  go(picked, view);
}

function go(newLine: string, newView: string): void {
  const address = new URLSearchParams({
    q: newLine.trim(),
    ...(newView === "solve" ? {} : { view: newView }),
  });
  if (`?${address}` !== location.search) history.pushState(null, "", `?${address}`);
  readAddress();
}

function readAddress(): void {
  const address = new URLSearchParams(location.search);
  input.value = line = address.get("q") ?? "";
  view = tabs.find((tab) => tab.dataset.view === address.get("view"))?.dataset.view ?? "solve";
  document.title = line ? `${line} · remoteness` : "remoteness";
  show();
}

async function listGames(): Promise<void> {
  const { games } = await new Solver().ask("games", {});
  const entries = games.flatMap(({ example, rule, options }) => [
    make("dt", {}, make("a", { href: `?${new URLSearchParams({ q: example })}` }, example)),
    make(
      "dd",
      {},
      rule,
      ...options.map(([option, help]) =>
        make("div", { className: "quiet" }, make("code", {}, option), ` ${help}`),
      ),
    ),
  ]);
  byId("games", HTMLElement).replaceChildren(...entries);
}

byId("ask", HTMLFormElement).onsubmit = (event) => {
  event.preventDefault();
  started.clear();
  go(input.value, view);
};
for (const tab of tabs) tab.onclick = () => go(line, tab.dataset.view ?? view);

// An example is a plain link, so it can be copied. A plain click follows it without a reload.
addEventListener("click", (event) => {
  const link = event.target instanceof Element ? event.target.closest("a") : null;
  const example = new URLSearchParams(link?.search).get("q");
  if (!example || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  go(example, view);
  input.scrollIntoView({ block: "nearest" });
});
addEventListener("popstate", readAddress);

readAddress();
listGames().catch(reportIn(byId("games", HTMLElement)));

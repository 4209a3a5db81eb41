// The list of the games, each with an example and its options.

import { byId, make, whenChanged } from "./dom.js";
import { Job, showProblem } from "./job.js";
import type { Game } from "./protocol.js";
import { redraw } from "./state.js";

const help = byId("help", HTMLDetailsElement);
const listing = new Job("games");

const drawList = whenChanged((games: Game[] | undefined) => {
  const entries = games?.flatMap(({ example, rule, options }) => [
    make("dt", {}, make("a", { href: `?${new URLSearchParams({ q: example })}` }, example)),
    make(
      "dd",
      {},
      rule,
      ...options.map(([option, text]) =>
        make("div", { class: "quiet" }, make("code", {}, option), ` ${text}`),
      ),
    ),
  ]);
  byId("games", HTMLElement).replaceChildren(...(entries ?? []));
});

export function drawGames(): void {
  const { reply, problem } = listing.want({}, help.open);
  drawList(reply?.games);
  showProblem(byId("games-problem", HTMLElement), problem);
}

help.ontoggle = redraw;

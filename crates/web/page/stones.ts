// The piles of one part as stones, and the edges between them.

import { afterClick, byClicks, holds, isOffered, ofRun } from "./choice.js";
import { arrow, clamp, make, upTo } from "./dom.js";
import type { Chooser, Picture } from "./parts.js";
import type { Marks, Part } from "./protocol.js";

export function drawPiles(part: Part, chooser: Chooser): Picture[] {
  // A take-and-break game leaves many empty piles behind.
  const shown = upTo(part.piles.length).filter((pile) => !part.runs || part.piles[pile]?.size !== 0);
  return [
    ...shown.map((pile) => drawPile(part, pile, chooser)),
    ...(part.edges.length ? [drawEdges(part)] : []),
  ];
}

/** A stone or a gap. It has `choose` if a legal move answers to a click on it. */
interface Spot {
  element: HTMLElement;
  choose?: (byKey: boolean) => void;
  isTaken: (marks: Marks) => boolean;
}

function spotsOf(part: Part, pile: number, { chosen, choose }: Chooser): Spot[] {
  return upTo(part.piles[pile]?.size ?? 0).flatMap((place) => {
    // An arrow key moves the click that was in this pile. The mouse adds one.
    const click = (byKey: boolean): void => {
      const elsewhere = chosen()?.clicks.filter(([at]) => at !== pile) ?? [];
      choose(
        byKey ? byClicks(part, [[pile, place], ...elsewhere]) : afterClick(part, chosen(), [pile, place]),
      );
    };
    const stone: Spot = {
      element: make("span", { class: "stone" }),
      choose: isOffered(part, [pile, place]) ? click : undefined,
      isTaken: ({ runs }) => runs.some((run) => holds(run, [pile, place])),
    };
    const cut = part.runs?.find((run) => run.pile === pile && run.first === place && run.count === 0);
    if (!cut) return [stone];
    const gap: Spot = {
      element: make("span", { class: "gap", title: "Break the pile here" }),
      choose: () => choose(ofRun(part, cut)),
      isTaken: ({ runs }) => runs.some((run) => run.pile === pile && run.first === place && run.count === 0),
    };
    return [gap, stone];
  });
}

function drawPile(part: Part, pile: number, chooser: Chooser): Picture {
  const { name = "", size = null } = part.piles[pile] ?? {};
  const spots = spotsOf(part, pile, chooser);
  const offered = spots.filter((spot) => spot.choose);
  const row = make(
    "div",
    { class: part.runs ? "stones breakable" : "stones" },
    ...spots.map((spot) => spot.element),
  );
  if (!size)
    row.append(make("span", { class: "quiet" }, size === 0 ? "empty" : "large: type your move in it"));

  /** The offered spot that the keys have reached. Past the last one, nothing is taken from the pile. */
  let cursor = offered.length;
  offered.forEach((spot, index) => {
    spot.element.classList.add("offered");
    spot.element.onclick = () => {
      cursor = index;
      spot.choose?.(false);
    };
  });
  if (offered.length > 0) {
    row.id = `${chooser.id}-pile-${pile}`;
    row.tabIndex = 0;
    row.setAttribute("role", "application");
    row.setAttribute("aria-label", `The ${name} pile, of ${size}. Left and right choose a move.`);
  }
  row.onkeydown = (event) => {
    const step = arrow(event)?.[0] || { Home: -Infinity, End: Infinity }[event.key];
    if (event.key === "Enter") chooser.play();
    if (!step) return;
    event.preventDefault();
    cursor = clamp(cursor + step, 0, offered.length);
    const elsewhere = chooser.chosen()?.clicks.filter(([at]) => at !== pile) ?? [];
    if (cursor === offered.length) chooser.choose(byClicks(part, elsewhere));
    // With Shift, the stone joins those that are chosen, as it does by a click.
    else offered[cursor]?.choose?.(!event.shiftKey);
  };
  return {
    element: make("div", { class: "pile" }, make("span", { class: "quiet" }, `${name} pile`), row),
    mark: (marks) => spots.forEach((spot) => spot.element.classList.toggle("taken", spot.isTaken(marks))),
  };
}

function drawEdges(part: Part): Picture {
  const edges = part.edges.map((edge) => ({
    edge,
    element: make("span", { class: "edge" }, edge.map((pile) => part.piles[pile]?.name).join(" + ")),
  }));
  const label = make("span", { class: "quiet" }, "edges");
  return {
    element: make(
      "div",
      { class: "pile" },
      label,
      make("div", { class: "row" }, ...edges.map((edge) => edge.element)),
    ),
    mark: ({ runs }) => {
      const lowered = String(runs.map((run) => run.pile));
      for (const { edge, element } of edges) element.classList.toggle("taken", String(edge) === lowered);
    },
  };
}

// A heat map on a canvas, and its legend. P-positions have a mark as well as a colour of their own.

import { byId, make } from "./dom.js";
import type { HeatMap, Pair } from "./protocol.js";

/** From this width in pixels on, a cell shows its value if that is short. */
const LABELLED = 20;

/** A long number by its two ends. */
export function short(digits: string): string {
  return digits.length > 16 ? `${digits.slice(0, 5)}…${digits.slice(-5)} (${digits.length} digits)` : digits;
}

export function paint(canvas: HTMLCanvasElement, map: HeatMap, cursor?: Pair<number>): void {
  const [columns, rows] = map.size;
  const side = Math.max(Math.round((canvas.clientWidth * devicePixelRatio) / columns), 1);
  [canvas.width, canvas.height] = [columns * side, rows * side];
  const pen = canvas.getContext("2d");
  if (!pen) return;
  const corner = (x: number, y: number): Pair<number> => [x * side, (rows - 1 - y) * side];
  Object.assign(pen, { font: `${side * 0.45}px system-ui`, textAlign: "center", textBaseline: "middle" });
  map.values.forEach((value, cell) => {
    const [left, top] = corner(Math.floor(cell / rows), cell % rows);
    const [red = 0, green = 0, blue = 0] = map.colours.slice(3 * cell, 3 * cell + 3);
    pen.fillStyle = `rgb(${red} ${green} ${blue})`;
    pen.fillRect(left, top, side, side);
    if (map.outcomes[cell] === "P") {
      pen.lineWidth = Math.max(side / 12, 1);
      pen.strokeStyle = "white";
      pen.beginPath();
      pen.arc(left + side / 2, top + side / 2, side * 0.42, 0, 2 * Math.PI);
      pen.stroke();
    }
    if (side >= LABELLED * devicePixelRatio && value.length <= 3) {
      pen.fillStyle = red + 2 * green > 360 ? "black" : "white";
      pen.fillText(value, left + side / 2, top + side * 0.53);
    }
  });
  if (!cursor) return;
  for (const [strokeStyle, width] of [
    ["black", 4],
    ["white", 2],
  ] as const) {
    Object.assign(pen, { strokeStyle, lineWidth: width * devicePixelRatio });
    pen.strokeRect(...corner(...cursor), side, side);
  }
}

/** The legend, and the piles at the ends of each axis. */
export function annotate(map: HeatMap): void {
  const meanings = ["N: the player to move wins", "P (ringed): the player to move loses"];
  const entries = map.scales.map((scale, index) => {
    const colours = scale.map((colour) => `rgb(${colour.join(" ")})`);
    const bar = make("span", { className: colours.length > 1 ? "scale" : "scale flat" });
    bar.style.background = `linear-gradient(to right, ${[...colours.slice(0, 1), ...colours].join()})`;
    const [low = "", high = ""] = colours.length > 1 ? (map.ends?.map(short) ?? []) : [];
    return make(
      "li",
      {},
      make("span", {}, meanings[index] ?? ""),
      make("span", { className: "row" }, low, bar, high),
    );
  });
  byId("legend", HTMLElement).replaceChildren(...entries);
  byId("map-title", HTMLElement).textContent = map.title;
  map.from.forEach((low, axis) => {
    const high = String(BigInt(low) + BigInt(map.size[axis] ?? 1) - 1n);
    const words = [short(low), axis ? "second pile" : "first pile", short(high)];
    byId(`axis-${axis}`, HTMLElement).replaceChildren(...words.map((word) => make("span", {}, word)));
  });
}

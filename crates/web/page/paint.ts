// A heat map on a canvas, and its legend. P-positions have a mark as well as a colour of their own.

import { make } from "./dom.js";
import type { HeatMap } from "./protocol.js";
import { short, valuesIn, type Window } from "./window.js";

/** From these widths of a cell on, in pixels of CSS, it has room for a ring, and for each digit of its value. */
const RING_PIXELS = 5;
const DIGIT_PIXELS = 6;
const LABEL_PIXELS = 14;

/** Paints the cells that a map has of a window, at least `width` pixels of CSS wide. The others stay clear. */
export function paint(
  canvas: HTMLCanvasElement,
  window: Window,
  map: HeatMap,
  width: number,
  density: number,
): void {
  const { side } = window;
  const valueAt = valuesIn(window, map);
  const pixels = new ImageData(side, side);
  for (let y = 0; y < side; y++) {
    for (let x = 0; x < side; x++) {
      const [value, at] = [valueAt(x, y), 4 * ((side - 1 - y) * side + x)];
      if (!value) continue;
      pixels.data.set(value.colour, at);
      pixels.data[at + 3] = 255;
    }
  }
  const small = make("canvas", { width: side, height: side });
  small.getContext("2d")?.putImageData(pixels, 0, 0);

  const size = Math.max(Math.ceil((width * density) / side), 1);
  canvas.width = canvas.height = side * size;
  const pen = canvas.getContext("2d");
  if (!pen) return;
  pen.imageSmoothingEnabled = false;
  pen.drawImage(small, 0, 0, side * size, side * size);

  const room = width / side;
  if (room < RING_PIXELS) return;
  Object.assign(pen, { textAlign: "center", textBaseline: "middle", strokeStyle: "white" });
  Object.assign(pen, {
    font: `${size * Math.min(0.5, 16 / room)}px system-ui`,
    lineWidth: Math.max(size / 14, 1),
  });
  for (let y = 0; y < side; y++) {
    for (let x = 0; x < side; x++) {
      const [value, left, top] = [valueAt(x, y), (x + 0.5) * size, (side - y - 0.5) * size];
      if (value?.outcome === "P") {
        pen.beginPath();
        pen.arc(left, top, size * 0.44, 0, 2 * Math.PI);
        pen.stroke();
      }
      if (value && room >= Math.max(LABEL_PIXELS, DIGIT_PIXELS * value.text.length)) {
        pen.fillStyle = value.colour[0] + 2 * value.colour[1] > 360 ? "black" : "white";
        pen.fillText(value.text, left, top + size * 0.03, size * 0.85);
      }
    }
  }
}

/** One line of a legend: what some colours mean, and the values at their two ends. */
export interface Scale {
  meaning: string;
  colours: string[];
  ends: string[];
}

export function scalesOf(map: HeatMap): Scale[] {
  const css = (colour: number[]): string => `rgb(${colour.join(" ")})`;
  const meanings = ["N: the player to move wins", "P: the player to move loses"];
  const scales = map.scales.map((scale, index) => ({
    meaning: meanings[index] ?? "",
    colours: scale.map(css),
    ends: scale.length > 1 ? (map.ends?.map(short) ?? []) : [],
  }));
  const blank = map.values.find(({ outcome }) => outcome !== "N" && outcome !== "P");
  const meaning = "a draw, no value, or not known";
  return blank ? [...scales, { meaning, colours: [css(blank.colour)], ends: [] }] : scales;
}

export function drawScale({ meaning, colours, ends: [low = "", high = ""] }: Scale): HTMLElement {
  const bar = make("span", { class: colours.length > 1 ? "scale" : "scale flat" });
  bar.style.background = `linear-gradient(to right, ${String(colours.length > 1 ? colours : [colours, colours])})`;
  const row = make("span", { class: "row" }, ...(low ? [low, bar, high] : [bar, meaning]));
  return make("li", {}, low ? meaning : "", row);
}

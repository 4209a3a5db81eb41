// A map as a file.

import { make, upTo } from "./dom.js";
import { paint, scalesOf } from "./paint.js";
import type { HeatMap } from "./protocol.js";
import { axesOf, windowOf } from "./window.js";

/** The least width of the cells together, and the room around them and for each line of text, in pixels. */
const [WIDTH, MARGIN, LINE] = [1000, 44, 28];

function download(file: Blob, name: string): void {
  const href = URL.createObjectURL(file);
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** The same lines as `remoteness table --csv` writes. */
export function saveCsv(map: HeatMap): void {
  const { from, side } = windowOf(map);
  const counts = from.length === 1 ? [side * side] : [side, side];
  const [firsts = [], seconds = [""]] = from.map((low, axis) =>
    upTo(counts[axis] ?? 0).map((offset) => `${low + BigInt(offset)},`),
  );
  const fixed = map.fixed.map((pile) => `${pile},`).join("");
  const head = [...upTo(from.length + map.fixed.length).map((pile) => `x${pile}`), map.column].join();
  const field = (cell: number): string => map.values[map.cells[cell] ?? -1]?.field ?? "";
  const lines = firsts.map((first, row) =>
    seconds.map((second, at) => `${first}${second}${fixed}${field(row * seconds.length + at)}\n`).join(""),
  );
  download(new Blob([`${head}\n`, ...lines], { type: "text/csv" }), `${map.column}.csv`);
}

/** The cells with their title, axes and legend. */
export function savePng(map: HeatMap, title: string): void {
  const [window, scales, cells] = [windowOf(map), scalesOf(map), make("canvas")];
  paint(cells, window, map, WIDTH, 1);
  const { width } = cells;
  const picture = make("canvas", {
    width: width + 2 * MARGIN,
    height: width + 2 * MARGIN + LINE * (scales.length + 0.5),
  });
  const pen = picture.getContext("2d");
  if (!pen) return;
  pen.fillStyle = "white";
  pen.fillRect(0, 0, picture.width, picture.height);
  pen.drawImage(cells, MARGIN, MARGIN);
  // eslint-disable-next-line baseline-js/use-baseline -- Only some forms of a font's name came late, and not this one.
  pen.font = "18px system-ui";
  const write = (text: string, x: number, y: number, textAlign: CanvasTextAlign = "left"): void => {
    Object.assign(pen, { fillStyle: "black", textAlign });
    pen.fillText(text, x, y, width);
  };
  const writeAxis = (words: string[] = [], y: number): void =>
    (["left", "center", "right"] as const).forEach((align, at) =>
      write(words[at] ?? "", (at * width) / 2, y, align),
    );
  write(title, MARGIN, LINE);

  pen.translate(MARGIN, MARGIN + width);
  scales.forEach(({ meaning, colours, ends }, index) => {
    const [y, bar] = [LINE * (index + 2.2), pen.createLinearGradient(0, 0, 4 * LINE, 0)];
    colours.forEach((colour, at) => bar.addColorStop(at / Math.max(colours.length - 1, 1), colour));
    pen.fillStyle = bar;
    pen.fillRect(0, y - 16, 4 * LINE, 18);
    pen.strokeRect(0, y - 16, 4 * LINE, 18);
    write(ends.length ? `${meaning}, from ${ends.join(" to ")}` : meaning, 4.5 * LINE, y);
  });
  const [across, upward] = axesOf(window);
  writeAxis(across, 0.8 * LINE);
  pen.rotate(-Math.PI / 2);
  writeAxis(upward, -0.4 * LINE);
  picture.toBlob((file) => file && download(file, `${map.column}.png`));
}

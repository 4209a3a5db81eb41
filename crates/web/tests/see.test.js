// The heat map.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { enter, inBothBrowsers, isInView, onPage, PHONE, program, settled, shows } from "./browsers.js";

const seeing = (q) => ({ q, view: "see" });

/** The middle of a cell, on the screen. */
async function at(page, x, y) {
  const [box, side] = [await page.locator("#map").boundingBox(), await page.inputValue("#side")];
  return [box.x + ((x + 0.5) * box.width) / side, box.y + box.height - ((y + 0.5) * box.height) / side];
}

async function saved(page, button) {
  await settled(page);
  const [download] = await Promise.all([page.waitForEvent("download"), page.click(button)]);
  return readFileSync(await download.path());
}

const isBlank = (page) =>
  page.$eval("#map", (map) =>
    map
      .getContext("2d")
      .getImageData(0, 0, map.width, map.height)
      .data.every((byte) => !byte),
  );

inBothBrowsers("the map moves, zooms, shows a cell and solves it", seeing("wythoff 1 2"), async (page) => {
  await shows(page, "#legend", "the player to move loses");
  await settled(page);
  await page.mouse.move(...(await at(page, 5, 8)));
  await shows(page, "#cell", "(5, 8): remoteness 5");
  await page.mouse.down();
  await page.mouse.move(...(await at(page, 2, 7)), { steps: 4 });
  await page.mouse.up();
  await shows(page, "#axis-0", /^3first pile26$/);
  await page.mouse.click(...(await at(page, 0, 4)));
  await shows(page, "#cell-answer", "Wythoff (3, 5): the player to move loses");
  await page.fill("#from-0", "10^30");
  await page.fill("#from-1", "10^30+1");
  await page.press("#from-1", "Enter");
  await shows(page, "#axis-0", "00023 (31 digits)");
  await page.click("#zoom-out");
  await shows(page, "#axis-0", "00029 (31 digits)");
  await page.mouse.move(0, 0);
  await page.focus("#map");
  for (const key of ["ArrowRight", "Enter"]) await page.keyboard.press(key);
  await shows(page, "#cell-answer", `Wythoff (${10n ** 30n - 5n}, ${10n ** 30n - 5n})`);
  await page.click("#play-cell");
  await shows(page, "#parts", `Wythoff (${10n ** 30n - 5n}, `);
});

onPage("no map stays under another function's name", seeing("wythoff -a 2 -b 3 9000 9000"), async (page) => {
  const isEmpty = async () =>
    (await isBlank(page)) && !(await page.textContent("#cell")) && !(await page.textContent("#legend"));
  await settled(page);
  await page.mouse.move(...(await at(page, 4, 19)));
  await shows(page, "#cell", "(8992, 9007): remoteness 15");
  await page.selectOption("#function", "grundy");
  assert(await isEmpty());
  await page.keyboard.press("Escape");
  await shows(page, "#map-problem", "Stopped.");
  assert(await isEmpty());
  await enter(page, "wythoff -a 2 -b 3 9000 9000 --step-limit 1000");
  await shows(page, "#map-problem", "--step-limit raises it");
  assert(await isEmpty());
});

onPage("the readout ends with its game", seeing("wythoff 1 2"), async (page) => {
  await settled(page);
  await page.mouse.click(...(await at(page, 4, 7)));
  await shows(page, "#cell", "(4, 7): remoteness 6");
  await page.mouse.move(0, 0);
  await enter(page, "euclid 1 2");
  await shows(page, "#map-title", "Euclid");
  assert.equal(await page.textContent("#cell"), "");
  assert(await page.isHidden("#picked"));
});

onPage("large piles and values can be read in full", seeing("nim 10^20 3^42"), async (page) => {
  await page.selectOption("#function", "grundy");
  await settled(page);
  await page.mouse.move(...(await at(page, 12, 12)));
  await shows(
    page,
    "#cell",
    `(${10n ** 20n}, ${3n ** 42n}): Sprague-Grundy value ${(10n ** 20n) ^ (3n ** 42n)}`,
  );
  assert.equal(await page.inputValue("#from-0"), String(10n ** 20n - 12n));
  assert(
    await page.$eval(
      "#from-0",
      (box) => box.scrollWidth <= box.clientWidth && box.scrollHeight <= box.clientHeight,
    ),
  );
});

inBothBrowsers(
  "the link has the function, the window and the cell, whose answer has G and the line's options",
  seeing("nim 1 2 3 --misere --with winning-moves"),
  async (page) => {
    await page.selectOption("#function", "grundy");
    await settled(page);
    await page.fill("#from-0", "5");
    await page.press("#side", "Control+a");
    await page.keyboard.type("10");
    await page.press("#side", "Enter");
    await shows(page, "#axis-0", /^5first pile14$/);
    await settled(page);
    await page.mouse.click(...(await at(page, 1, 4)));
    await page.reload();
    await shows(page, "#cell", "(6, 4, 3): Sprague-Grundy value 1");
    await shows(page, "#axis-0", /^5first pile14$/);
    await settled(page);
    assert.equal(
      await page.textContent("#cell-answer"),
      program("nim 6 4 3 --misere --with winning-moves,grundy")[0],
    );
  },
);

onPage("a map that finishes behind another view is sharp", "q=wythoff+3+4", async (page) => {
  await page.evaluate(async () => {
    for (const view of ["see", "solve"]) await document.getElementById(`tab-${view}`).click();
  });
  await settled(page);
  await page.click("#tab-see");
  assert(await page.$eval("#map", (map) => map.width >= map.clientWidth && map.clientWidth > 300));
  assert(!(await isBlank(page)));
});

onPage("a changed rule is mapped at 1000 by 1000, and saved", "", async (page) => {
  await page.click("text=Maharaja Nim");
  await page.fill("#side", "1000");
  await page.press("#side", "Enter");
  await shows(page, "#axis-0", /^0first pile999$/);
  const rule = "'x,y -> x-k,y | x,y-k | x-k,y-k | x-1,y-3 | x-2,y-1'";
  await enter(page, `${rule} 9 12`);
  await shows(page, "#map-title", "x-1,y-3");
  assert(
    String(await saved(page, "#save-csv")).trimEnd() === program(`${rule} 0-999 0-999 --csv`, "table")[0],
  );
  const picture = await saved(page, "#save-png");
  assert.equal(picture.toString("latin1", 1, 4), "PNG");
  assert(picture.readUInt32BE(16) > 1000 && picture.length > 100_000);
});

onPage("one pile is folded into rows, and CSV is the program's", seeing("'n -> n-k^2' 50"), async (page) => {
  await settled(page);
  await page.mouse.click(...(await at(page, 10, 1)));
  await shows(page, "#cell-answer", "(34): the player to move loses");
  for (const [line, table] of [
    ["'n -> n-k^2' 50", "'n -> n-k^2' 0-575"],
    ["moore -k 2 1 2 3 --misere", "moore -k 2 0-23 0-23 3 --misere"],
    ["euclid 3 5", "euclid 1-24 1-24"],
    ["'x,y -> y,x | x-2,y' 1 3", "'x,y -> y,x | x-2,y' 0-23 0-23"],
  ]) {
    await enter(page, line);
    assert.equal(
      String(await saved(page, "#save-csv")).trimEnd(),
      program(`${table} --csv`, "table")[0],
      line,
    );
  }
});

onPage(
  "on a phone, a pinch zooms, and errors stay in view",
  seeing("wythoff 100 100"),
  async (page) => {
    await settled(page);
    await page.$eval("#map", (map) => map.scrollIntoView({ block: "center" }));
    const [x, y] = await at(page, 7.5, 7.5);
    const session = await page.context().newCDPSession(page);
    const touch = (type, offsets) =>
      session.send("Input.dispatchTouchEvent", {
        type,
        touchPoints: offsets.map((offset, id) => ({ x: x + offset, y, id })),
      });
    await touch("touchStart", [-40, 40]);
    for (const offset of [60, 80]) await touch("touchMove", [-offset, offset]);
    await touch("touchEnd", []);
    await shows(page, "#axis-0", /^96first pile103$/);
    assert(await page.isHidden("#picked"));
    await page.tap("#map");
    await shows(page, "#cell-answer", "Wythoff");
    assert(await isInView(page, "#cell"));
    await page.fill("#from-0", "ten");
    await page.press("#from-0", "Enter");
    await shows(page, "#map-problem", "ten");
    assert(await isInView(page, "#map-problem"));
  },
  PHONE,
);

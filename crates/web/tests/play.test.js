// A game against the computer, by mouse, by touch and by keyboard.

import assert from "node:assert/strict";
import {
  enter,
  focused,
  inBothBrowsers,
  isInView,
  onPage,
  PHONE,
  settled,
  shows,
  solve,
} from "./browsers.js";

const playing = (q) => ({ q, view: "play" });
const cell = (page, x, y) => page.locator(`.cell[title="(${x}, ${y})"]`);
const stone = (page, row, place) => page.locator(".stones").nth(row).locator(".stone").nth(place);
const log = (page) => page.locator("#log li").allTextContents();

/** Each row as text: `o` is a stone that can be clicked, `.` one that cannot, `x` one that is taken, and `|` a cut. */
function rows(page) {
  return page.$$eval(".stones", (all) => {
    const sign = ({ classList }) => {
      if (classList.contains("gap")) return classList.contains("taken") ? "|" : "";
      return classList.contains("taken") ? "x" : classList.contains("offered") ? "o" : ".";
    };
    return all.map((row) => [...row.querySelectorAll(".stone, .gap")].map(sign).join("")).join(" ");
  });
}

inBothBrowsers("a game is played to its end", playing("wythoff 3 4"), async (page) => {
  await page.click("#hint[aria-disabled=false]");
  await shows(page, "#hint-text", "Best move: take 2 from the first pile and 2 from the second");
  await cell(page, 3, 3).click();
  await shows(page, "#preview", "Press Move: take 1 from the second pile, leaving (3, 3).");
  assert.equal(await rows(page), "ooo ooox");
  await page.click("#submit");
  await shows(page, "#status", "You have no move: I win.");
  await page.click("#undo");
  await shows(page, "#parts", "Wythoff (3, 4)");
  assert.equal(await focused(page), "undo");
  await stone(page, 0, 1).click();
  await stone(page, 1, 2).click();
  assert.equal(await page.getAttribute(".cell.taken", "title"), "(1, 2)");
  await page.click("#submit");
  await shows(page, "#status", /^I take.*Your move/);
  await cell(page, 0, 0).click();
  await page.click("#submit");
  await shows(page, "#status", "I have no move: you win.");
});

inBothBrowsers(
  "a game outlasts a reload, Solve, a click in See, and another line",
  playing("wythoff 9 12"),
  async (page) => {
    await page.click("#second");
    await shows(page, "#status", /^I take.*Your move/);
    await page.locator(".legal").first().click();
    await page.click("#submit");
    await page.waitForSelector("#log li:nth-child(3)");
    const before = await log(page);
    await page.reload();
    await page.click("#ask button");
    await page.click("#tab-see");
    await shows(page, "#legend", "loses");
    await page.click("#map");
    await shows(page, "#cell-answer", "Wythoff");
    await page.click("#tab-play");
    await enter(page, "nim 3 4");
    await shows(page, "#parts", "NIM");
    await page.goBack();
    await shows(page, "#parts", "Wythoff");
    await settled(page);
    assert.deepEqual(await log(page), before);
    assert(await page.isChecked("#second"));
  },
);

onPage("a link with an illegal move says so", "q=nim+3+4&view=play&move=(1,+4)&move=(0,+0)", async (page) => {
  await shows(page, "#move-problem", "Move 2 of the link cannot be played. That move is illegal");
  await page.click("#undo");
  await shows(page, "#parts", "NIM (3, 4)");
});

onPage(
  "the game goes on after Stop in the computer's reply",
  "q=kayles+100+--time-limit+999&view=play&first=computer",
  async (page) => {
    await shows(page, "#status", "My move.");
    await page.keyboard.press("Escape");
    await shows(page, "#move-problem", "Stopped.");
    await page.click("#move-problem button");
    await shows(page, "#status", "My move.");
    await page.click("#stop");
    await shows(page, "#status", "You may make one for me");
    await stone(page, 0, 0).click();
    await page.click("#submit");
    await shows(page, "#status", "I take 1 from the first pile, leaving (99). Your move.");
  },
);

onPage(
  "the game goes on after a limit in the computer's reply",
  { ...playing("'n -> n-1 | n*n if n == 40' 41 --step-limit 9"), move: "40" },
  async (page) => {
    await shows(page, "#move-problem", "--step-limit raises it");
    await shows(page, "#status", "You may make one for me, or undo yours.");
  },
);

onPage("a double click on the board plays one move", playing("wythoff 9 12"), async (page) => {
  await cell(page, 9, 5).dblclick({ delay: 100 });
  await shows(page, "#status", /^I take.*Your move/);
  await settled(page);
  assert.equal((await log(page)).length, 2);
});

onPage(
  "a click on a pin splits its row, and Kayles is won by mouse",
  playing("kayles 20 30 --time-limit 0.2"),
  async (page) => {
    await stone(page, 0, 7).click();
    await stone(page, 0, 6).click();
    await shows(page, "#preview", "leaving (6, 12, 30)");
    assert.equal((await rows(page)).split(" ")[0], "ooooooxxoooooooooooo");
    await page.fill("#move", "");
    while (!/win\.$/.test(await page.textContent("#status"))) {
      await page.click("#hint");
      await shows(page, "#hint-text", "leaving");
      await settled(page);
      const [, count, name, left = 0] = (await page.textContent("#hint-text")).match(
        /take (\d) from the (\w+) pile(?: and break the rest into (\d+))?/,
      );
      const pins = page.locator(".pile", { hasText: new RegExp(`^${name} pile`) }).locator(".stone");
      for (let pin = 0; pin < count; pin++) await pins.nth(Number(left) + pin).click();
      const moves = (await log(page)).length;
      await page.click("#submit");
      await page.waitForSelector(`#log li:nth-child(${moves + 1})`);
      await settled(page);
    }
    await shows(page, "#status", "you win.");
  },
);

onPage(
  "the picture offers only legal moves, and shows the one that will be played",
  playing("nim 1"),
  async (page) => {
    const path = "hypergraph --edge 0,1 --edge 2,1 2 3 4";
    for (const [line, clicks, picture, left] of [
      ["euclid 7 3", [[0, 4]], ".o..xxx ...", "(4, 3)"],
      [
        "nim 2 3",
        [
          [0, 0],
          [1, 2],
        ],
        "oo oox",
        "(2, 2)",
      ],
      [
        "moore -k 2 2 2 2",
        [
          [0, 0],
          [1, 1],
          [2, 1],
        ],
        "oo ox ox",
        "(2, 1, 1)",
      ],
      ["slow -k 2 2 2 2", [[2, 1]], ".x .o .x", "(1, 2, 1)"],
      ["dawsons-kayles 5", [[0, 1]], "oxxoo", "(1, 2)"],
      [
        "nim 2 + nim 3",
        [
          [0, 0],
          [1, 1],
        ],
        "oo oxx",
        "(1)",
      ],
      [
        "--compound selective nim 2 + nim 3",
        [
          [0, 0],
          [1, 1],
        ],
        "xx oxx",
        "(1)",
      ],
      [path, [[2, 1]], "oo oox oxxx", "(2, 2, 1)"],
    ]) {
      await enter(page, line);
      await settled(page);
      for (const [row, place] of clicks) await stone(page, row, place).click();
      await shows(page, "#preview", `leaving ${left}.`);
      assert.equal(await rows(page), picture, line);
    }
    assert.deepEqual(await page.locator(".edge").allTextContents(), ["first + second", "second + third"]);
    assert.equal(await page.textContent(".edge.taken"), "second + third");
    assert.doesNotMatch(await page.textContent("#view-play"), /\b0\b/);

    for (const [line, typed, picture] of [
      ["wythoff 3 4", "1 2", "oxx ooxx"],
      ["kayles 3 6", "4 1 3", "ooo ooooxo"],
      ["grundy 5", "break into 2 and 3", "..|..."],
      ["nim 3 + kayles 4", "in 2, take 1", "ooo ooox"],
    ]) {
      await enter(page, line);
      await settled(page);
      await page.fill("#move", typed);
      await shows(page, "#preview", "Press Move");
      assert.equal(await rows(page), picture, line);
    }
    await page.fill("#move", "in 2, take 3");
    await page.press("#move", "Enter");
    await shows(page, "#move-problem", "That move is illegal");
    assert.equal(await rows(page), "ooo oooo");
  },
);

onPage(
  "a rule is played, also where it raises a pile",
  playing("'x,y -> x-1,y+1 | x,y-k' 2 1"),
  async (page) => {
    await cell(page, 1, 2).click();
    await page.click("#submit");
    await shows(page, "#log", "You go to (1, 2).");
  },
);

inBothBrowsers("the arrow keys move on the board and in a row", playing("wythoff 5 7"), async (page) => {
  await page.focus(".board");
  for (const key of ["ArrowLeft", "ArrowDown", "Enter"]) await page.keyboard.press(key);
  await shows(page, "#log", "You take 1 from the first pile and 1 from the second, leaving (4, 6).");
  await shows(page, "#status", /^I take.*Your move/);
  assert.equal(await focused(page), "part-0-board");
  await enter(page, "nim 3 + kayles 1 --misere");
  await shows(page, "#parts", "Kayles");
  await page.locator(".stones").first().focus();
  for (const key of ["Home", "Enter"]) await page.keyboard.press(key);
  await shows(page, "#status", "You have no move: you win.");
});

onPage(
  "on a phone, a finger only chooses, and the status stays in view",
  playing("wythoff 20 19"),
  async (page) => {
    await cell(page, 3, 19).tap();
    await cell(page, 3, 19).tap();
    await shows(page, "#preview", "leaving (3, 19)");
    assert.deepEqual(await log(page), []);
    await page.fill("#move", "1 1");
    await page.tap("#submit");
    await shows(page, "#move-problem", "illegal");
    await page.$eval(".board", (board) => board.scrollIntoView({ block: "center" }));
    for (const id of ["#status", "#move-problem", "#submit"]) assert(await isInView(page, id), id);

    await page.click("#tab-solve");
    await solve(page, "wythoff 10^90 20");
    for (const view of ["solve", "play", "see"]) {
      await page.click(`#tab-${view}`);
      await settled(page);
      assert(await page.evaluate(() => document.documentElement.scrollWidth <= 360), view);
    }
  },
  PHONE,
);

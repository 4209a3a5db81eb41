// The page in Chromium. `cargo xtask web --check` serves it, and names it and the program in the environment.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { after, test } from "node:test";
import { chromium } from "playwright-core";

const { PAGE_URL, PROGRAM, CHROMIUM, PATH } = process.env;
const candidates = PATH.split(delimiter).flatMap((folder) =>
  ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)),
);
const executablePath = CHROMIUM ?? candidates.find(existsSync);
assert(executablePath, "install Chromium, or name it in the variable CHROMIUM");
const browser = await chromium.launch({ executablePath, args: ["--disable-quic"] });
after(() => browser.close());

/** Runs a test on a fresh page, which must raise no error and ask for nothing outside its folder. */
function onPage(name, query, body, viewport = { width: 1000, height: 1100 }) {
  test(name, async () => {
    const page = await browser.newPage({ viewport });
    const faults = [];
    page.setDefaultTimeout(30_000);
    page.on("pageerror", (error) => faults.push(error));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("request", (request) => request.url().startsWith(PAGE_URL) || faults.push(request.url()));
    await page.goto(
      `${PAGE_URL}index.html?${typeof query === "string" ? query : new URLSearchParams(query)}`,
    );
    await body(page);
    await page.close();
    assert.deepEqual(faults, []);
  });
}

function program(line) {
  const { stdout, stderr } = spawnSync("sh", ["-fc", `"$0" solve --threads 1 ${line}`, PROGRAM], {
    encoding: "utf8",
  });
  return [stdout.trimEnd(), stderr.trimEnd().replace(/^remoteness: /, "")];
}

async function solve(page, line) {
  await page.fill("#line", line);
  await page.press("#line", "Enter");
  await page.waitForSelector("#answer:not(:empty), #problem:not(:empty)");
  return [await page.textContent("#answer"), await page.textContent("#problem")];
}

const shows = (page, selector, text) => page.locator(selector, { hasText: text }).first().waitFor();

onPage("an address solves its line at once", "q=euclid+17+12", async (page) => {
  await shows(page, "#moves-end", "the second player wins.");
  assert.equal(await page.textContent("#answer"), program("euclid 17 12")[0]);
  assert.equal(await page.locator("#moves li").count(), 6);
  await page.click("text=A sum");
  await shows(page, "#answer", "Disjunctive");
  assert.equal(new URL(page.url()).searchParams.get("q"), "nim 3 4 + kayles 7");
  await page.goBack();
  await shows(page, "#answer", "Euclid (17, 12)");
});

// The file is never refreshed. It holds each link's values, and none of the sentences around them.
onPage("the links of 0d9527e keep working", "", async (page) => {
  const saved = readFileSync(new URL("release/0d9527e.jsonl", import.meta.url), "utf8");
  for (const line of saved.trim().split("\n")) {
    const { address, remoteness } = JSON.parse(line);
    await page.goto(`${PAGE_URL}index.html?${address}`);
    await page.waitForSelector("#answer:not(:empty), #problem:not(:empty)");
    assert.match(await page.textContent("#answer"), new RegExp(`\\b${remoteness}\\b`), address);
  }
  for (const [view, shown] of [
    ["solve", "#moves li"],
    ["play", "#parts .stone"],
    ["see", "#legend li"],
  ]) {
    await page.goto(`${PAGE_URL}?q=wythoff+3+4+--misere&view=${view}`);
    await page.waitForSelector(`#view-${view} ${shown}:visible`);
  }
});

onPage("answers and messages equal the program's", "", async (page) => {
  await page.waitForSelector("#games a", { state: "attached" });
  const examples = await page.$$eval("#examples a, #games a", (links) =>
    links.map((link) => new URLSearchParams(link.search).get("q")),
  );
  // WebAssembly has words of 32 bits, so the sizes around 2^32 matter here as well as 2^53, 2^64 and 2^128.
  const large = [31, 32, 53, 64, 128, 3000].flatMap((bits) => {
    const [x, y, z] = [`2^${bits}-1`, `2^${bits}+2^${bits - 2}+5`, `3^${Math.round(bits * 0.63)}`];
    return [
      `euclid ${y} ${z} --with grundy,height`,
      `wythoff -a 2 -b 3 ${x} ${y} --misere`,
      `wythoff 3 ${x} --with grundy`,
      `moore -k 2 ${x} ${y} ${z} 7 ${z}`,
      `hypergraph --sizes 2 ${x} ${y} ${z} ${y}`,
      `slow -k 2 ${x} ${y} ${z}`,
      `subtraction --take 3,9,11 ${y} --with grundy`,
      `subtraction --take 2^31..2^33 ${y} --with grundy`,
      `kayles ${x} + lasker ${y} + euclid ${z} 7 --outcome-only`,
      `nim ${x} + subtraction --take 1,3,4 ${y} --misere --outcome-only`,
    ];
  });
  const others = [
    "nim 7 11 13 --with winning-moves,suspense,foreclosed --line --line-limit 3",
    "euclid 3^20000 2^31700 --json",
    "wythoff 10^3000 10^3000+10^2999 --csv",
    "moore -k 3 9 8 7 6 5 --method search --at-most 20 --maximal",
    "--compound selective wythoff 5 8 + euclid 17 12 --method definition",
    "subtraction --take primes 30000 --with grundy --outcome-only",
    "wythoff 10^6 10^6+1 --with grundy",
    "slow -k 2 91 91 91 91 91 --step-limit 10",
    "'x,y -> x-k,y | x-2i-j,y-j | x,y-k if gcd(y,k) == 1' 300 200 --with grundy",
    "'n -> n/2 | n/3' 10^30 + 'n -> n-k for k in 1..n/3' 5000 --outcome-only",
    "'n -> n-1 | 6/n' 3",
    "'n -> <img src=x>' 3",
    "euclid 0 5",
    "moore 3 4",
    "kales 7",
    "nim 3 1,000",
    "euclid 3 4 --maximal",
    "nim 3 + nim 4 --maximal",
  ];
  assert(examples.length > 20);
  for (const line of [...examples, ...large, ...others])
    assert.deepEqual(await solve(page, line), program(line), line);
});

// Its trees take the browser's vector instructions, whose rounding may lead to another of the best moves.
onPage("a hard position of Moore's NIM has the program's value", "", async (page) => {
  let seed = 8n;
  const pile = () => (seed = (seed * 3n ** 977n) % (2n ** 256n - 189n)) % 2n ** 140n;
  const line = `moore -k 44 ${Array.from({ length: 220 }, pile).join(" ")}`;
  const value = ([answer]) => answer.match(/in (\d{40,}) moves/)[1];
  assert.equal(value(await solve(page, line)), value(program(line)));
});

onPage("the deepest compound is solved", "", async (page) => {
  let position = '{"game":"nim","piles":[2]}';
  for (let depth = 0; depth < 100; depth++)
    position = `{"game":"${depth % 2 ? "selective" : "continued"}","parts":[${position}]}`;
  assert.deepEqual(await solve(page, `'${position}' --line`), program(`'${position}' --line`));
});

onPage("a game is played to its end", { q: "wythoff 3 4", view: "play" }, async (page) => {
  await page.getByLabel("Leave (2, 0)").click();
  await shows(page, "#move-problem", "That move is illegal");
  await page.click("#hint");
  await shows(page, "#status", "Best move: take 2 from the first pile and 2 from the second");
  await page.getByLabel("Leave (3, 3)").click();
  await shows(page, "#status", "You have no move: I win.");
  await page.click("#undo");
  await shows(page, "#parts", "Wythoff (3, 4)");
  await page.locator(".stones").nth(0).locator(".stone").nth(1).click();
  await page.locator(".stones").nth(1).locator(".stone").nth(2).click();
  assert.equal(await page.inputValue("#move"), "take 2 from 1 and 2 from 2");
  await page.click("#submit");
  await shows(page, "#status", /^I take.*Your move/);
  await page.getByLabel("Leave (0, 0)").click();
  await shows(page, "#status", "I have no move: you win.");
});

onPage(
  "a misère sum is played by keyboard on a phone's width",
  { q: "nim 3 + kayles 1 --misere", view: "play" },
  async (page) => {
    await page.locator(".stones").first().focus();
    for (const key of ["Home", "Enter"]) await page.keyboard.press(key);
    await shows(page, "#status", "You have no move: you win.");
    assert(await page.isChecked("#misere"));
    await page.click("[data-view=solve]");
    await solve(page, "wythoff 10^90 20");
    for (const view of ["Optimal play", "Play", "See"]) {
      await page.getByRole("button", { name: view, exact: true }).click();
      await page.waitForSelector("#moves li:visible, .stone:visible, #map:visible");
      assert(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), view);
    }
  },
  { width: 360, height: 740 },
);

onPage(
  "the map moves, zooms, shows a cell and solves it",
  { q: "wythoff 1 2", view: "see" },
  async (page) => {
    await shows(page, "#legend", "the player to move loses");
    await shows(page, "#answer", "Wythoff (1, 2)");
    const box = await page.locator("#map").boundingBox();
    const cell = (x, y) => [
      box.x + ((x + 0.5) * box.width) / 24,
      box.y + box.height - ((y + 0.5) * box.height) / 24,
    ];
    await page.mouse.move(...cell(5, 8));
    await shows(page, "#cell", "(5, 8): remoteness 5");
    await page.mouse.down();
    await page.mouse.move(...cell(2, 7), { steps: 4 });
    await page.mouse.up();
    await shows(page, "#axis-0", /^3first pile26$/);
    await page.mouse.click(...cell(0, 4));
    await shows(page, "#answer", "Wythoff (3, 5): the player to move loses");
    await page.fill("#from-0", "10^30");
    await page.fill("#from-1", "10^30+1");
    await page.press("#from-1", "Enter");
    await shows(page, "#axis-0", "00023 (31 digits)");
    await page.click("#zoom-out");
    await shows(page, "#axis-0", "00029 (31 digits)");
    await page.focus("#map");
    for (const key of ["ArrowRight", "Enter"]) await page.keyboard.press(key);
    await shows(page, "#answer", `Wythoff (${10n ** 30n - 5n}, ${10n ** 30n - 1n})`);
  },
);

onPage("the winner is shown during the work, and stays after Stop", "q=kayles+72", async (page) => {
  await shows(page, "#progress", "the player to move wins");
  await page.click("#stop");
  await shows(page, "#problem", /^Stopped\. Kayles .* wins\.\s+A winning move: take/);
});

onPage("a long search is stopped, and says what is known", "", async (page) => {
  let seed = 1n;
  const piles = Array.from({ length: 500 }, () => (seed = (seed * 3n ** 977n) % (2n ** 256n - 189n)));
  await page.fill("#line", `moore -k 100 ${piles.join(" ")}`);
  await page.press("#line", "Enter");
  await shows(page, "#progress", "at least");
  await page.click("#stop");
  await shows(page, "#problem", /^Stopped\. .* wins\.\s+A winning move: [^]*at least \d+ and at most \d+\.$/);
  assert(await page.isHidden("#busy"));
  assert.match(
    (await solve(page, `moore -k 100 ${piles.join(" ")} --time-limit 0.2`))[1],
    /--time-limit raises it/,
  );
  assert.deepEqual(await solve(page, "euclid 17 12"), program("euclid 17 12"));
});

const MARKUP = '{"game":"graph","moves":{"<b>x</b>":["<i>y</i>"],"<i>y</i>":[]},"at":"<b>x</b>"}';

onPage("a vertex's name stays text", { q: MARKUP, view: "play" }, async (page) => {
  await shows(page, "#parts", 'Graph at "<b>x</b>"');
  await page.getByRole("button", { name: 'go to "<i>y</i>"' }).click();
  await shows(page, "#status", 'You go to "<i>y</i>". I have no move: you win.');
  await page.click("[data-view=solve]");
  await shows(page, "#answer", 'Graph at "<b>x</b>"');
  await shows(page, "#moves", 'go to "<i>y</i>"');
  assert.equal(await page.locator("i, b:text-is('x')").count(), 0);
  assert.match((await solve(page, "<i>y</i> 3"))[1], /unknown game "<i>y<\/i>"/);
  assert.equal(await page.locator("i, b:text-is('x')").count(), 0);
});

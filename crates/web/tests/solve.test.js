// The line, its answer, its address, and long work.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import {
  enter,
  focused,
  inBothBrowsers,
  onPage,
  PAGE_URL,
  program,
  settled,
  shows,
  solve,
} from "./browsers.js";

inBothBrowsers("an address solves its line at once", "q=euclid+17+12", async (page) => {
  await shows(page, "#moves-end", "the second player wins.");
  assert.equal(await page.textContent("#answer"), program("euclid 17 12")[0]);
  assert.equal(await page.locator("#moves li").count(), 6);
  await page.click("text=A sum");
  await shows(page, "#answer", "Sum {NIM (3, 4)");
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
    await settled(page);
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

inBothBrowsers("answers and messages equal the program's", "", async (page) => {
  await page.click("#help summary");
  await page.waitForSelector("#games a");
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

inBothBrowsers("the deepest compound is solved", "", async (page) => {
  let position = '{"game":"nim","piles":[2]}';
  for (let depth = 0; depth < 100; depth++)
    position = `{"game":"${depth % 2 ? "selective" : "continued"}","parts":[${position}]}`;
  assert.deepEqual(await solve(page, `'${position}' --line`), program(`'${position}' --line`));
});

inBothBrowsers("each fact is shown when it is proved, and stays after Stop", "q=kayles+72", async (page) => {
  await shows(page, "#answer", "the player to move wins");
  await page.focus("#tab-solve");
  await page.click("#stop");
  await shows(page, "#problem", "Stopped.");
  assert.match(await page.textContent("#answer"), /^Kayles .* wins\.\s+A winning move: take/);
  assert.equal(await focused(page), "tab-solve");
  await page.click("#problem button");
  await page.waitForSelector("#stop");
  await page.keyboard.press("Escape");
  await shows(page, "#problem", "Stopped.");
});

onPage("a long line is in the fragment, and a long search says what is known", "", async (page) => {
  let seed = 1n;
  const piles = Array.from({ length: 500 }, () => (seed = (seed * 3n ** 977n) % (2n ** 256n - 189n)));
  const line = `moore -k 100 ${piles.join(" ")}`;
  await enter(page, line);
  assert(page.url().startsWith(`${PAGE_URL}index.html#q=moore`));
  await page.reload();
  assert.equal(await page.inputValue("#line"), line);
  await shows(page, "#answer", "at least");
  await page.click("#stop");
  await shows(page, "#problem", "Stopped.");
  assert.match(
    await page.textContent("#answer"),
    / wins\.\s+A winning move: [^]*at least \d+ and at most \d+\.$/,
  );
  assert(await page.isHidden("#busy"));
  assert.match((await solve(page, `${line} --time-limit 0.2`))[1], /--time-limit raises it/);
  assert.deepEqual(await solve(page, "euclid 17 12"), program("euclid 17 12"));
  assert.equal(page.url(), `${PAGE_URL}index.html?q=euclid+17+12`);
});

inBothBrowsers("the tick for misère play is in the line and the link", "q=nim+1&view=play", async (page) => {
  await page.click("#misere");
  await shows(page, "#rules", "cannot move wins");
  await page.reload();
  await page.click("#tab-solve");
  await shows(page, "#moves-end", "second player has no move, and so wins");
  assert.equal(await page.inputValue("#line"), "nim 1 --misere");
  await solve(page, "misère nim 1 --with grundy");
  await page.click("#misere:checked");
  await shows(page, "#moves-end", "the first player wins");
  assert.equal(await page.inputValue("#line"), "nim 1 --with grundy");
});

const FAULTS = {
  offline: (route) => route.abort(),
  missing: (route) => route.fulfill({ status: 404 }),
  replaced: (route) => route.fulfill({ body: "<p>Log in</p>" }),
};

for (const [file, fault, message] of [
  ["remoteness_bg.wasm", "offline", "could not be downloaded"],
  ["remoteness_bg.wasm", "missing", "could not be downloaded"],
  ["remoteness_bg.wasm", "replaced", "download was damaged"],
  ["remoteness.js", "offline", "could not be downloaded"],
  ["worker.js", "offline", "could not be downloaded"],
]) {
  const body = async (page) => {
    await page.context().route(`**/${file}`, FAULTS[fault]);
    assert.match((await solve(page, "euclid 17 12"))[1], new RegExp(message));
    await page.context().unroute(`**/${file}`);
    await page.click("#problem button");
    await shows(page, "#answer", "hold out for 6 moves");
  };
  onPage(`a failed download of ${file} (${fault}) is reported as one, and tried again`, "", body, {
    expected: /load/,
  });
}

onPage(
  "a failed download of a script is reported",
  "",
  async (page) => {
    assert(await page.isHidden("#unloaded"));
    await page.route("**/state.js", (route) => route.abort());
    await page.reload();
    await shows(page, "#unloaded", "not been downloaded");
  },
  { expected: /load/ },
);

const MARKUP = '{"game":"graph","moves":{"<b>x</b>":["<i>y</i>"],"<i>y</i>":[]},"at":"<b>x</b>"}';

onPage("a vertex's name stays text", { q: MARKUP, view: "play" }, async (page) => {
  await shows(page, "#parts", 'Graph at "<b>x</b>"');
  await page.getByRole("button", { name: 'go to "<i>y</i>"' }).click();
  await page.click("#submit");
  await shows(page, "#status", 'You go to "<i>y</i>". I have no move: you win.');
  await page.click("#tab-solve");
  await shows(page, "#answer", 'Graph at "<b>x</b>"');
  await shows(page, "#moves", 'go to "<i>y</i>"');
  assert.equal(await page.locator("i, b:text-is('x')").count(), 0);
  assert.match((await solve(page, "<i>y</i> 3"))[1], /unknown game "<i>y<\/i>"/);
  assert.equal(await page.locator("i, b:text-is('x')").count(), 0);
});

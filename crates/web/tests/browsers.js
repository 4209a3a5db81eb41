// What the tests share. `cargo xtask web --check` serves the page, and names it and the program in the environment.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { after, test } from "node:test";
import { chromium, firefox } from "playwright-core";

export const { PAGE_URL, PROGRAM } = process.env;
export const PHONE = { viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true };

function find(variable, names) {
  const folders = process.env.PATH.split(delimiter);
  const found = folders.flatMap((folder) => names.map((name) => join(folder, name))).find(existsSync);
  assert(process.env[variable] ?? found, `install ${names[0]}, or name it in the variable ${variable}`);
  return process.env[variable] ?? found;
}

const launchers = {
  Chromium: () =>
    chromium.launch({
      executablePath: find("CHROMIUM", ["chromium", "chromium-browser", "google-chrome"]),
      args: ["--disable-quic"],
    }),
  // This channel drives Mozilla's own Firefox, and not a build that Playwright has patched. Playwright 1.66 sends
  // a command that Firefox 153 lacks, so `package.json` names an earlier one.
  Firefox: () =>
    firefox.launch({ channel: "moz-firefox", executablePath: find("FIREFOX", ["firefox", "firefox-esr"]) }),
};
const browsers = {};
after(() => Promise.all(Object.values(browsers).map(async (browser) => (await browser).close())));

export const addressOf = (query) =>
  `${PAGE_URL}index.html?${typeof query === "string" ? query : new URLSearchParams(query)}`;

/** Runs a test on a fresh page, which must raise no error and ask for nothing outside its folder. */
export function onPage(name, query, body, { browser = "Chromium", expected = /^$/, ...options } = {}) {
  test(`${name}, in ${browser}`, async (context) => {
    const launched = await (browsers[browser] ??= launchers[browser]());
    const page = await launched.newPage({
      viewport: { width: 1000, height: 1300 },

      ...options,
    });
    context.after(() => page.close());
    const faults = [];
    page.setDefaultTimeout(60_000);
    page.on("pageerror", (error) => faults.push(String(error)));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("request", (request) => {
      if (!request.url().startsWith(PAGE_URL) && !/^(data|blob):/.test(request.url()))
        faults.push(request.url());
    });
    await page.goto(addressOf(query));
    await body(page);
    assert.deepEqual(
      faults.filter((fault) => !expected.test(fault)),
      [],
    );
  });
}

export function inBothBrowsers(name, query, body) {
  for (const browser of Object.keys(launchers)) onPage(name, query, body, { browser });
}

/** What the program prints, and what it says on standard error. */
export function program(line, command = "solve") {
  const { stdout, stderr } = spawnSync("sh", ["-fc", `"$0" ${command} --threads 1 ${line}`, PROGRAM], {
    encoding: "utf8",
    maxBuffer: 1 << 26,
  });
  return [stdout.trimEnd(), stderr.trimEnd().replace(/^remoteness: /, "")];
}

export async function enter(page, line) {
  await page.fill("#line", line);
  await page.press("#line", "Enter");
}

/** Waits until no work is in hand. */
export const settled = (page) => page.waitForSelector("#busy[hidden]", { state: "attached" });

export async function solve(page, line) {
  await enter(page, line);
  await settled(page);
  return [await page.textContent("#answer"), await page.textContent("#problem")];
}

export const shows = (page, selector, text) => page.locator(selector, { hasText: text }).first().waitFor();

export const focused = (page) => page.evaluate(() => document.activeElement.id);

/** Whether all of an element is on the screen. */
export function isInView(page, selector) {
  return page.$eval(selector, (element) => {
    const { top, bottom } = element.getBoundingClientRect();
    return 0 <= top && top < bottom && bottom <= innerHeight + 1;
  });
}

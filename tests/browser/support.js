// Makes result folders with the built program, and opens their reports.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { after } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** The folder of public data, which may be missing. */
export const DATA = resolve(ROOT, process.env.WARDROP_DATA ?? "../shared/data");

const scratch = mkdtempSync(join(tmpdir(), "wardrop-"));
const executablePath = execFileSync("sh", ["-c", "command -v chromium"], {
  encoding: "utf8",
}).trim();
const browser = await chromium.launch({ executablePath });
after(async () => {
  await browser.close();
  rmSync(scratch, { recursive: true });
});

/**
 * Runs the built program in the scratch folder, and returns its output. Throws if it fails.
 * @param {string[]} words
 */
export function wardrop(...words) {
  return execFileSync(join(ROOT, "build/wardrop"), words, {
    cwd: scratch,
    encoding: "utf8",
    stdio: "pipe",
  });
}

/**
 * Returns the path of a file or folder in the scratch folder.
 * @type {(name: string) => string}
 */
export const pathOf = (name) => join(scratch, name);

/**
 * Writes a file in the scratch folder.
 * @type {(name: string, text: string) => void}
 */
export const write = (name, text) => writeFileSync(pathOf(name), text);

/**
 * Returns the text of a file in the scratch folder.
 * @type {(name: string) => string}
 */
export const read = (name) => readFileSync(pathOf(name), "utf8");

/** The rows of a CSV file without quotes. @param {string} name */
export function rowsOf(name) {
  const [header, ...rows] = read(name)
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  return rows.map((cells) => Object.fromEntries(header.map((column, at) => [column, cells[at]])));
}

/** Asserts that a figure on the page is a value, to the digits that it shows. */
export function assertShows(/** @type {string} */ text, /** @type {number | string} */ value) {
  const shown = Number(text.replace("−", "-").replace(/[,%]/g, ""));
  const unit = 10 ** -(text.replace("%", "").split(".")[1]?.length ?? 0);
  assert.ok(Math.abs(shown - Number(value)) <= 0.5001 * unit, `${text} is not ${value}`);
}

/**
 * Runs `use` on a folder's report, which must cause no error and no request.
 * @param {string} folder
 * @param {(page: import("playwright-core").Page) => Promise<void>} use
 */
export async function withReport(folder, use, viewport = { width: 1280, height: 800 }) {
  const page = await browser.newPage({ viewport });
  const address = pathToFileURL(join(scratch, folder, "report.html")).href;
  /** @type {string[]} */
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on(
    "console",
    (message) => ["error", "warning"].includes(message.type()) && faults.push(message.text()),
  );
  page.on("request", (request) => request.url() !== address && faults.push(request.url()));
  try {
    await page.goto(address);
    await page.waitForSelector('body[data-ready], #verdict-word:text("cannot be shown")');
    await use(page);
  } finally {
    await page.close();
    assert.deepEqual(faults, []);
  }
}

/**
 * Waits until the page has drawn what it had asked for in the next frame.
 * @param {import("playwright-core").Page} page
 */
export async function settle(page) {
  await page.evaluate(
    () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))),
  );
}

/** Finds a link, which puts its band in the middle of the map, and gives that point. */
export async function find(
  /** @type {import("playwright-core").Page} */ page,
  /** @type {string} */ query,
) {
  await page.fill("#query", query);
  await page.press("#query", "Enter");
  await settle(page);
  const box = await page.locator("#map").boundingBox();
  return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
}

/** The labels and values of a definition list. @param {import("playwright-core").Locator} list */
export async function factsOf(list) {
  return Object.fromEntries(
    await list
      .locator("dt")
      .evaluateAll((terms) =>
        terms.map((term) => [term.textContent, term.nextElementSibling.textContent]),
      ),
  );
}

/**
 * Returns the texts of a table's body, by row and cell.
 * @param {import("playwright-core").Locator} holder
 */
export function cellsOf(holder) {
  return holder
    .locator("tbody tr")
    .evaluateAll((rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent)));
}

/**
 * Returns the texts in the tables under a heading, of a card or of a part of one.
 * @param {import("playwright-core").Page} page
 * @param {string} heading
 */
export function cardOf(page, heading) {
  return cellsOf(page.locator(`:has(> :is(h2, h3):text-is("${heading}"))`));
}

/** The box around the map's pixels of a colour, or of any but white. */
export function inkOf(
  /** @type {import("playwright-core").Page} */ page,
  /** @type {number[]} */ colour = [],
) {
  return page.locator("#map").evaluate((canvas, wanted) => {
    const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
    copy.drawImage(canvas, 0, 0);
    const { data } = copy.getImageData(0, 0, canvas.width, canvas.height - 40); // above the scale bar
    const box = { count: 0, left: Infinity, right: 0, top: Infinity, bottom: 0 };
    for (let at = 0; at < data.length / 4; at++) {
      if (
        wanted.length > 0
          ? wanted.every((part, index) => data[4 * at + index] === part)
          : data[4 * at] < 250
      ) {
        const [x, y] = [at % canvas.width, Math.floor(at / canvas.width)];
        Object.assign(box, {
          count: box.count + 1,
          left: Math.min(box.left, x),
          right: Math.max(box.right, x),
        });
        Object.assign(box, { top: Math.min(box.top, y), bottom: y });
      }
    }
    return box;
  }, colour);
}

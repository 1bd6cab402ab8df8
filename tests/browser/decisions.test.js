// Tests the reports of sensitivities, estimations and optimisations on Braess's network, where the
// link across does harm. Its id, like other names here, is markup that must stay text.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  assertShows,
  cardOf,
  cellsOf,
  factsOf,
  inkOf,
  read,
  rowsOf,
  wardrop,
  withReport,
  write,
} from "./support.js";

const MARKUP = "<img src=x>";
const ESCAPED = "&lt;img src=x>";
const ORANGE = [0xe8, 0x83, 0x2f];
const DARK_BLUE = [0x12, 0x3f, 0x7a];
const PHONE = { width: 360, height: 700 };

write(
  "roads.csv",
  `id,from,to,time,capacity,length,a,b
in,1,2,1,100,1,10,1
north,2,4,20,100,9,0.01,1
south,1,3,20,100,8,0.01,1
out,3,4,1,100,1,10,1
${MARKUP},2,3,1,100,1,1,1
beyond,4,5,2,100,3,0.1,1
`,
);
write("trips.csv", "origin,destination,trips\n1,4,150\n1,5,100\n2,5,10\n");
write(
  "base.xml",
  `<scenario><network file='roads.csv' length-unit='km'/>
  <class name='car' demand='trips.csv' value-of-time='1'/><solver gap='1e-12'/></scenario>`,
);

/**
 * Runs a command on the base with more elements, and returns the summary. `wardrop report` must
 * then write the very same page.
 * @type {(name: string, elements: string, ...words: string[]) => any}
 */
function solve(name, elements, ...words) {
  write(`${name}.xml`, `<scenario base='base.xml'>${elements}</scenario>`);
  wardrop(...words, `${name}.xml`, "-o", ".");
  const page = read(`${name}/report.html`);
  write(`${name}/report.html`, "");
  wardrop("report", name);
  assert.ok(read(`${name}/report.html`) === page);
  return JSON.parse(read(`${name}/summary.json`));
}

/**
 * Runs `use` on a report at a phone's width, which it must fit without markup or a missing value.
 * @type {(name: string, use: (page: import("playwright-core").Page) => Promise<void>) => Promise<void>}
 */
const onPhone = (name, use) =>
  withReport(
    name,
    async (page) => {
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), PHONE.width);
      assert.doesNotMatch(await page.textContent("main"), /NaN|undefined|Infinity/);
      assert.equal(await page.locator("img, b").count(), 0);
      await use(page);
    },
    PHONE,
  );

test("sensitivities are mapped by sign, ranked, and in the table", async () => {
  solve("levers", "<sensitivity/>", "run");
  const rows = rowsOf("levers/sensitivity.csv");
  await onPhone("levers", async (page) => {
    const helping = rows
      .filter((row) => row.per_capacity < 0)
      .sort((one, other) => one.per_capacity - other.per_capacity);
    const helps = await cardOf(page, "Widening helps most");
    assert.equal(helps.length, helping.length);
    helps.forEach((cells, at) => assertShows(cells[4], helping[at].per_capacity));
    const harms = await cardOf(page, "Widening does harm");
    assert.deepEqual(
      harms.map(([id]) => id),
      [MARKUP],
    );
    assert.ok((await inkOf(page, DARK_BLUE)).count > 100);
    assert.ok((await inkOf(page, ORANGE)).count > 100);
    for (const cells of await cellsOf(page.locator("#link-table"))) {
      const row = rows.find((own) => own.link_id === cells[0]);
      [row.per_capacity, row.per_toll, row.per_free_flow_time].forEach((value, at) =>
        assertShows(cells[7 + at], value),
      );
    }
    await page.click(':has(> h3:text-is("A higher toll helps most")) button');
    assert.equal(await page.inputValue("#layer"), "Sensitivity to toll");
    assert.equal(await page.textContent("#pinned strong"), `Link ${MARKUP}`);
  });
});

test("a sensitivity table that lacks links is not shown", async () => {
  solve("cut", "<sensitivity/>", "run");
  write("cut/sensitivity.csv", read("cut/sensitivity.csv").replace(/\nin,.*/, ""));
  wardrop("report", "cut");
  await assert.rejects(
    withReport("cut", async () => {}),
    /does not have the links/,
  );
});

write(
  "counts.csv",
  `link_id,from,via,to,screenline,count,weight
in,,,,,200,
beyond,,,,,130,
north,,,,${MARKUP},90,0
out,,,,${MARKUP},,
,1,2,3,,400,
,,,,${MARKUP},300,
`,
);

test("counts of turns and screenlines have cards of their own", async () => {
  solve("counted", "<counts file='counts.csv'/>", "run");
  await onPhone("counted", async (page) => {
    const [turn] = rowsOf("counted/turn_fit.csv");
    const [, cells] = await cardOf(page, "Turn counts against the model");
    assert.equal(cells[0], `in → ${MARKUP}`);
    assertShows(cells[2], turn.model);
    const total = rowsOf("counted/screenline_fit.csv").find((row) => row.source === "total");
    const lines = await cardOf(page, "Screenlines against the model");
    const line = lines.find(([name, source]) => name === MARKUP && source === "as a total");
    assertShows(line[3], total.model);
    await page.getByRole("button", { name: cells[0] }).click();
    assert.equal(await page.textContent("#pinned strong"), "Link in");
  });
});

test("an estimation shows its fit, its conflicts and the change beside the limits", async () => {
  const { estimation } = solve("fitted", "<counts file='counts.csv'/>", "estimate");
  await onPhone("fitted", async (page) => {
    assert.equal(await page.textContent("#verdict-word"), "Estimated");
    assertShows((await factsOf(page.locator("#figures"))).Trips, estimation.trips_after);
    const [used, heldOut] = [
      await cardOf(page, "Counts that were used"),
      await cardOf(page, "Counts that were held out"),
    ];
    assertShows(used[0][3], estimation.used.before.rmse_percent);
    assertShows(used[1][3], estimation.used.after.rmse_percent);
    assertShows(heldOut[1][3], estimation.held_out.after.rmse_percent);
    assert.equal(used.length, 2 + 4);
    assert.deepEqual(
      heldOut.slice(2).map(([name]) => name),
      ["link north"],
    );
    const limits = await cardOf(page, "Beside the limits of guidance");
    ["cells", "origins", "destinations", "trip_length"].forEach((key, at) => {
      const pair = limits.slice(2 * at, 2 * at + 2);
      const isWithin = pair.every((cells) => cells[3] === "within");
      assert.equal(isWithin, estimation[key].within_limits, key);
    });
    assertShows(limits[0][1], estimation.cells.slope);
    const [conflict] = await cardOf(page, "Counts that contradict each other");
    assert.equal(conflict[0], "turn 1 > 2 > 3: 400");
    assertShows(conflict[2], rowsOf("fitted/count_conflicts.csv")[0].difference);
    await page.getByRole("button", { name: "turn 1 > 2 > 3" }).first().click();
    assert.equal(await page.textContent("#pinned strong"), "Link in");
  });
});

test("tolls and capacities are listed and mapped, and a local optimum says so", async () => {
  const { optimisation: found } = solve(
    "priced",
    `<decide link='${ESCAPED}' what='toll' min='0' max='1'/>
    <decide link='beyond' what='capacity' max='500' cost='0.1'/>`,
    "optimise",
  );
  const [toll, capacity] = rowsOf("priced/decisions.csv");
  await onPhone("priced", async (page) => {
    assert.equal(await page.textContent("#verdict-word"), "Local optimum, not proved best");
    const objectives = await cardOf(page, "Objective");
    [found.objective_before, found.objective, found.lower_bound].forEach((value, at) =>
      assertShows(objectives[at][1], value / 60),
    );
    const [[tolled], [widened]] = [
      await cardOf(page, "Decided tolls"),
      await cardOf(page, "Added capacity"),
    ];
    assert.equal(tolled[0], MARKUP);
    assertShows(tolled[2], toll.value);
    assertShows(widened[2], capacity.value);
    assertShows(widened[4], capacity.cost / 60);
    assert.ok((await inkOf(page, ORANGE)).count > 100);
    assert.equal(await page.locator(".chart path").count(), 4);
    await page.click(':has(> h2:text-is("Added capacity")) button');
    assert.equal(await page.inputValue("#layer"), "Added capacity");
    assert.equal((await inkOf(page, ORANGE)).count, 0);
  });
});

test("a search that was cut short is not called an optimum", async () => {
  const summary = solve("short", "<decide link='in' what='toll' max='1'/>", "optimise");
  Object.assign(summary.optimisation, { status: "time_limit", proved: false, lower_bound: null });
  write("short/summary.json", JSON.stringify(summary));
  wardrop("report", "short");
  await onPhone("short", async (page) => {
    assert.match(await page.textContent("#verdict:not(.good)"), /Stopped at the time limit/);
    assert.doesNotMatch(await page.textContent("#panels"), /optimum|below the bound/);
  });
});

test("projects are listed with the runners-up", async () => {
  const { optimisation: found } = solve(
    "built",
    `<project name='shut' cost='1'><close link='${ESCAPED}'/></project>
    <project name='&lt;b>widen' cost='2'><set link='beyond' capacity='300'/></project>
    <project name='dear' cost='9'><set link='in' capacity='900'/></project><budget total='3'/>`,
    "optimise",
  );
  const designs = rowsOf("built/designs.csv");
  await onPhone("built", async (page) => {
    assert.equal(await page.textContent("#verdict-word"), "Proved best");
    assert.equal((await factsOf(page.locator("#figures")))["Projects built"], "2 of 3");
    assert.deepEqual(await cardOf(page, "Projects"), [
      ["shut", "built", "1"],
      ["<b>widen", "built", "2"],
      ["dear", "not built", "9"],
    ]);
    const ranked = await cardOf(page, "The best and the runners-up");
    assert.ok(ranked.length > 1 && ranked.length === designs.length);
    assertShows(ranked[0][3], found.objective / 60);
    assertShows(ranked[1][4], (designs[1].objective - found.objective) / 60);
    await page.selectOption("#layer", "All traffic");
    await page.getByRole("button", { name: "<b>widen" }).click();
    assert.equal(await page.inputValue("#layer"), "Projects built");
    assert.equal(await page.textContent("#pinned strong"), "Link beyond");
  });
});

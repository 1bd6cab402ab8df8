// Tests the reports of runs whose demand, perception or junctions respond.
import assert from "node:assert/strict";
import { rmSync } from "node:fs";
import { test } from "node:test";
import {
  ROOT,
  assertShows,
  cardOf,
  factsOf,
  pathOf,
  read,
  rowsOf,
  wardrop,
  withReport,
  write,
} from "./support.js";

/** @type {(name: string, base: string, elements: string) => void} */
const scenario = (name, base, elements) =>
  write(`${name}.xml`, `<scenario name="${name}" base="${base}">${elements}</scenario>`);

/** @type {(page: import("playwright-core").Page) => import("playwright-core").Locator} */
const convergenceOf = (page) => page.locator('.card:has(h2:text-is("Convergence"))');

const CITY = `${ROOT}networks/city`;
scenario(
  "elastic",
  `${CITY}/base.xml`,
  '<elastic elasticity="-0.5"/><scale type="bridge" capacity="1.5"/>',
);
scenario("spread", `${CITY}/base.xml`, '<distribute beta="0.1"/>');
scenario("logit", `${CITY}/base.xml`, '<logit theta="0.5"/>');
scenario(
  "minor",
  `${CITY}/base.xml`,
  `<give-way where="type == 'local'" to="type == 'arterial'" function="priority"/>`,
);
wardrop("run", "elastic.xml", "spread.xml", "logit.xml", "minor.xml", "-o", ".");

test("an elastic run shows its trips by class and zone, and its residual", () =>
  withReport("elastic", async (page) => {
    const [first] = JSON.parse(read("elastic/summary.json")).demand_models;
    assert.match(await page.textContent("#kind"), /user equilibrium with elastic demand$/);
    assert.match(await page.textContent("#verdict-detail"), /^Relative gap .*, demand residual /);
    assert.ok("Response of demand" in (await factsOf(page.locator("#figures"))));
    const [row] = await cardOf(page, "Trips gained and lost");
    assert.deepEqual(row.slice(0, 2), [first.class, "an elasticity of −0.5"]);
    assertShows(row[4], first.trips_after - first.trips_before);
    const gains = rowsOf("elastic/trip_end_changes.csv").flatMap((zone) => [
      zone.origins_after - zone.origins_before,
      zone.destinations_after - zone.destinations_before,
    ]);
    assertShows((await cardOf(page, "Zones that gain most trips"))[0][3], Math.max(...gains));
    assert.equal(await convergenceOf(page).locator('svg[aria-label^="Residual"]').count(), 2);
    assert.doesNotMatch(await page.textContent("#record"), /Demand is fixed/);
  }));

test("a distribution keeps its trip ends", () =>
  withReport("spread", async (page) => {
    assert.match(await page.textContent("#panels"), /Every zone begins and ends as many trips/);
  }));

test("a comparison splits the benefit, and can be made anew without its runs' files", async () => {
  wardrop("compare", "base", "elastic", "-o", "change");
  rmSync(pathOf("change/report.html"));
  wardrop("report", "change");
  const comparison = JSON.parse(read("change/comparison.json"));
  await withReport("change", async (page) => {
    const benefits = (await cardOf(page, "User benefit by class, hours")).at(-1);
    ["existing", "gained", "lost", "user"].forEach((part, at) =>
      assertShows(benefits[at + 1], comparison[`${part}_benefit_hours`]),
    );
    assertShows((await cardOf(page, "Trips by class")).at(-1)[2], comparison.trips_gained);
    assert.match(await convergenceOf(page).textContent(), /after: elastic, demand/);
  });
});

test("a logit run is judged by its residual, and not compared as like with like", async () => {
  await withReport("logit", async (page) => {
    assert.match(await page.textContent("#kind"), /logit stochastic equilibrium$/);
    assert.match(await page.textContent("#verdict-detail"), /^Logit residual/);
    assert.equal(await page.locator('svg[aria-label^="Relative gap"]').count(), 0);
    assert.match(await page.textContent("#record"), /θ = 0\.5/);
  });
  wardrop("compare", "base", "logit", "-o", "unlike");
  await withReport("unlike", async (page) => {
    assert.equal(await page.textContent("#verdict-word"), "The runs have different models");
  });
});

test("a give-way run says that it may not be unique, or did not settle", async () => {
  await withReport("minor", async (page) => {
    assert.match(await convergenceOf(page).textContent(), /Other flows may be in equilibrium/);
  });
  write("minor/summary.json", read("minor/summary.json").replace('"converged"', '"stalled"'));
  wardrop("report", "minor");
  await withReport("minor", async (page) => {
    assert.equal(await page.textContent("#verdict-word"), "Not converged: did not settle");
  });
});

// The cards of induced traffic: the trips that are gained and lost, by class and by zone. A run
// sets them against its trips before the response, and a comparison against the run before.
import { card, headed, remark, sideBySide, table, wide } from "./dom.js";
import { CsvTable } from "./files.js";
import { amount, decimalsFor, fixed, percentChange, signed } from "./format.js";
import { describeDemandModels } from "./responses.js";

/** @typedef {import("./files.js").Files} Files */
/** @typedef {{ name: string, before: number, after: number }} TripEnd */

/** How many of the trip ends that rise most, and of those that fall most, are listed. */
const LISTED_TRIP_ENDS = 8;

/** A trip end that changes by less than this share counts as the same. */
const SAME_TRIP_END = 1e-5;

/**
 * Returns the trips from and to each zone, of a table with a row for each class and zone.
 * @param {CsvTable} csv
 * @returns {TripEnd[]}
 */
export function tripEndsOf(csv) {
  const [zones, classes] = [csv.texts("zone_id"), csv.texts("class")];
  const hasClasses = new Set(classes).size > 1;
  return Object.entries({ origins: "From", destinations: "To" }).flatMap(([key, word]) => {
    const [before, after] = [csv.numbers(`${key}_before`), csv.numbers(`${key}_after`)];
    return zones.map((zone, at) => ({
      name: `${word} zone ${zone}${hasClasses ? ` (${classes[at]})` : ""}`,
      before: before[at],
      after: after[at],
    }));
  });
}

/**
 * Returns the table of the first few trip ends.
 * @param {TripEnd[]} ends
 */
export function tripEndTable(ends) {
  const rows = ends
    .slice(0, LISTED_TRIP_ENDS)
    .map(({ name, before, after }) => [
      name,
      amount(before),
      amount(after),
      signed(after - before),
      percentChange(before, after),
    ]);
  return table(["Trips", "Before", "After", "Change", ""], rows, 1);
}

/**
 * Returns the zones that gain most trips, beside those that lose most.
 * @param {CsvTable} csv
 */
function zoneLists(csv) {
  const ends = tripEndsOf(csv);
  const [gains, losses] = [1, -1].map((sign) =>
    ends
      .filter(({ before, after }) => sign * (after - before) > SAME_TRIP_END * before)
      .sort((one, other) => sign * (other.after - other.before - (one.after - one.before))),
  );
  if (gains.length + losses.length === 0) {
    return remark(
      "Every zone begins and ends as many trips as before, so any change is in where they go.",
    );
  }
  /** @type {(list: TripEnd[]) => HTMLElement} */
  const listOf = (list) => (list.length > 0 ? tripEndTable(list) : remark("None."));
  return sideBySide(
    headed("Zones that gain most trips", listOf(gains)),
    headed("Zones that lose most trips", listOf(losses)),
  );
}

/**
 * Returns the headline figure of a run's response, in a list that is empty if its total is fixed.
 * @param {Summary} summary
 * @returns {Figure[]}
 */
export function inducedFigures({ demand_models: all = [] }) {
  const before = all.reduce((sum, model) => sum + model.trips_before, 0);
  const after = all.reduce((sum, model) => sum + model.trips_after, 0);
  const figure = {
    label: "Response of demand",
    value: signed(after - before, decimalsFor(before)),
    unit: `trips, ${percentChange(before, after)} on ${amount(before)}`,
  };
  return all.some((model) => model.elastic ?? model.mode_choice) ? [figure] : [];
}

/**
 * Returns the card of a run's response, in a list that is empty if its demand is fixed.
 * @param {Files} files
 * @param {Summary} summary
 */
export function responsePanel(files, summary) {
  const rows = (summary.demand_models ?? []).map((model) => [
    model.class,
    describeDemandModels(model),
    amount(model.trips_before),
    amount(model.trips_after),
    signed(model.trips_after - model.trips_before, decimalsFor(model.trips_before)),
    percentChange(model.trips_before, model.trips_after),
  ]);
  if (rows.length === 0) {
    return [];
  }
  const made = card(
    "Trips gained and lost",
    table(["Class", "Responds by", "Before", "After", "Change", ""], rows, 2),
    remark(
      "Before means as the scenario gives them, and after means at equilibrium.",
      "For what a scheme induces, compare its run with the base's.",
    ),
    zoneLists(new CsvTable(files.get("trip_end_changes.csv"))),
  );
  return [wide(made)];
}

/**
 * Returns a table of some columns of class_benefits.csv, with their sums if it has several rows.
 * @param {CsvTable} csv
 * @param {Record<string, string>} headings By column.
 * @param {typeof signed} print
 */
function tableByClass(csv, headings, print) {
  const names = csv.texts("class");
  const columns = Object.keys(headings)
    .map((name) => csv.numbers(name))
    .map((values) => [...values, values.reduce((sum, value) => sum + value, 0)]);
  const digits = decimalsFor(Math.max(...columns.flat().map(Math.abs)));
  const rows = (names.length > 1 ? [...names, "All"] : names).map((name, at) => [
    name,
    ...columns.map((values) => print(values[at], digits)),
  ]);
  return table(["Class", ...Object.values(headings)], rows, 1);
}

/**
 * Returns the card of a comparison's trips and their benefits, in a list that is empty if both runs
 * have the same trips.
 * @param {Files} files
 */
export function inducedPanel(files) {
  const csv = new CsvTable(files.get("class_benefits.csv"));
  if (csv.rows.length === 0) {
    return [];
  }
  const trips = {
    trips_before: "Before",
    trips_gained: "Gained",
    trips_lost: "Lost",
    trips_after: "After",
  };
  const benefits = {
    existing_benefit_hours: "Existing trips",
    gained_benefit_hours: "Gained",
    lost_benefit_hours: "Lost",
    user_benefit_hours: "All",
  };
  const made = card(
    "Trips gained and lost",
    sideBySide(
      headed("Trips by class", tableByClass(csv, trips, fixed)),
      headed("User benefit by class, hours", tableByClass(csv, benefits, signed)),
    ),
    remark(
      "Gains and losses are counted by OD pair, so a trip that changes its destination is in both.",
      "Existing trips are those that both runs have. They get the whole change in their cost, and the others half of it.",
    ),
    zoneLists(new CsvTable(files.get("zone_benefits.csv"))),
  );
  return [wide(made)];
}

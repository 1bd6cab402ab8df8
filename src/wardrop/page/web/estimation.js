// Turns a run's report into that of a matrix estimation: the fit to the counts before and after,
// and how far the trips moved.
import { scatterChart, stepChart } from "./charts.js";
import {
  FIT_HEADINGS,
  RING_NOTE,
  conflictPanel,
  countChart,
  countLabel,
  fitCells,
  placesOfCounts,
  worstCounts,
} from "./counts.js";
import { card, element, headed, remark, sideBySide, table, wide } from "./dom.js";
import { CsvTable } from "./files.js";
import { amount, fixed, percentChange } from "./format.js";
import { tripEndTable, tripEndsOf } from "./induced.js";
import { progressPanel, searchVerdict } from "./search.js";

/** @typedef {import("./files.js").Files} Files */
/** @typedef {ReturnType<typeof estimatedCounts>} EstimatedCounts */

/**
 * Returns each count beside the estimate's flows, with its fit to the prior's as `prior`.
 * @param {CsvTable} csv estimation_counts.csv
 * @param {Links} links
 * @param {ShowLink} show
 */
function estimatedCounts(csv, links, show) {
  const [counted, before, after, gehBefore, gehAfter, heldOut] = [
    "count",
    "before",
    "after",
    "geh_before",
    "geh_after",
    "held_out",
  ].map((name) => csv.numbers(name));
  return placesOfCounts(csv, links, show).map((place, at) => ({
    ...place,
    count: counted[at],
    model: after[at],
    geh: gehAfter[at],
    prior: { ...place, count: counted[at], model: before[at], geh: gehBefore[at] },
    isHeldOut: heldOut[at] === 1,
  }));
}

/**
 * Returns the card of the used or the held-out counts. Its two charts have one scale.
 * @param {string} heading
 * @param {FitChange} fit
 * @param {EstimatedCounts} counts
 * @param {string} note
 */
function fitChangePanel(heading, fit, counts, note) {
  const largest = counts.reduce(
    (most, own) => Math.max(most, own.count, own.model, own.prior.model),
    0,
  );
  const priors = counts.map((own) => own.prior);
  const fits = [
    ["Before", ...fitCells(fit.before)],
    ["After", ...fitCells(fit.after)],
  ];
  const misses = worstCounts(counts).map((own) => [
    countLabel(own),
    ...[own.count, own.prior.model, own.model].map(amount),
    fixed(own.geh, 1),
  ]);
  return wide(
    card(
      heading,
      sideBySide(
        headed("Before, with the prior", countChart(priors, largest)),
        headed("After, with the estimate", countChart(counts, largest)),
      ),
      sideBySide(
        element("div", "", table(["", ...FIT_HEADINGS], fits, 1), remark(note, RING_NOTE)),
        table(["Still furthest off", "Count", "Before", "After", "GEH"], misses, 1),
      ),
    ),
  );
}

/**
 * Returns the cards of the fit: for the counts that were used, and for any that were held out.
 * @param {Estimation} estimation
 * @param {EstimatedCounts} counts
 */
function fitChangePanels({ used, held_out: heldOut }, counts) {
  const ofUsed = fitChangePanel(
    "Counts that were used",
    used,
    counts.filter((own) => !own.isHeldOut),
    "The trips were fitted to these counts, so they flatter the estimate." +
      (heldOut ? "" : " Give --holdout to judge it on others."),
  );
  if (!heldOut) {
    return [ofUsed];
  }
  const ofHeldOut = fitChangePanel(
    "Counts that were held out",
    heldOut,
    counts.filter((own) => own.isHeldOut),
    "The estimation did not see these counts, so they are its fair test.",
  );
  return [ofUsed, ofHeldOut];
}

/**
 * Returns each measure of the matrix's change with its limit. One that the trips leave undefined is
 * neither within nor beyond it.
 * @param {Estimation} estimation
 * @returns {{ measure: string, value: string, limit: string, isWithin?: boolean }[]}
 */
function limitChecks({ cells, origins, destinations, trip_length: length }) {
  const lines = Object.entries({ Cells: cells, Origins: origins, Destinations: destinations });
  /** @type {[string, number | null, number | null][]} */
  const lengths = [
    ["mean", length.mean_before, length.mean_after],
    ["standard deviation", length.deviation_before, length.deviation_after],
  ];
  return [
    ...lines.flatMap(([name, { slope, r_squared: rSquared, ...limits }]) => [
      {
        measure: `${name}: slope`,
        value: fixed(slope ?? NaN, 3),
        limit: `${limits.min_slope} to ${limits.max_slope}`,
        isWithin:
          slope === null ? undefined : slope >= limits.min_slope && slope <= limits.max_slope,
      },
      {
        measure: `${name}: R²`,
        value: fixed(rSquared ?? NaN, 3),
        limit: `over ${limits.min_r_squared}`,
        isWithin: rSquared === null ? undefined : rSquared > limits.min_r_squared,
      },
    ]),
    ...lengths.map(([name, before, after]) => ({
      measure: `Trip ${length.measure}: ${name}`,
      value: percentChange(before ?? NaN, after ?? NaN),
      limit: `±${fixed(100 * length.max_change)}%`,
      isWithin:
        before === null || after === null
          ? undefined
          : Math.abs(after - before) <= length.max_change * before,
    })),
  ];
}

/**
 * Returns the table of the matrix's change beside the limits, with its note.
 * @param {Estimation} estimation
 */
function limitsTable(estimation) {
  const rows = limitChecks(estimation).map(({ measure, value, limit, isWithin }) => [
    measure,
    value,
    limit,
    isWithin === false ? element("span", "flagged", "beyond") : isWithin ? "within" : "–",
  ]);
  return headed(
    "Beside the limits of guidance",
    table(["Measure", "Value", "Limit", ""], rows, 1),
    remark(
      "Slope and R² are of the estimate on the prior.",
      "The limits are those of the UK's Transport Analysis Guidance, unit M3.1.",
      "They are reported, and not enforced: a poor prior has to move further.",
    ),
  );
}

/**
 * Returns the chart of trips by their length, before and after.
 * @param {CsvTable} bands trip_lengths.csv
 * @param {Estimation["trip_length"]} length
 * @param {Summary["units"]} units
 */
function lengthChart(bands, length, units) {
  const [title, unit] =
    length.measure === "time" ? ["Time", units.time] : ["Distance", units.length];
  const across = [...bands.numbers("from"), ...bands.numbers("to").slice(-1)];
  const lines = ["before", "after"].map((label) => {
    const trips = bands.numbers(label);
    return { label, across, up: [...trips, ...trips.slice(-1)] };
  });
  const [before, after] = [length.mean_before, length.mean_after].map((own) => amount(own ?? NaN));
  return headed(
    "Trip lengths",
    stepChart([unit ? `${title}, ${unit}` : title, "Trips"], lines, { fromZero: true }),
    remark(`The mean goes from ${before} to ${after}. Both are measured along the prior's routes.`),
  );
}

/**
 * Returns the chart of all trip ends, and the list of those that moved most.
 * @param {CsvTable} csv trip_end_changes.csv
 */
function tripEndParts(csv) {
  const ends = tripEndsOf(csv);
  const dots = ends.map(({ name, before, after }) => ({
    across: before,
    up: after,
    title: `${name}: ${amount(before)} before, ${amount(after)} after`,
  }));
  ends.sort(
    (one, other) => Math.abs(other.after - other.before) - Math.abs(one.after - one.before),
  );
  return sideBySide(
    headed("Trip ends", scatterChart(["Trips before", "Trips after"], dots)),
    headed("Trip ends that moved most", tripEndTable(ends)),
  );
}

/**
 * Returns the headline figures.
 * @param {Estimation} estimation
 * @returns {Figure[]}
 */
function estimationFigures(estimation) {
  const { used, held_out: heldOut, trips_before: before, trips_after: after } = estimation;
  /** @type {(label: string, fit: FitChange) => Figure} */
  const figureOf = (label, fit) => ({
    label,
    value: `${fixed(100 * fit.before.geh_under_5)}% → ${fixed(100 * fit.after.geh_under_5)}%`,
    unit: `of ${fixed(fit.after.count)} have a GEH under 5`,
  });
  const judge = heldOut ?? used;
  const checks = limitChecks(estimation).filter(({ isWithin }) => isWithin !== undefined);
  return [
    figureOf("Used counts", used),
    ...(heldOut ? [figureOf("Held-out counts", heldOut)] : []),
    {
      label: `RMSE of ${heldOut ? "held-out" : "used"} counts`,
      value: `${fixed(judge.after.rmse_percent ?? NaN, 1)}%`,
      unit: `from ${fixed(judge.before.rmse_percent ?? NaN, 1)}% with the prior`,
    },
    {
      label: "Trips",
      value: amount(after),
      unit: `${percentChange(before, after)} on the prior's ${amount(before)}`,
    },
    {
      label: "Change of the matrix",
      value: `${checks.filter(({ isWithin }) => isWithin).length} of ${checks.length}`,
      unit: "measures are within their limits",
    },
  ];
}

/**
 * Returns a run's report with its estimation, if it is the result of one.
 * @param {ReportContent} report
 * @param {Files} files
 * @param {Summary} summary
 * @returns {ReportContent}
 */
export function withEstimation(report, files, summary) {
  const { estimation, units } = summary;
  if (!estimation) {
    return report;
  }
  /** @type {(name: string) => CsvTable} */
  const csv = (name) => new CsvTable(files.get(`${name}.csv`));
  return {
    ...report,
    kind: "Matrix estimation",
    verdict: searchVerdict(report, summary, estimation, "Estimated"),
    figures: estimationFigures(estimation),
    panels: (show) => [
      ...fitChangePanels(estimation, estimatedCounts(csv("estimation_counts"), report.links, show)),
      ...conflictPanel(files, report.links, show),
      wide(
        card(
          "How far the matrix moved",
          sideBySide(
            limitsTable(estimation),
            lengthChart(csv("trip_lengths"), estimation.trip_length, units),
          ),
          tripEndParts(csv("trip_end_changes")),
        ),
      ),
      ...progressPanel(files, {
        title: "Objective",
        note: "The objective weighs the misfit of the used counts against the change of the trips.",
        fromZero: true,
      }),
      ...report.panels(show),
    ],
  };
}

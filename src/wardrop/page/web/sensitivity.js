// Adds sensitivity.csv to a run's report: what one more unit of each link's capacity, toll or
// free-flow time does to the total time, as layers, columns and ranked lists.
import { card, element, headed, plainButton, remark, sideBySide, table, wide } from "./dom.js";
import { CsvTable } from "./files.js";
import { fixed, signed } from "./format.js";
import { divergingLayer } from "./layers.js";
import { withColumns } from "./panels.js";

/** @typedef {(typeof LEVERS)[number]} Lever */

/** The columns of sensitivity.csv, with the headings and the length of their two lists. */
const LEVERS = [
  {
    key: "per_capacity",
    noun: "capacity",
    helps: "Widening helps most",
    harms: "Widening does harm",
    listed: 8,
  },
  {
    key: "per_toll",
    noun: "toll",
    helps: "A higher toll helps most",
    harms: "A higher toll does harm",
    listed: 5,
  },
  {
    key: "per_free_flow_time",
    noun: "free-flow time",
    helps: "Slowing down helps most",
    harms: "Slowing down does harm",
    listed: 5,
  },
];

/** A derivative under this share of its column's largest is rounding error, and is shown as 0. */
const ROUNDING_SHARE = 1e-8;

/**
 * Returns a lever's column of the link table, and its layer.
 * @param {CsvTable} csv
 * @param {Lever} lever
 * @param {string} unit Of the total time.
 * @param {CsvTable} oneSided one_sided.csv
 */
function viewsOf(csv, lever, unit, oneSided) {
  const causes = oneSided.texts("cause");
  const raw = csv.numbers(lever.key);
  const largest = raw.reduce((most, value) => Math.max(most, Math.abs(value) || 0), 0);
  const values = raw.map((value) => (Math.abs(value) < ROUNDING_SHARE * largest ? 0 : value));
  return {
    lever,
    oneSidedIds: new Set(
      oneSided
        .texts("link_id")
        .filter((_, at) => lever.key === "per_toll" || causes[at] !== "toll_factors"),
    ),
    /** @type {Column} */
    column: { label: `Total time per ${lever.noun}`, values, print: (value) => signed(value) },
    layer: divergingLayer(`Sensitivity to ${lever.noun}`, `Per unit, ${unit}`, values),
  };
}

/**
 * Returns the lists of the links where a lever saves most time, and where it adds most.
 * @param {ReportContent} report Its first two columns are the flow, and volume over capacity.
 * @param {ReturnType<typeof viewsOf>} views
 * @param {ShowLink} show
 */
function rankedLists({ links, columns }, { lever, column, layer, oneSidedIds }, show) {
  const { values } = column;
  /** @type {(heading: string, sign: number) => HTMLElement} */
  const list = (heading, sign) => {
    const found = [...values.keys()]
      .filter((link) => sign * values[link] > 0)
      .sort((one, other) => sign * (values[other] - values[one]));
    const rows = found.slice(0, lever.listed).map((link) => [
      element(
        "span",
        "",
        plainButton(links.ids[link], () => show(link, layer)),
        oneSidedIds.has(links.ids[link]) ? " †" : "",
      ),
      `${links.from[link]} → ${links.to[link]}`,
      ...[columns[0], columns[1], column].map((own) => own.print(own.values[link])),
    ]);
    const headings = ["Link", "Nodes", "Flow", "V/C", "Change"];
    return headed(
      heading,
      ...(rows.length > 0 ? [table(headings, rows, 2)] : [remark("On no link.")]),
      ...(found.length > rows.length
        ? [remark(`The first ${rows.length} of ${fixed(found.length)} links.`)]
        : []),
    );
  };
  return sideBySide(list(lever.helps, -1), list(lever.harms, 1));
}

/**
 * Returns a run's report with its sensitivities, if it has any. It then opens on that to capacity.
 * @param {ReportContent} report
 * @param {import("./files.js").Files} files
 * @param {Summary} summary
 * @returns {ReportContent}
 */
export function withSensitivity(report, files, summary) {
  if (!files.has("sensitivity.csv")) {
    return report;
  }
  const csv = new CsvTable(files.get("sensitivity.csv"));
  const ids = csv.texts("link_id");
  if (ids.length !== report.links.ids.length || ids.some((id, at) => id !== report.links.ids[at])) {
    throw new Error("sensitivity.csv does not have the links of links.csv in their order");
  }
  const unit = summary.units.time ? "vehicle-minutes" : "vehicles × time";
  const oneSided = new CsvTable(files.get("one_sided.csv"));
  const all = LEVERS.map((lever) => viewsOf(csv, lever, unit, oneSided));
  const [tolls] = all.filter(({ lever }) => lever.key === "per_toll");
  const tollsMatter = tolls.column.values.some((value) => value);
  const shown = all.filter((views) => tollsMatter || views !== tolls);
  const note = remark(
    `Each figure is the change in total time, in ${unit}, for one more unit on that link alone, with drivers rerouting.`,
    "It holds for small changes: test a whole scheme by running it.",
    oneSided.rows.length > 0
      ? "A figure with † is one-sided: a rise and a fall may differ there."
      : "",
    tollsMatter ? "" : "A small toll changes nothing on any link, as when the toll factor is 0.",
    summary.status === "converged" ? "" : "The run did not converge, so these figures are rough.",
  );
  note.classList.add("lead");
  return {
    ...report,
    columns: withColumns(
      report.columns,
      all.map(({ column }) => column),
    ),
    layers: [...shown.map(({ layer }) => layer), ...report.layers],
    panels: (show) => [
      wide(card("Sensitivity", note, ...shown.map((views) => rankedLists(report, views, show)))),
      ...report.panels(show),
    ],
  };
}

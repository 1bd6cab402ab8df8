// The panels, columns and names that more than one kind of report has.
import { tripsPanel, unreadPanel } from "./accounts.js";
import { convergenceCharts } from "./charts.js";
import { card, element, remark, table, wide } from "./dom.js";
import { CsvTable, plainText, readJson } from "./files.js";
import { decimalsFor, fixed, signed, small } from "./format.js";
import { behaviourAssumptions, convergenceNotes, residualLabel, responds } from "./responses.js";

/** @typedef {import("./files.js").Files} Files */

/**
 * Returns what to call a run: by its scenario and variant, or else by its network's file.
 * @param {Summary} summary
 */
export function nameOf(summary) {
  const parts = (summary.inputs.network?.path ?? "")
    .split("/")
    .filter((part) => part && part !== ".");
  const file =
    /^link\.(csv|txt)/i.test(parts.at(-1) ?? "") && parts.length > 1 ? parts.at(-2) : parts.at(-1);
  if (summary.variant) {
    return `${summary.scenario}, ${summary.variant}`;
  }
  return (
    summary.scenario ??
    (file?.replace(/([._]net)?(\.(tntp|xml|csv))?(\.gz)?$/i, "") || "Assignment")
  );
}

/**
 * Returns the links of a CSV file that has a row for each.
 * @param {CsvTable} csv
 * @returns {Links}
 */
export function linksOf(csv) {
  return {
    ids: csv.texts("link_id"),
    from: csv.texts("from_node_id"),
    to: csv.texts("to_node_id"),
  };
}

/**
 * Returns a column of the link table. All its values get the same decimals, which by default suit
 * the largest.
 * @param {string} label
 * @param {Float64Array} values
 * @returns {Column}
 */
export function column(
  label,
  values,
  digits = decimalsFor(
    values.reduce((largest, value) => Math.max(largest, Math.abs(value) || 0), 0),
  ),
) {
  return { label, values, print: (value) => fixed(value, digits) };
}

/**
 * Returns a column for each attribute in links.csv, which are those after the classes' flows. A
 * column's values are the ranks of its texts: numbers first, and then words.
 * @param {CsvTable} csv
 * @returns {Column[]}
 */
export function attributeColumns(csv) {
  const { compare } = new Intl.Collator("en", { numeric: true });
  /** @type {(text: string) => number} */
  const sizeOf = (text) => (Number.isNaN(Number(text)) ? Infinity : Number(text));
  const first = csv.names.map((name) => name.startsWith("flow_")).lastIndexOf(true) + 1;
  return csv.names.slice(first || csv.names.length).map((name) => {
    const texts = csv.texts(name);
    const sorted = [...new Set(texts)]
      .filter((text) => text)
      .sort((one, other) => sizeOf(one) - sizeOf(other) || compare(one, other));
    const ranks = new Map(sorted.map((text, rank) => [text, rank]));
    return {
      label: plainText(name),
      values: Float64Array.from(texts, (text) => ranks.get(text) ?? NaN),
      print: (rank) => sorted[rank] ?? "",
      isAttribute: true,
    };
  });
}

/**
 * Returns the columns with more figures, which go before the attributes.
 * @param {Column[]} columns
 * @param {Column[]} added
 */
export function withColumns(columns, added) {
  return [
    ...columns.filter((own) => !own.isAttribute),
    ...added,
    ...columns.filter((own) => own.isAttribute),
  ];
}

/**
 * Returns a copy of a column that prints signs, and sorts by absolute value.
 * @param {Column} plain
 * @returns {Column}
 */
export function asChange(plain) {
  const digits = plain.print(0).split(".")[1]?.length ?? 0;
  return { ...plain, bySize: true, print: (value) => signed(value, digits) };
}

/**
 * Returns a line of the charts for each residual of a run.
 * @param {CsvTable} csv residuals.csv
 * @param {string} prefix Begins their labels.
 */
function residualLines(csv, prefix) {
  const names = csv.texts("residual");
  return [...new Set(names)].map((name) => {
    const [iterations, seconds, gaps] = ["step", "seconds", "value"].map((key) =>
      csv.numbers(key).filter((_, row) => names[row] === name),
    );
    return { label: prefix + residualLabel(name), iterations, seconds, gaps };
  });
}

/**
 * Returns the card with the gaps and residuals of the report's own runs, and of any others that the
 * page holds, in a list that is empty if no run has any. A target of 0 is not drawn.
 * @param {Files} files
 * @param {{ folder: string, label: string }[]} own
 * @param {number} target
 */
export function convergencePanel(files, own, target) {
  /** @type {(folder: string) => Summary} */
  const summaryIn = (folder) => readJson(files, `${folder}summary.json`);
  const others = [...files.keys()]
    .filter((name) => /^other-\d+\/summary\.json$/.test(name))
    .map((name) => name.replace("summary.json", ""))
    .map((folder) => ({
      folder,
      label: `${summaryIn(folder).method} (${nameOf(summaryIn(folder))})`,
    }));
  const runs = [...own, ...others];
  const gaps = runs
    .filter(({ folder }) => !responds(summaryIn(folder), "logit"))
    .map(({ folder, label }) => {
      const csv = new CsvTable(files.get(`${folder}convergence.csv`));
      return {
        label,
        iterations: csv.numbers("iteration"),
        seconds: csv.numbers("seconds"),
        gaps: csv.numbers("relative_gap"),
      };
    })
    .filter((run) => run.gaps.length > 0);
  const residuals = runs.flatMap(({ folder, label }) =>
    residualLines(
      new CsvTable(files.get(`${folder}residuals.csv`)),
      runs.length > 1 ? `${label}, ` : "",
    ),
  );
  const notes = convergenceNotes(runs.map(({ folder }) => summaryIn(folder)));
  const parts = [
    ...(residuals.length > 0 ? convergenceCharts(residuals, target, ["Update", "Residual"]) : []),
    ...(gaps.length > 0 ? convergenceCharts(gaps, target, ["Iteration", "Relative gap"]) : []),
    ...(notes.length > 0 ? [remark(...notes)] : []),
  ];
  return parts.length > 0 ? [wide(card("Convergence", ...parts))] : [];
}

/** @param {unknown} value */
function describeSetting(value) {
  if (typeof value === "boolean") {
    return value ? "yes" : "no";
  }
  if (typeof value !== "number") {
    return String(value ?? "none");
  }
  return value < 0.001
    ? small(value)
    : value.toLocaleString("en-US", { maximumFractionDigits: 12 });
}

/**
 * Returns a table row for each input file: its role, its path and the start of its checksum.
 * @param {Summary} summary
 */
function describeInputs({ inputs, classes = {} }) {
  const named = [
    ...Object.entries(inputs).map(([role, input]) => ({
      role: role.replace(/^file_\d+$/, "study file"),
      input,
    })),
    ...Object.entries(classes).map(([name, { demand }]) => ({
      role: `demand, ${name}`,
      input: demand,
    })),
  ];
  return named
    .filter(({ input }) => input)
    .map(({ role, input }) => [
      role,
      element(
        "span",
        "",
        input.path,
        element("div", "muted", `SHA-256 ${input.sha256.slice(0, 16)}…`),
      ),
    ]);
}

/**
 * Returns the cards that record a run's inputs, assumptions, settings and trips. The suffix ends
 * their headings, to tell runs apart.
 * @param {Summary} summary
 * @param {string} suffix
 */
export function recordPanels(summary, suffix) {
  const { units } = summary;
  const settings = [
    ...Object.entries(summary.settings).map(([name, value]) => [
      name.replaceAll("_", " "),
      describeSetting(value),
    ]),
    ...summary.reading.map((option) => option.split(/=(.*)/s).slice(0, 2)),
  ];
  const assumptions = [
    ...behaviourAssumptions(summary),
    ...(units.time ? [] : ["The files do not state their unit of time."]),
    ...new Set(
      summary.assumptions.map((sentence) => `${sentence[0].toUpperCase()}${sentence.slice(1)}.`),
    ),
  ];
  return [
    card(
      `Inputs and assumptions${suffix}`,
      table([], describeInputs(summary)),
      element("ul", "notes", ...assumptions.map((sentence) => element("li", "", sentence))),
    ),
    card(`Settings${suffix}`, table([], settings)),
    tripsPanel(summary, suffix),
    unreadPanel(summary, suffix),
  ];
}

// What the reports of an estimation and of an optimisation share: the verdict on the search, and
// the card of its progress.
import { stepChart } from "./charts.js";
import { card, remark, sideBySide, wide } from "./dom.js";
import { CsvTable } from "./files.js";
import { duration, fixed, small } from "./format.js";

/**
 * What cut a search short, for each status but "converged".
 * @type {Record<string, string>}
 */
const STOPPED_WORDS = {
  iteration_limit: "Stopped at the iteration limit",
  time_limit: "Stopped at the time limit",
  interrupted: "Interrupted",
  stalled: "Stalled",
};

/**
 * Returns the verdict on a search. It is `word` only if the search came to its end, and the last
 * assignment converged.
 * @param {ReportContent} report
 * @param {Summary} summary
 * @param {Search} search
 * @param {string} word
 * @returns {ReportContent["verdict"]}
 */
export function searchVerdict({ verdict }, summary, { status, solves, seconds }, word) {
  const ended = status === "converged";
  const stopped = `${STOPPED_WORDS[status] ?? status}: the best so far`;
  return {
    good: verdict.good && ended,
    word: verdict.good ? (ended ? word : stopped) : verdict.word,
    detail: `${fixed(solves)} assignment${solves === 1 ? "" : "s"} in ${duration(seconds)}, and the result has a relative gap of ${small(summary.relative_gap)}`,
  };
}

/**
 * Returns the card of the search's progress, in a list that is empty unless it took a step.
 * @param {import("./files.js").Files} files
 * @param {{ title: string, note: string, divisor?: number, fromZero?: boolean }} objective What to
 *   call it, a sentence on it, and what to divide it by.
 */
export function progressPanel(files, { title, note, divisor = 1, fromZero = false }) {
  const csv = new CsvTable(files.get("search.csv"));
  const [objectives, bounds] = ["objective", "lower_bound"].map((name) =>
    csv.numbers(name).map((value) => value / divisor),
  );
  /** @type {(name: string, across: string) => HTMLElement} */
  const chart = (name, across) =>
    stepChart(
      [across, title],
      [
        { label: "objective", across: csv.numbers(name), up: objectives },
        { label: "lower bound", across: csv.numbers(name), up: bounds },
      ],
      { fromZero, wholeSteps: name === "solves" },
    );
  const charts = () => sideBySide(chart("solves", "Assignments"), chart("seconds", "Seconds"));
  return csv.rows.length > 1 ? [wide(card("Progress of the search", charts(), remark(note)))] : [];
}

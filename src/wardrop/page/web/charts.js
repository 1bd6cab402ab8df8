// The charts, as SVG: of convergence, of one value against another, and of lines.
import { element, sideBySide, svgElement, swatch } from "./dom.js";
import { amount, compact, fixed, powerOfTen, roundDown } from "./format.js";

/** @typedef {{ title: string, ticks: number[], print(value: number): string }} Axis */
/** @typedef {{ label: string, iterations: Float64Array, seconds: Float64Array, gaps: Float64Array }} Run */
/** @typedef {{ label: string, across: ArrayLike<number>, up: ArrayLike<number> }} Line */
/** @typedef {{ across: number, up: number, title: string, isRing?: boolean, action?: () => void }} Dot */

/** Okabe and Ito's colours, which colour-blind readers can tell apart. */
const RUN_COLOURS = [
  "#0072b2",
  "#d55e00",
  "#009e73",
  "#cc79a7",
  "#e69f00",
  "#56b4e9",
  "#000",
  "#999",
];

/** The edges of the plotting area, in the units of a chart that is 560 wide. */
const PLOT = { left: 64, right: 540, top: 10 };

/** Smaller gaps are drawn at this one, as a logarithmic axis has no zero. */
const SMALLEST_GAP = 1e-16;

/** A longer run is thinned to about this many points. */
const MOST_POINTS = 1500;

/** More dots than this are drawn smaller. */
const CROWDED_FROM = 300;

/**
 * Returns an axis from 0 to at least the largest value, in round steps.
 * @param {string} title
 * @param {number} largest
 * @returns {Axis}
 */
function linearAxis(title, largest, leastStep = 0) {
  const step = Math.max(leastStep, roundDown((largest || 1) / 3.5));
  const ticks = Array.from({ length: Math.max(1, Math.ceil(largest / step)) + 1 }, (_, at) =>
    Number((at * step).toPrecision(6)),
  );
  const printLarge = largest < 10000 ? amount : compact;
  return { title, ticks, print: (value) => (value < 1000 ? String(value) : printLarge(value)) };
}

/**
 * Returns an axis in round steps that covers a range, however far that is from 0. Millions are
 * printed as such, to fit beside the chart.
 * @param {string} title
 * @param {number} least
 * @param {number} largest
 * @returns {Axis}
 */
function rangeAxis(title, least, largest) {
  const size = Math.max(Math.abs(least), Math.abs(largest));
  const step = roundDown((Math.max(largest - least, size / 1000) || 1) / 3);
  const first = Math.floor(least / step);
  const count = Math.max(1, Math.ceil(largest / step) - first);
  const divisor = size >= 1e5 ? 1e6 : 1;
  const digits = Math.min(6, Math.max(0, -Math.floor(Math.log10(step / divisor) + 1e-9)));
  return {
    title: divisor > 1 ? `${title}, millions` : title,
    ticks: Array.from({ length: count + 1 }, (_, at) => (first + at) * step),
    print: (value) => fixed(value / divisor, digits),
  };
}

/**
 * Returns an axis of powers of ten that covers a range. Its ticks, and the values that are plotted
 * on it, are the exponents.
 * @param {string} title
 * @param {number} least
 * @param {number} largest
 * @returns {Axis}
 */
function logAxis(title, least, largest) {
  const top = Math.ceil(Math.log10(largest));
  const span = Math.max(1, top - Math.floor(Math.log10(least)));
  const step = Math.ceil(span / 7);
  const count = Math.ceil(span / step);
  return {
    title,
    ticks: Array.from({ length: count + 1 }, (_, at) => top - (count - at) * step),
    print: powerOfTen,
  };
}

/**
 * Returns an empty chart, and the functions x and y that give a value's place on it.
 * @param {Axis} across
 * @param {Axis} up
 * @param {number} bottom
 */
function plot(across, up, bottom) {
  /** @type {(axis: Axis, start: number, end: number) => (value: number) => number} */
  const scale =
    ({ ticks }, start, end) =>
    (value) =>
      start + ((end - start) * (value - ticks[0])) / (ticks[ticks.length - 1] - ticks[0]);
  const [x, y] = [scale(across, PLOT.left, PLOT.right), scale(up, bottom, PLOT.top)];
  const svg = svgElement(
    "svg",
    {
      class: "chart",
      viewBox: `0 0 560 ${bottom + 40}`,
      role: "img",
      "aria-label": `${up.title} against ${across.title.toLowerCase()}`,
    },
    ...across.ticks.flatMap((tick) => [
      svgElement("line", { class: "grid", x1: x(tick), x2: x(tick), y1: PLOT.top, y2: bottom }),
      svgElement(
        "text",
        { x: x(tick), y: bottom + 16, "text-anchor": "middle" },
        across.print(tick),
      ),
    ]),
    ...up.ticks.flatMap((tick) => [
      svgElement("line", {
        class: "grid",
        x1: PLOT.left,
        x2: PLOT.right,
        y1: y(tick),
        y2: y(tick),
      }),
      svgElement(
        "text",
        { x: PLOT.left - 7, y: y(tick) + 4, "text-anchor": "end" },
        up.print(tick),
      ),
    ]),
    svgElement(
      "text",
      { x: (PLOT.left + PLOT.right) / 2, y: bottom + 35, "text-anchor": "middle" },
      across.title,
    ),
    svgElement(
      "text",
      { transform: `translate(12 ${bottom / 2}) rotate(-90)`, "text-anchor": "middle" },
      up.title,
    ),
  );
  return { svg, x, y };
}

/**
 * Returns the largest value in any of the lists, or 0. NaN is passed over.
 * @param {Float64Array[]} lists
 */
function largestOf(lists) {
  return Math.max(
    0,
    ...lists.map((list) => list.reduce((largest, value) => (value > largest ? value : largest), 0)),
  );
}

/**
 * Returns the chart of each run's gap or residual against its iterations or seconds.
 * @param {Run[]} runs
 * @param {"iterations" | "seconds"} key
 * @param {number} target
 * @param {[string, string]} titles Of an iteration, and of what is measured.
 */
function gapChart(runs, key, target, titles) {
  const gaps = runs.map((run) => run.gaps.map((gap) => Math.max(gap, SMALLEST_GAP)));
  const least = Math.min(
    target || 1,
    1 / largestOf(gaps.map((list) => list.map((gap) => 1 / gap))),
  );
  const ends = runs.map((run) => largestOf([run[key]]));
  const title = key === "seconds" ? "Seconds" : titles[0];
  // On a linear axis a fast method beside a slow one would be a vertical line.
  const start =
    key === "seconds"
      ? 1 / largestOf(runs.map((run) => run.seconds.map((time) => 1 / Math.max(time, 1e-6))))
      : 1;
  const wideApart = Math.max(...ends) > 20 * Math.max(start, Math.min(...ends));
  const across = wideApart
    ? logAxis(title, start, Math.max(...ends))
    : linearAxis(title, Math.max(...ends), Number(key === "iterations"));
  const { svg, x, y } = plot(
    across,
    logAxis(titles[1], least, Math.max(target, largestOf(gaps))),
    220,
  );
  if (target > 0) {
    const level = y(Math.log10(target));
    svg.append(
      svgElement("line", { class: "guide", x1: PLOT.left, x2: PLOT.right, y1: level, y2: level }),
      svgElement("text", { x: PLOT.left + 6, y: level - 5 }, "target"),
    );
  }
  runs.forEach((run, index) => {
    const colour = RUN_COLOURS[index % RUN_COLOURS.length];
    const stride = Math.ceil(run.gaps.length / MOST_POINTS);
    const points = [...run[key].keys()]
      .filter(
        (at) =>
          (at < 100 || at % stride === 0 || at === run.gaps.length - 1) &&
          !(wideApart && run[key][at] < start),
      )
      .map((at) => [
        x(wideApart ? Math.log10(run[key][at]) : run[key][at]),
        y(Math.log10(gaps[index][at])),
      ]);
    svg.append(
      svgElement("polyline", {
        points: points.join(" "),
        fill: "none",
        stroke: colour,
        "stroke-width": 2,
        "stroke-linejoin": "round",
      }),
      ...(points.length <= 40 ? points : []).map(([cx, cy]) =>
        svgElement("circle", { cx, cy, r: 2.5, fill: colour }),
      ),
    );
  });
  return svg;
}

/**
 * Returns the key to a chart's lines.
 * @param {{ label: string }[]} lines
 */
function chartKey(lines) {
  const entries = lines.map(({ label }, index) =>
    element("span", "", swatch(RUN_COLOURS[index % RUN_COLOURS.length], 3), label),
  );
  return element("div", "chart-key", ...entries);
}

/**
 * Returns a key to the runs, and their gaps against the iteration and against time. A target of 0
 * is not drawn.
 * @param {Run[]} runs
 * @param {number} target
 * @param {[string, string]} titles Of an iteration, and of what is measured.
 */
export function convergenceCharts(runs, target, titles) {
  return [
    chartKey(runs),
    sideBySide(
      gapChart(runs, "iterations", target, titles),
      gapChart(runs, "seconds", target, titles),
    ),
  ];
}

/**
 * Returns a chart of points about the line on which both values are equal. Both axes reach
 * `largest`, so that two charts can share a scale.
 * @param {[string, string]} titles Across and up.
 * @param {Dot[]} dots
 * @param {number} largest
 */
export function scatterChart(
  titles,
  dots,
  largest = dots.reduce((most, dot) => Math.max(most, dot.across || 0, dot.up || 0), 0),
) {
  const across = linearAxis(titles[0], largest);
  const { svg, x, y } = plot(across, linearAxis(titles[1], largest), 300);
  const end = across.ticks[across.ticks.length - 1];
  svg.append(svgElement("line", { class: "guide", x1: x(0), y1: y(0), x2: x(end), y2: y(end) }));
  const r = dots.length > CROWDED_FROM ? 2.5 : 4;
  for (const dot of dots.filter((own) => Number.isFinite(own.across + own.up))) {
    const look = dot.isRing
      ? { fill: "#fff", stroke: RUN_COLOURS[1], "stroke-width": r / 2 }
      : { fill: RUN_COLOURS[0], stroke: "#fff", "stroke-width": r / 4 };
    const circle = svgElement(
      "circle",
      { cx: x(dot.across), cy: y(dot.up), r, ...look },
      svgElement("title", {}, dot.title),
    );
    if (dot.action) {
      circle.setAttribute("cursor", "pointer");
      circle.addEventListener("click", dot.action);
    }
    svg.append(circle);
  }
  return svg;
}

/**
 * Returns a key and a chart of lines, whose upward axis begins at 0 or, unless `fromZero`, near the
 * least value. A line holds each value until its next point. Points that are not finite are left
 * out.
 * @param {[string, string]} titles Across and up.
 * @param {Line[]} lines
 * @param {{ fromZero?: boolean, wholeSteps?: boolean }} options `wholeSteps` is for a count across.
 */
export function stepChart(titles, lines, { fromZero = false, wholeSteps = false } = {}) {
  const drawn = lines
    .map((line) => ({
      label: line.label,
      points: Array.from(line.across, (across, at) => [across, line.up[at]]).filter(
        ([across, up]) => Number.isFinite(across + up),
      ),
    }))
    .filter(({ points }) => points.length > 0);
  const all = drawn.flatMap(({ points }) => points);
  const ups = Float64Array.from(all, ([, up]) => up).sort();
  const [least, largest] = [ups[0] ?? 0, ups.at(-1) ?? 0];
  const { svg, x, y } = plot(
    linearAxis(titles[0], largestOf([Float64Array.from(all, ([own]) => own)]), Number(wholeSteps)),
    fromZero ? linearAxis(titles[1], largest) : rangeAxis(titles[1], least, largest),
    220,
  );
  drawn.forEach(({ points }, index) => {
    const stride = Math.ceil(points.length / MOST_POINTS);
    const kept = points.filter(
      (_, at) => at < 100 || at % stride === 0 || at === points.length - 1,
    );
    const [[x0, y0], ...rest] = kept.map(([across, up]) => [x(across), y(up)]);
    svg.append(
      svgElement("path", {
        d: `M${x0} ${y0}h0${rest.map(([right, level]) => `H${right}V${level}`).join("")}`,
        fill: "none",
        stroke: RUN_COLOURS[index],
        "stroke-width": 2,
        "stroke-linecap": "round",
      }),
    );
  });
  return element("div", "", chartKey(drawn), svg);
}

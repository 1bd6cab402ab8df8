// The layers of the map, each of which gives every link a width and a colour. The colours differ in
// lightness, or as blue and orange do, so that they hold for colour-blind readers.
import { roundDown, small } from "./format.js";

const NEUTRAL_GREY = "#c3cbd4";

const RATIO_COLOURS = ["#a3bfd6", "#5b92bd", "#f0c04a", "#e8832f", "#bf3a2b", "#5e1236"];

/**
 * Returns the five ratios of volume to capacity at which the colour changes. Where most links are
 * over capacity, the usual steps would give them all one colour, so wider ones are used.
 * @param {Float64Array} ratios
 */
function ratioSteps(ratios) {
  const sorted = ratios.filter((ratio) => ratio > 0).sort();
  /** @type {(share: number) => number} */
  const quantile = (share) => sorted[Math.floor(share * sorted.length)] ?? 0;
  if (quantile(0.5) <= 1) {
    return [0.5, 0.75, 0.9, 1, 1.25];
  }
  const step = quantile(0.9) <= 4 ? 0.5 : roundDown(quantile(0.95) / 4);
  return [1, 2, 3, 4, 5].map((count) => count * step);
}

/**
 * Returns a layer with width by flow, and colour by volume over capacity.
 * @param {string} name
 * @param {string} unit
 * @param {Float64Array} flows
 * @param {Float64Array} ratios
 * @param {Float64Array} times NaN on a closed link.
 * @returns {Layer}
 */
export function volumeCapacityLayer(name, unit, flows, ratios, times) {
  const steps = ratioSteps(ratios);
  const labels = [
    `under ${steps[0]}`,
    ...steps.slice(1).map((step, at) => `${steps[at]}–${step}`),
    `over ${steps.at(-1)}`,
  ];
  const shades = [
    { colour: NEUTRAL_GREY, label: "no capacity" },
    ...RATIO_COLOURS.map((colour, at) => ({ colour, label: labels[at] })),
    { colour: "#1c2733", label: "closed", mark: "×" },
  ];
  return {
    name,
    widthTitle: `Flow, ${unit}`,
    widths: flows,
    shadeTitle: "Volume / capacity",
    shades,
    shadeOf(link) {
      if (Number.isNaN(times[link])) {
        return shades.length - 1;
      }
      return Number.isNaN(ratios[link])
        ? 0
        : 1 + steps.filter((step) => ratios[link] >= step).length;
    },
  };
}

/**
 * Returns a layer with width by flow, in which the links that are picked get a shade of their own.
 * @param {string} name
 * @param {string} unit
 * @param {Float64Array} flows
 * @param {Shade} picked
 * @param {(link: number) => boolean} isPicked
 * @returns {Layer}
 */
export function flowLayer(name, unit, flows, picked, isPicked) {
  return {
    name,
    widthTitle: `Flow, ${unit}`,
    widths: flows,
    shadeTitle: "Links",
    shades: [
      { colour: NEUTRAL_GREY, label: "unused" },
      { colour: "#2f72ad", label: "used" },
      picked,
    ],
    shadeOf: (link) => (isPicked(link) ? 2 : Number(flows[link] > 0)),
  };
}

/**
 * Returns a layer with width by the size of a change, and colour by its sign. A change under 1% of
 * the largest is left grey.
 * @param {string} name
 * @param {string} widthTitle
 * @param {Float64Array} changes
 * @param {string[]} statuses Each link's, if some are "added" or "closed".
 * @returns {Layer}
 */
export function changeLayer(name, widthTitle, changes, statuses = []) {
  const sizes = changes.map((change) => Math.abs(change) || 0);
  const least = Math.max(1e-6, sizes.reduce((largest, size) => Math.max(largest, size), 0) / 100);
  return {
    name,
    widthTitle,
    widths: sizes,
    shadeTitle: name,
    shades: [
      { colour: NEUTRAL_GREY, label: "next to none" },
      { colour: "#2f72ad", label: "less" },
      { colour: "#e8832f", label: "more" },
      { colour: "#8c3d00", label: "added", mark: "+" },
      { colour: "#1c2733", label: "closed", mark: "×" },
    ],
    shadeOf(link) {
      const special = ["added", "closed"].indexOf(statuses[link]);
      return special >= 0
        ? 3 + special
        : Number(sizes[link] >= least) * (changes[link] < 0 ? 1 : 2);
    },
  };
}

/** Blues and oranges from light to dark, after ColorBrewer's diverging schemes. */
const SAVING_COLOURS = ["#a6cbe3", "#4393c3", "#123f7a"];
const HARM_COLOURS = ["#fdc581", "#e8832f", "#8c3d00"];

/** The width of a band with next to no value, and with each of those shades. */
const LEVEL_WIDTHS = [0, 0.2, 0.4, 1];

/**
 * Returns a layer that is blue where a value saves something and orange where it adds to it. Such
 * values span many powers of ten, so each darker and wider band begins at ten times the last. Both
 * signs have the same steps. The darkest hold at least a hundredth of the links with a value.
 * @param {string} name
 * @param {string} shadeTitle
 * @param {Float64Array} values
 * @returns {Layer}
 */
export function divergingLayer(name, shadeTitle, values) {
  const sizes = values.map((value) => Math.abs(value) || 0);
  const sorted = sizes.filter((size) => size > 0).sort();
  const darkest = roundDown(sorted[Math.floor(0.99 * sorted.length)] ?? 1);
  const steps = [darkest / 100, darkest / 10, darkest];
  const texts = steps.map((step) =>
    step < 1 && step >= 0.001 ? step.toPrecision(1) : small(step),
  );
  const ranges = [`${texts[0]}–${texts[1]}`, `${texts[1]}–${texts[2]}`, `over ${texts[2]}`];
  /** @type {(verb: string, colours: string[]) => Shade[]} */
  const side = (verb, colours) =>
    colours.map((colour, at) => ({ colour, label: `${verb} ${ranges[at]}` }));
  const levels = sizes.map((size) => steps.filter((step) => size >= step).length);
  return {
    name,
    widthTitle: "",
    widths: levels.map((level) => LEVEL_WIDTHS[level]),
    shadeTitle,
    shades: [
      { colour: NEUTRAL_GREY, label: "next to none" },
      ...side("saves", SAVING_COLOURS),
      ...side("adds", HARM_COLOURS),
    ],
    shadeOf(link) {
      const level = levels[link];
      return level > 0 && values[link] > 0 ? steps.length + level : level;
    },
  };
}

/**
 * Returns a layer with width by a value that was decided, and colour by how that came out.
 * @param {string} name
 * @param {string} widthTitle
 * @param {Float64Array} values NaN where there was nothing to decide.
 * @param {(link: number) => boolean} isAtMost Whether a value is at its upper bound.
 * @returns {Layer}
 */
export function decisionLayer(name, widthTitle, values, isAtMost) {
  return {
    name,
    widthTitle,
    widths: values.map((value) => Math.abs(value) || 0),
    shadeTitle: name,
    shades: [
      { colour: NEUTRAL_GREY, label: "not to be decided" },
      { colour: "#8d99a6", label: "none", leastWidth: 0.15 },
      { colour: "#2f72ad", label: "some", leastWidth: 0.15 },
      { colour: "#e8832f", label: "the most allowed", leastWidth: 0.15 },
    ],
    shadeOf(link) {
      if (Number.isNaN(values[link])) {
        return 0;
      }
      return values[link] === 0 ? 1 : 2 + Number(isAtMost(link));
    },
  };
}

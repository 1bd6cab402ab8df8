// Formats numbers for reading, the same in any locale. One that is not finite becomes a dash.

/** A formatter for each number of decimals, made once because making one is slow. */
const FORMATS = [0, 1, 2, 3, 4, 5, 6].map(
  (digits) =>
    new Intl.NumberFormat("en-US", {
      minimumFractionDigits: digits,
      maximumFractionDigits: digits,
    }),
);

/**
 * Formats with thousands separators and 0 to 6 decimals. What rounds to zero has no sign.
 * @param {number} value
 */
export function fixed(value, digits = 0) {
  if (!Number.isFinite(value)) {
    return "–";
  }
  const text = FORMATS[digits].format(Math.abs(value));
  return value < 0 && /[1-9]/.test(text) ? `−${text}` : text;
}

/**
 * Returns the decimals, from 0 to 6, that give a number of this size three significant digits.
 * @param {number} size
 */
export function decimalsFor(size) {
  return size > 0 && size < Infinity
    ? Math.min(6, Math.max(0, 2 - Math.floor(Math.log10(Number(size.toPrecision(3))))))
    : 0;
}

/**
 * Formats a whole number as it is, and any other with the decimals that suit its size.
 * @param {number} value
 */
export function amount(value) {
  return fixed(value, Number.isInteger(value) ? 0 : decimalsFor(Math.abs(value)));
}

/** Formats a round number in thousands or millions, as 25K or 1.5M, where there is little room. */
export const compact = new Intl.NumberFormat("en-US", {
  notation: "compact",
  maximumSignificantDigits: 3,
}).format;

/**
 * Formats a change, with a plus sign if it is positive.
 * @param {number} value
 */
export function signed(value, digits = decimalsFor(Math.abs(value))) {
  const text = fixed(value, digits);
  return value > 0 && /[1-9]/.test(text) ? `+${text}` : text;
}

/**
 * Formats the change from a positive value to another, in per cent.
 * @param {number} before
 * @param {number} after
 */
export function percentChange(before, after, digits = 1) {
  return before > 0 && Number.isFinite(after)
    ? `${signed(100 * (after / before - 1), digits)}%`
    : "–";
}

/**
 * Formats ten to a whole power, with a raised exponent.
 * @param {number} exponent
 */
export function powerOfTen(exponent) {
  return `10${String(exponent).replace(/./g, (letter) => "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"["-0123456789".indexOf(letter)])}`;
}

/**
 * Formats a number that may be tiny, such as a gap: under 0.01, in scientific notation.
 * @param {number} value
 */
export function small(value) {
  if (!Number.isFinite(value) || value === 0 || Math.abs(value) >= 0.01) {
    return amount(value);
  }
  const [digits, exponent] = value.toExponential(1).split("e");
  return `${digits === "1.0" ? "" : `${digits.replace("-", "−")} × `}${powerOfTen(Number(exponent))}`;
}

/**
 * Returns the largest of 1, 2 and 5 times a power of ten that is at most the positive value.
 * @param {number} value
 */
export function roundDown(value) {
  const power = 10 ** Math.floor(Math.log10(value));
  return power * ([5, 2].find((step) => step * power <= value) ?? 1);
}

/**
 * Formats a run time, in milliseconds if it is under a second.
 * @param {number} seconds
 */
export function duration(seconds) {
  return seconds < 1 ? `${Number((1000 * seconds).toPrecision(2))} ms` : `${amount(seconds)} s`;
}

// Builds the page's elements. Text always goes in as text, so nothing from a file can become
// markup.

/** @typedef {Node | string} Content */

/**
 * Returns a new HTML element with these children.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} className
 * @param {Content[]} children
 */
export function element(tag, className = "", ...children) {
  const made = document.createElement(tag);
  if (className) {
    made.className = className;
  }
  made.append(...children);
  return made;
}

/**
 * Returns a new SVG element with these attributes and children.
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {Content[]} children
 */
export function svgElement(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) {
    made.setAttribute(name, String(value));
  }
  made.append(...children);
  return made;
}

/**
 * Returns the element of page.html with this id, and throws unless it is of this kind.
 * @template {Element} Kind
 * @param {string} id
 * @param {new () => Kind} kind
 */
export function byId(id, kind) {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) {
    throw new Error(`The page has no #${id}`);
  }
  return found;
}

/**
 * Returns a patch of colour for a legend. Its height is in pixels.
 * @param {string} colour
 */
export function swatch(colour, height = 8) {
  const made = element("i", "swatch");
  made.style.background = colour;
  made.style.height = `${height}px`;
  return made;
}

/**
 * Returns a button that looks like text.
 * @param {string} label
 * @param {() => void} action
 */
export function plainButton(label, action) {
  const made = element("button", "plain", label);
  made.type = "button";
  made.addEventListener("click", action);
  return made;
}

/**
 * Returns a panel with a heading.
 * @param {string} heading
 * @param {Content[]} children
 */
export function card(heading, ...children) {
  return element("section", "card", element("h2", "", heading), ...children);
}

/**
 * Returns a part of a card under a heading of its own.
 * @param {string} heading
 * @param {Content[]} children
 */
export function headed(heading, ...children) {
  return element("div", "headed", element("h3", "", heading), ...children);
}

/**
 * Returns parts in two columns, or in one on a narrow screen.
 * @param {Content[]} children
 */
export function sideBySide(...children) {
  return element("div", "side-by-side", ...children);
}

/**
 * Returns a paragraph of these sentences. Empty ones are passed over.
 * @param {string[]} sentences
 */
export function remark(...sentences) {
  return element("p", "", sentences.filter((sentence) => sentence).join(" "));
}

/**
 * Makes a card span both columns of the page, and returns it.
 * @param {HTMLElement} made
 */
export function wide(made) {
  made.classList.add("wide");
  return made;
}

/**
 * Returns a table, in a box that scrolls sideways where the screen is too narrow.
 * @param {Content[]} headings None for a table of names and values.
 * @param {Content[][]} rows
 * @param {number} firstNumber The columns from this one on hold numbers.
 */
export function table(headings, rows, firstNumber = Infinity) {
  /** @type {(tag: "th" | "td", cells: Content[]) => HTMLElement} */
  const row = (tag, cells) =>
    element(
      "tr",
      "",
      ...cells.map((each, at) => element(tag, at >= firstNumber ? "number" : "", each)),
    );
  const body = element("tbody", "", ...rows.map((cells) => row("td", cells)));
  const made =
    headings.length > 0
      ? element("table", "", element("thead", "", row("th", headings)), body)
      : element("table", "facts", body);
  return element("div", "scroller", made);
}

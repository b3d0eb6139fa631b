// Making and finding elements of the page.

/**
 * A new element, at the end of its parent.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} className
 * @param {Element} parent
 */
export function element(tag, className, parent) {
  const made = document.createElement(tag);
  made.className = className;
  parent.append(made);
  return made;
}

/**
 * The value itself, where it could be missing only through a fault in the program.
 * @template Value
 * @param {Value | null | undefined} value
 * @returns {Value}
 */
export function required(value) {
  if (value === null || value === undefined) throw new Error("A part of the form is missing.");
  return value;
}

/**
 * @param {string} selector
 * @param {Element} within
 */
export function findAll(selector, within) {
  return /** @type {HTMLElement[]} */ ([...within.querySelectorAll(selector)]);
}

/**
 * The element that stands for a cell: its input, or the place that shows its number.
 * @param {string} id
 * @param {Element} within
 */
export function findCell(id, within) {
  return within.querySelector(`[data-cell="${CSS.escape(id)}"]`);
}

/** @param {HTMLElement} place */
export function cellIdOf(place) {
  return required(place.dataset.cell);
}

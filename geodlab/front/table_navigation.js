// Finding one's way in an HTML table of inputs.

import { required } from "./elements.js";

/** @typedef {{ input: HTMLInputElement, text: string }} Entry */

/** More rows or columns than lie between two inputs of any table. */
const FARTHEST_NEIGHBOUR = 200;

/**
 * Rows of columns, so that keys and pasted blocks follow what the eye sees across merged cells.
 * A merged cell stands in its first column, and null in the others.
 * @param {HTMLTableElement} table
 * @returns {(HTMLTableCellElement | null)[][]}
 */
function rowsOf(table) {
  return [...table.rows].map((row) => [...row.cells].flatMap((cell) => [cell, ...Array(cell.colSpan - 1).fill(null)]));
}

/** @param {HTMLElement} content */
function positionInTable(content) {
  const cell = required(content.closest("td"));
  const rows = rowsOf(required(cell.closest("table")));
  const row = required(cell.closest("tr")).rowIndex;
  return { rows, row, column: rows[row].indexOf(cell) };
}

/**
 * The nearest input in that direction, if there is one.
 * @param {HTMLInputElement} input
 * @param {number} down
 * @param {number} right
 */
export function neighbour(input, down, right) {
  const { rows, row, column } = positionInTable(input);
  for (let distance = 1; distance < FARTHEST_NEIGHBOUR; distance++) {
    const cell = rows[row + distance * down]?.[column + distance * right];
    const found = cell?.querySelector("input");
    if (found) return found;
  }
  return undefined;
}

/**
 * Where each text of a pasted block goes, or null if the block does not fit.
 * @param {HTMLElement} corner Where its top left text goes.
 * @param {string[][]} block
 * @returns {Entry[] | null}
 */
export function entriesOfBlock(corner, block) {
  const { rows, row, column } = positionInTable(corner);
  const entries = [];
  for (const [down, line] of block.entries()) {
    for (const [right, text] of line.entries()) {
      const cell = rows[row + down]?.[column + right];
      const isOutsideTable = cell === undefined;
      if (isOutsideTable && text.trim()) return null;
      const input = cell?.querySelector("input");
      if (input) entries.push({ input, text: text.trim() });
    }
  }
  return entries;
}

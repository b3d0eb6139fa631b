// The colour and the sign that a check leaves on a cell.

/** @import { Grid } from "./grid.js" */
/** @import { Mark, Status } from "./messages.js" */
import { required } from "./elements.js";

/** @type {Record<Status, string>} */
export const SIGNS = { correct: "✓", near: "≈", carried: "→", outdated: "↻", wrong: "✗", unreadable: "?", blank: "" };

/**
 * @param {Grid} grid
 * @param {string} id
 * @param {Mark | undefined} mark With none, the cell is cleared of its mark.
 */
export function setMark(grid, id, mark) {
  grid.marks[id] = mark;
  const input = grid.inputs.get(id);
  if (!input) return;
  const cell = required(input.parentElement);
  for (const status of Object.keys(SIGNS)) cell.classList.toggle(`gl-${status}`, mark?.status === status);
  required(cell.querySelector(".gl-sign")).textContent = mark ? SIGNS[mark.status] : "";
  const isInvalid = mark?.status === "wrong" || mark?.status === "unreadable";
  input.setAttribute("aria-invalid", String(isInvalid));
  const hint = mark?.hint ?? "";
  input.title = hint;
  if (cell.nextElementSibling?.matches(".gl-ruling")) cell.nextElementSibling.textContent = hint;
}

/**
 * The ids of the cells on screen where a slip was made, in the order of the last check.
 * @param {Grid} grid
 */
export function slipsInView(grid) {
  return grid.checkedCells.filter((id) => grid.marks[id]?.isCause && grid.inputs.has(id));
}

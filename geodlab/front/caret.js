// Putting the caret in a cell, and keeping that cell in view.

/** @import { Grid } from "./grid.js" */
import { showHint } from "./hints.js";
import { slipsInView } from "./marks.js";

/**
 * @param {Grid} grid
 * @param {HTMLInputElement | undefined} input With none, the caret stays.
 */
export function goTo(grid, input, { isSlip = false } = {}) {
  if (!input) return;
  input.focus({ preventScroll: true });
  if (!isSlip && !grid.step?.isAsked) input.select(); // a slip or an equation is mended, not typed over
  focusMoved(grid, input);
  const isUnderBar = input.getBoundingClientRect().bottom > grid.bar.getBoundingClientRect().top;
  input.scrollIntoView({ block: isUnderBar ? "center" : "nearest", inline: "nearest" });
}

/**
 * @param {Grid} grid
 * @param {string} id
 */
export function goToSlip(grid, id) {
  goTo(grid, grid.inputs.get(id), { isSlip: true });
}

/**
 * After the last slip comes the first.
 * @param {Grid} grid
 */
export function goToNextSlip(grid) {
  const slips = slipsInView(grid);
  const here = grid.checkedCells.findIndex((id) => id === grid.currentId);
  const next = slips.find((id) => grid.checkedCells.indexOf(id) > here);
  goToSlip(grid, next ?? slips[0]);
}

/**
 * @param {Grid} grid
 * @param {EventTarget | null} target
 */
export function focusMoved(grid, target) {
  if (target instanceof HTMLInputElement) grid.current = target;
  showHint(grid);
}

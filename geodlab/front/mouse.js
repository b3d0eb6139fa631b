// Clicks on a cell, on the drawing, and on the keys under an equation.

/** @import { Grid } from "./grid.js" */
import { inputsEdited } from "./editing.js";
import { insertKey, insertMeasurement } from "./equation_writing.js";

/**
 * @param {Grid} grid
 * @param {MouseEvent} event
 */
export function clicked(grid, event) {
  const target = /** @type {HTMLElement | SVGElement} */ (event.target);
  const { key, measurement } = target.dataset;
  if (key === undefined && measurement === undefined) {
    target.closest("td")?.querySelector("input")?.focus();
    return;
  }
  const hasEquations = grid.body.querySelector("[data-key]") !== null;
  if (!hasEquations) return;
  const boxes = grid.inputsToWorkOut();
  const input = grid.current ?? boxes.find((box) => !box.value) ?? boxes[0];
  if (key) insertKey(input, key);
  else insertMeasurement(input, Number(measurement) + 1);
  inputsEdited(grid, [input]);
}

/** @param {MouseEvent} event */
export function keepCaretInCell(event) {
  if (event.target instanceof Element && event.target.closest("button, .gl-figure")) event.preventDefault();
}

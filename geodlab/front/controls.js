// The signs = and ≠ that say whether the student's own numbers pass a table's controls.

/** @import { Grid } from "./grid.js" */
import { findAll, findCell, required } from "./elements.js";

/** @param {Grid} grid */
export function showControls(grid) {
  for (const cell of findAll("td[data-agrees]", grid.body)) delete cell.dataset.agrees;
  for (const note of findAll("[data-control]", grid.body)) showControl(grid, note);
}

/**
 * @param {Grid} grid
 * @param {HTMLElement} note The line under a table that states the control.
 */
function showControl(grid, note) {
  const table = required(note.closest(".gl-table"));
  /** @type {(control: string, id: string) => boolean} */
  const belongsHere = (control, id) => control === note.dataset.control && findCell(id, table) !== null;

  const tried = grid.triedControls.filter(([control, id]) => belongsHere(control, id));
  const hasFailed = tried.some(([, , agrees]) => !agrees);
  const isUnfinished = grid.awaitedControls.some(([control, id, stepName]) => {
    const isInView = !grid.step || stepName === grid.stepName;
    return isInView && belongsHere(control, id);
  });
  if (hasFailed) note.dataset.agrees = "false";
  else if (tried.length > 0 && !isUnfinished) note.dataset.agrees = "true";
  else note.dataset.agrees = "";

  for (const [, id, agrees] of tried) {
    const cell = required(findCell(id, table)?.closest("td"));
    if (cell.dataset.agrees !== "false") cell.dataset.agrees = String(agrees);
  }
}

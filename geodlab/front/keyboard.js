// Enter, the arrows and the shortcuts in a cell.

/** @import { Grid } from "./grid.js" */
import { goTo } from "./caret.js";
import { cellIdOf, required } from "./elements.js";
import { writeEntries } from "./pasting.js";
import { neighbour } from "./table_navigation.js";

/**
 * @param {Grid} grid
 * @param {KeyboardEvent} event
 */
export function keyPressed(grid, event) {
  const input = event.target;
  if (!(input instanceof HTMLInputElement)) return;
  event.stopPropagation();
  const isCommand = event.ctrlKey || event.metaKey;
  if (isCommand && event.code === "KeyS") {
    event.preventDefault(); // it is saved already
  } else if (isCommand && event.code === "KeyZ" && grid.undo) {
    event.preventDefault();
    writeEntries(grid, grid.undo);
  } else if (event.key === "Enter") {
    event.preventDefault();
    if (isCommand) grid.actButton.click();
    else enterPressed(grid, input, event.shiftKey ? -1 : 1);
  } else {
    const move = arrowMove(input, event);
    if (!move) return;
    event.preventDefault();
    goTo(grid, neighbour(input, move.down, move.right));
  }
}

/**
 * In a step, Enter follows the order of computation, and checks after the last cell.
 * @param {Grid} grid
 * @param {HTMLInputElement} input
 * @param {1 | -1} way Forwards or back.
 */
function enterPressed(grid, input, way) {
  if (!grid.step) {
    const all = [...grid.inputs.values()];
    goTo(grid, neighbour(input, way, 0) ?? all[all.indexOf(input) + way]);
    return;
  }
  const order = required(grid.step.cells);
  /** @param {HTMLInputElement} each */
  const position = (each) => order.indexOf(cellIdOf(each));
  const inputs = grid.inputsToWorkOut();
  if (way < 0) {
    const earlier = inputs.filter((each) => position(each) < position(input));
    goTo(grid, earlier.at(-1));
    return;
  }
  const next = inputs.find((each) => position(each) > position(input));
  if (next) goTo(grid, next);
  else grid.actButton.click();
}

/**
 * The way out of the cell, or null if the key is no arrow or still has text to move through.
 * @param {HTMLInputElement} input
 * @param {KeyboardEvent} event
 */
function arrowMove(input, event) {
  if (event.key === "ArrowDown") return { down: 1, right: 0 };
  if (event.key === "ArrowUp") return { down: -1, right: 0 };
  if (event.shiftKey) return null;
  const isAllSelected = input.selectionStart === 0 && input.selectionEnd === input.value.length;
  const isAtStart = input.selectionEnd === 0;
  const isAtEnd = input.selectionStart === input.value.length;
  if (event.key === "ArrowLeft" && (isAllSelected || isAtStart)) return { down: 0, right: -1 };
  if (event.key === "ArrowRight" && (isAllSelected || isAtEnd)) return { down: 0, right: 1 };
  return null;
}

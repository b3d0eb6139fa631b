// Lighting measurements on the drawing.

/** @import { Grid } from "./grid.js" */
import { cellIdOf } from "./elements.js";

/** @param {Grid} grid */
export function lightFigure(grid) {
  const mark = grid.currentMark;
  grid.figure.classList.toggle("gl-blames", Boolean(mark?.lit && mark.isCause));
  const lit = measurementsToLight(grid);
  for (const shape of grid.figure.querySelectorAll("[data-measurement]")) {
    shape.classList.toggle("gl-on", lit.includes(Number(shape.getAttribute("data-measurement"))));
  }
}

/**
 * The measurements that the cell in hand is about, or those that an equation names so far. They count from 0.
 * @param {Grid} grid
 */
function measurementsToLight(grid) {
  if (!grid.current) return [];
  const mark = grid.currentMark;
  const isEquation = grid.step?.isAsked && grid.body.querySelector("[data-key]");
  if (isEquation && !mark) {
    const inPlainDigits = grid.current.value.normalize("NFKC"); // β₄ becomes β4
    const withoutRightSide = inPlainDigits.replace(/=\s*[01]\s*$/, "");
    const numbers = withoutRightSide.match(/\d+/g) ?? [];
    return numbers.map((number) => Number(number) - 1);
  }
  return mark?.lit ?? grid.layout.about?.[cellIdOf(grid.current)] ?? [];
}

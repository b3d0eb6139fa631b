// Keeping what is typed until Python confirms that it is saved, and telling the student how that stands.

/** @import { Grid } from "./grid.js" */
/** @import { Texts } from "./messages.js" */

const SAVE_TIMEOUT_MS = 4000;

/** @param {Grid} grid */
function pendingKey(grid) {
  return `geodlab:${grid.page.token}`;
}

/**
 * Entries not yet confirmed as saved outlive a reload of the page, and a dead kernel.
 * @param {Grid} grid
 */
export function storePending(grid) {
  sessionStorage.setItem(pendingKey(grid), JSON.stringify(grid.pending));
}

/** @param {Grid} grid */
export function loadPending(grid) {
  grid.pending = JSON.parse(sessionStorage.getItem(pendingKey(grid)) ?? "{}");
}

/** @param {Grid} grid */
export function hasPending(grid) {
  return Object.keys(grid.pending).length > 0;
}

/**
 * A text that has been typed over since it was sent stays pending.
 * @param {Grid} grid
 * @param {Texts} saved
 */
export function confirmSaved(grid, saved) {
  for (const [id, text] of Object.entries(saved)) {
    if (grid.pending[id] === text) delete grid.pending[id];
  }
  storePending(grid);
}

/** @param {Grid} grid */
export function awaitReply(grid) {
  if (grid.replyTimer !== undefined) return;
  grid.replyTimer = setTimeout(() => {
    if (grid.shownPage) showSaveState(grid, "lost");
  }, SAVE_TIMEOUT_MS);
}

/** @param {Grid} grid */
export function stopAwaitingReply(grid) {
  clearTimeout(grid.replyTimer);
  grid.replyTimer = undefined;
}

/**
 * @param {Grid} grid
 * @param {"saved" | "saving" | "failed" | "lost"} state
 */
export function showSaveState(grid, state) {
  grid.saved.textContent = grid.words[state];
  grid.saved.dataset.state = state;
}

// Putting an equation together by clicking angles on the drawing, and keys under the box.

/**
 * @param {HTMLInputElement} input
 * @param {string} text
 */
function insertAtCaret(input, text) {
  const from = input.selectionEnd ?? input.value.length;
  input.setRangeText(text, from, from, "end");
  input.focus();
}

/** @param {HTMLInputElement} input */
function textBeforeCaret(input) {
  return input.value.slice(0, input.selectionEnd ?? undefined);
}

/** @param {string} before */
function isInsideSine(before) {
  return /sin\s*\([^)]*$/i.test(before);
}

/** @param {string} before */
function spaceAfter(before) {
  const needsNone = before === "" || /[( ]$/.test(before);
  return needsNone ? "" : " ";
}

/**
 * After another angle a click adds to it. After a sine, it starts the next sine.
 * @param {HTMLInputElement} input
 * @param {number} number
 */
export function insertMeasurement(input, number) {
  const before = textBeforeCaret(input);
  const followsOperand = /[\d)°]\s*$/.test(before);
  const followsSine = /sin/i.test(before) && !/sin\s*$/i.test(before);
  if (isInsideSine(before)) insertAtCaret(input, followsOperand ? `+${number}` : `${number}`);
  else if (followsSine) insertAtCaret(input, `${spaceAfter(before)}sin(${number})`);
  else insertAtCaret(input, followsOperand ? ` + ${number}` : `${number}`);
}

/**
 * @param {HTMLInputElement} input
 * @param {string} key
 */
export function insertKey(input, key) {
  const before = textBeforeCaret(input);
  if (isInsideSine(before)) {
    const staysInside = key === ")" || key === "+" || key === "−";
    insertAtCaret(input, staysInside ? key : `) ${key}`);
    return;
  }
  const leadingSpace = key === ")" ? "" : spaceAfter(before);
  const takesOperand = /^[+−=/]$/.test(key);
  const trailingSpace = takesOperand ? " " : "";
  insertAtCaret(input, leadingSpace + key + trailingSpace);
}

// The JSON that passes between the front end and Python, as types alone.
// A field named "html", or described as HTML, is escaped by Python. Every other string is shown as text.

/** @typedef {Record<string, string>} Texts What is typed, by the id of its cell. */

// ---- What Python sets to be shown

/**
 * @typedef {object} Page
 * @property {string} token Names the piece of work. Every message about it carries this.
 * @property {number} version Makes a page differ from the same one shown before.
 * @property {Words} words
 * @property {boolean} isSaved Whether what is typed is kept at all.
 * @property {Layout} layout
 * @property {string} act The label of the main button.
 * @property {string} [figure] HTML.
 * @property {string[]} [ladder] The label of the help button at each rung.
 * @property {boolean} [showsAnswers]
 * @property {boolean} [scrollsIntoView] Set when the student has asked for this page from elsewhere on the screen.
 */

/** @typedef {{ token?: undefined }} EmptyPage There is nothing to show. */

/**
 * The front end's own wording, in the user's language.
 * @typedef {object} Words
 * @property {string} nextSlip
 * @property {string} nextStep
 * @property {string} whole
 * @property {string} bySteps
 * @property {string} example
 * @property {string} hideExample
 * @property {string} memo
 * @property {string} stepMemo
 * @property {string} suggest
 * @property {string} progress Has places for {done} and {count}.
 * @property {string} locked
 * @property {string} saved
 * @property {string} saving
 * @property {string} failed
 * @property {string} lost
 * @property {string} misfit
 */

/**
 * A table of the student's own data has only `whole`. A sheet that waits for its conditions has `steps` and `data`.
 * @typedef {object} Layout
 * @property {Step[]} [steps]
 * @property {string} [data] HTML of the given data.
 * @property {string} [whole] HTML of the whole sheet.
 * @property {string} [memo] HTML.
 * @property {Record<string, string>} [copies] The id of each copy's source, by the id of the copy.
 * @property {Texts} [given] The sources of copies that are given, not typed.
 * @property {Record<string, number[]>} [about] The measurements that each cell is about, counted from 0.
 */

/**
 * @typedef {object} Step
 * @property {string} name
 * @property {string} title
 * @property {string} purpose
 * @property {Lesson | null} lesson
 * @property {string} [html] A locked step has none, nor any of the fields below.
 * @property {string[]} [cells] Their ids, in the order of computation.
 * @property {boolean} [isAsked] Whether it asks questions, in place of numbers to work out.
 * @property {boolean} [needsData]
 * @property {string} [numbers] HTML of the numbers that it uses from elsewhere.
 * @property {string} [memo] HTML.
 */

/** @typedef {{ notebook: string, section: string, name: string }} Lesson */

// ---- What the front end sends

/**
 * `changes` holds all that is not yet confirmed as saved. The `step` of help is its rung, counted from 1.
 * @typedef {{ type: "hello" }
 *   | { type: "edit" | "act" | "example", changes: Texts }
 *   | { type: "help", changes: Texts, cell: string, step: number }} Content
 */

/**
 * `client` tells apart the views of one page. There is no `stepName` while the whole sheet is shown.
 * @typedef {Content & { token: string, client: string, stepName: string | undefined }} Message
 */

// ---- What Python answers, to every view of the page

/**
 * The first five fields repeat those of the message.
 * @typedef {object} Reply
 * @property {Message["type"]} type
 * @property {string} token
 * @property {string} client
 * @property {string | null} cell
 * @property {string | null} stepName
 * @property {Texts} [saved] The changes that are now kept.
 * @property {boolean} [failed] The changes could not be kept.
 * @property {Texts} [texts] Texts to take over. After "hello", all of them.
 * @property {string} [notice]
 * @property {Layout} [layout] After "hello", and when the student's conditions have changed.
 * @property {TriedControl[]} [controls]
 * @property {AwaitedControl[]} [awaited]
 * @property {string[]} [done] The names of the steps that are done, after "hello" and "act".
 * @property {Record<string, Mark>} [marks] After "act", by the id of the cell.
 * @property {string | null} [first] The id of the first slip, after "act".
 * @property {string} [summary] HTML, after "act".
 * @property {string[]} [help] A line for each rung, after "help".
 * @property {string[]} [lit] The ids of the cells that the help speaks of.
 * @property {string} [example] HTML, after "example".
 */

/** @typedef {[control: string, cell: string, agrees: boolean]} TriedControl */

/** @typedef {[control: string, cell: string, stepName: string]} AwaitedControl Not all its numbers are typed yet. */

/** @typedef {"correct" | "near" | "carried" | "outdated" | "wrong" | "unreadable" | "blank"} Status */

/**
 * @typedef {object} Mark
 * @property {Status} status
 * @property {string} hint
 * @property {boolean} isCause Whether the slip was made here, and not carried from another cell.
 * @property {number[]} [lit] The measurements to light on the drawing, counted from 0.
 */

// ---- What carries them

/**
 * As much of anywidget's model as the front end uses.
 * @typedef {object} Model
 * @property {(name: "page") => Page | EmptyPage} get
 * @property {(message: Message) => void} send
 * @property {((event: "change:page", listener: () => void) => void)
 *   & ((event: "msg:custom", listener: (reply: Reply) => void) => void)} on
 */

export {};

// The form that a student types into. The kernel sends each step's HTML; this adds keys, copies, pasting and marks.

const SIGNS = { correct: "✓", near: "≈", carried: "→", outdated: "↻", wrong: "✗", unreadable: "?", blank: "" };
const SAVE_TIMEOUT_MS = 4000;

class Grid {
  constructor(model, root) {
    this.model = model;
    this.root = root;
    this.client = Math.random().toString(36).slice(2);
    root.className += " gl gl-form tex2jax_ignore mathjax_ignore";
    // Without these, JupyterLab takes the keys, and Shift+Enter would run the cell again.
    root.dataset.lmSuppressShortcuts = "true";
    root.tabIndex = -1;
    this.tabs = element("div", "gl-tabs", root);
    const columns = element("div", "gl-columns", root);
    this.aside = element("div", "gl-aside", columns);
    this.figure = element("div", "", this.aside);
    this.numbers = element("div", "gl-numbers", this.aside);
    this.data = element("div", "gl-data", this.aside);
    const main = element("div", "gl-main", columns);
    this.heading = element("div", "gl-heading", main);
    this.body = element("div", "gl-body", main);
    this.example = element("div", "gl-example", main);
    this.buildBar(element("div", "gl-bar", root));

    this.body.addEventListener("input", (event) => this.edited([event.target]));
    this.body.addEventListener("keydown", (event) => this.keyDown(event));
    this.body.addEventListener("paste", (event) => this.pasted(event));
    this.body.addEventListener("click", (event) => this.clicked(event));
    this.body.addEventListener("focusin", (event) => this.focused(event.target));
    this.figure.addEventListener("click", (event) => this.clicked(event));
    root.addEventListener("mousedown", (event) => {
      if (event.target.closest("button, polygon")) event.preventDefault(); // the caret stays in its cell
    });
  }

  buildBar(bar) {
    this.hint = element("div", "gl-hint", bar);
    this.notice = element("div", "gl-notice", bar);
    this.notice.setAttribute("role", "alert");
    const controls = element("div", "gl-controls", bar);
    const button = (className, action) => {
      const made = element("button", `jupyter-button gl-button ${className}`, controls);
      made.addEventListener("click", action);
      return made;
    };
    this.act = button("mod-primary gl-act", () => this.send("act", { changes: this.pending }));
    this.onward = button("mod-success gl-onward", () => this.open(this.firstStepToDo()?.name, true));
    this.help = button("gl-help", () => this.askForHelp());
    this.exampleButton = button("gl-show-example", () => this.toggleExample());
    this.next = button("gl-next", () => this.goToNextSlip());
    this.summary = element("span", "gl-summary", controls);
    this.summary.setAttribute("role", "status");
    this.saved = element("span", "gl-saved", controls);
  }

  get words() { return this.page.words; }

  get steps() { return this.layout.steps ?? []; }

  // Undefined while the whole sheet is shown.
  get step() { return this.steps.find((step) => step.name === this.stepName); }

  get copies() { return this.layout.copies ?? {}; }

  send(type, content = {}) {
    this.model.send({ type, token: this.page.token, client: this.client, stepName: this.step?.name, ...content });
  }

  show() {
    this.page = this.model.get("page");
    this.root.hidden = !this.page.token;
    if (!this.page.token) return;
    this.layout = this.page.layout;
    this.texts = {};
    this.marks = {};
    this.done = [];
    this.controls = [];
    this.awaited = [];
    this.isGreeted = false;
    // Entries not yet confirmed as saved outlive a reload of the page, and a dead kernel.
    this.pending = JSON.parse(sessionStorage.getItem(`geodlab:${this.page.token}`) ?? "{}");
    this.figure.innerHTML = this.page.figure ?? "";
    this.act.textContent = this.page.act;
    this.next.textContent = this.words.nextSlip;
    this.onward.textContent = `${this.words.nextStep} →`;
    this.notice.textContent = "";
    this.saved.hidden = !this.page.isSaved;
    this.draw(this.steps[0]?.name);
    this.send("hello");
    this.awaitKernel();
  }

  // ---- What is on screen

  // Turn to a step, or with no name to the whole sheet.
  open(name, takesFocus = false) {
    this.draw(name);
    sessionStorage.setItem(`geodlab-view:${this.page.token}`, name ?? "");
    if (!takesFocus) return;
    this.root.scrollIntoView({ block: "start" });
    const toWorkOut = this.toWorkOut();
    this.goTo(toWorkOut.find((input) => !input.value) ?? toWorkOut[0]);
  }

  draw(name) {
    this.stepName = name;
    const step = this.step;
    const html = step ? step.html : this.layout.whole;
    this.root.classList.remove("gl-stacked");
    this.root.classList.toggle("gl-whole", !step);
    this.root.classList.toggle("gl-asked", Boolean(step?.isAsked));
    this.body.innerHTML = html ?? "";
    if (!html) element("p", "", this.body).textContent = this.words.locked;
    this.numbers.innerHTML = step?.numbers ?? "";
    this.data.innerHTML = step?.needsData ? this.layout.data : "";
    this.inputs = new Map([...this.body.querySelectorAll("input")].map((input) => [input.dataset.cell, input]));
    for (const [id, input] of this.inputs) {
      input.disabled = !this.isGreeted;
      if (id in this.copies) {
        input.tabIndex = -1;
        input.parentElement.classList.add("gl-copy");
      }
      this.setMark(id, this.marks[id]);
    }
    this.current = null;
    this.undo = null;
    this.summary.textContent = "";
    this.showExample("");
    this.drawHeading();
    this.drawTabs();
    this.showTexts();
    this.showControls();
    this.showHint();
  }

  drawHeading() {
    this.heading.replaceChildren();
    const step = this.step;
    if (!step) return this.drawMemo(this.layout.memo, this.words.memo);
    const number = this.steps.length > 1 ? `${this.steps.indexOf(step) + 1}. ` : "";
    element("div", "gl-step-title", this.heading).textContent = number + step.title;
    const purpose = element("div", "gl-purpose", this.heading);
    purpose.textContent = `${step.purpose} `;
    if (step.lesson && this.steps.length > 1) purpose.append(lessonLink(step.lesson));
    this.drawMemo(step.memo, this.words.stepMemo);
  }

  // It stays open, or closed, from step to step.
  drawMemo(html, title) {
    if (!html) return;
    const details = element("details", "", this.heading);
    details.innerHTML = html;
    details.open = Boolean(this.isMemoOpen);
    details.addEventListener("toggle", () => { this.isMemoOpen = details.open; });
    details.prepend(Object.assign(document.createElement("summary"), { textContent: title }));
  }

  drawTabs() {
    this.tabs.replaceChildren();
    if (this.steps.length < 2) return;
    for (const [at, step] of this.steps.entries()) {
      const isDone = this.done.includes(step.name);
      const tab = element("button", isDone ? "gl-tab gl-done" : "gl-tab", this.tabs);
      Object.assign(tab, { textContent: isDone ? `${at + 1} ✓` : at + 1, title: step.title, disabled: !step.html });
      tab.dataset.step = step.name;
      tab.setAttribute("aria-current", step === this.step ? "step" : "false");
      tab.addEventListener("click", () => this.open(step.name, true));
    }
    const progress = this.words.progress.replace("{done}", this.done.length).replace("{count}", this.steps.length);
    element("span", "gl-progress", this.tabs).textContent = progress;
    const other = element("button", "gl-tab gl-other-view", this.tabs);
    Object.assign(other, { textContent: this.step ? this.words.whole : this.words.bySteps, disabled: !this.layout.whole });
    other.addEventListener("click", () => this.open(this.step ? undefined : (this.firstStepToDo() ?? this.steps[0]).name));
  }

  firstStepToDo() {
    return this.steps.find((step) => step.html && !this.done.includes(step.name));
  }

  // The inputs in the order of computation, without those that fill themselves.
  toWorkOut() {
    const ids = this.step?.cells ?? [...this.inputs.keys()];
    return ids.filter((id) => this.inputs.has(id) && !(id in this.copies)).map((id) => this.inputs.get(id));
  }

  // What a cell shows: its own text or, for a copy that has none, that of its source.
  textOf(id) {
    const source = this.copies[id];
    return this.texts[id] || (source ? this.layout.given[source] ?? this.textOf(source) : "");
  }

  showTexts() {
    for (const [id, input] of this.inputs) {
      const text = input === document.activeElement ? this.texts[id] ?? this.textOf(id) : this.textOf(id);
      if (input.value !== text) input.value = text;
    }
    this.showEarlier();
    this.makeRoom();
  }

  // In a step that is done, only a zero can have been left blank.
  showEarlier() {
    const accepted = new Set(this.steps.filter((step) => this.done.includes(step.name)).flatMap((step) => step.cells ?? []));
    for (const place of this.root.querySelectorAll(".gl-earlier")) {
      const id = place.dataset.cell;
      place.textContent = this.textOf(id) || (accepted.has(id) ? "0" : "…");
    }
  }

  // A table that does not fit beside the drawing goes under it. It stays there while the student types.
  makeRoom() {
    if (!this.step || this.root.classList.contains("gl-stacked")) return;
    const isCut = [...this.body.querySelectorAll(".gl-scroll")].some((box) => box.scrollWidth > box.clientWidth + 1);
    if (!isCut) return;
    this.root.classList.add("gl-stacked");
    if (this.body.contains(document.activeElement)) document.activeElement.scrollIntoView({ block: "nearest" });
  }

  resized() {
    if (!this.layout || this.root.clientWidth === this.width) return;
    this.width = this.root.clientWidth;
    this.root.classList.remove("gl-stacked");
    this.makeRoom();
  }

  showControls() {
    for (const cell of this.body.querySelectorAll("td[data-agrees]")) delete cell.dataset.agrees;
    for (const note of this.body.querySelectorAll("[data-control]")) {
      const table = note.closest(".gl-table");
      const tried = this.controls.filter(([text, id]) => text === note.dataset.control && this.place(id, table));
      const isUnfinished = this.awaited.some(([text, id, stepName]) => {
        const isInView = !this.step || stepName === this.stepName;
        return isInView && text === note.dataset.control && this.place(id, table);
      });
      if (tried.some(([, , agrees]) => !agrees)) note.dataset.agrees = false;
      else note.dataset.agrees = tried.length && !isUnfinished ? true : "";
      for (const [, id, agrees] of tried) {
        const cell = this.place(id, table).closest("td");
        if (cell.dataset.agrees !== "false") cell.dataset.agrees = agrees;
      }
    }
  }

  place(id, within = this.root) {
    return within.querySelector(`[data-cell="${CSS.escape(id)}"]`);
  }

  toggleExample() {
    if (this.example.innerHTML) this.showExample("");
    else this.send("example", { changes: this.pending });
  }

  showExample(html) {
    this.example.innerHTML = html;
    this.exampleButton.hidden = !this.step?.html;
    this.exampleButton.textContent = html ? this.words.hideExample : this.words.example;
    if (html) this.example.scrollIntoView({ block: "start" });
  }

  // ---- Saving

  awaitKernel() {
    this.timer ??= setTimeout(() => this.showSaved("lost"), SAVE_TIMEOUT_MS);
  }

  showSaved(state) {
    this.saved.textContent = this.words[state] ?? "";
    this.saved.dataset.state = state;
  }

  keepPending() {
    sessionStorage.setItem(`geodlab:${this.page.token}`, JSON.stringify(this.pending));
  }

  edited(inputs) {
    this.change(Object.fromEntries(inputs.map((input) => [input.dataset.cell, input.value])));
  }

  // A copy follows its source, unless the student has written something else in it.
  withCopies(changes) {
    const all = { ...changes };
    for (const [id, source] of Object.entries(this.copies)) {
      if (id in all) continue;
      const text = all[source] ?? this.layout.given[source] ?? this.texts[source] ?? "";
      const own = this.texts[id] ?? "";
      if (text !== own && (!own || own === this.texts[source])) all[id] = text;
    }
    return all;
  }

  change(changes) {
    this.undo = null;
    for (const [id, text] of Object.entries(this.withCopies(changes))) {
      this.texts[id] = this.pending[id] = text;
      this.setMark(id, null);
    }
    const touched = this.steps.filter((step) => step.cells?.some((id) => id in changes)).map((step) => step.name);
    this.done = this.done.filter((name) => !touched.includes(name));
    this.summary.classList.add("gl-stale");
    this.keepPending();
    this.drawTabs();
    this.showTexts();
    this.showHint();
    if (this.saved.dataset.state !== "lost") this.showSaved("saving");
    this.awaitKernel();
    this.send("edit", { changes: this.pending });
  }

  fill(texts) {
    for (const [id, text] of Object.entries(texts)) {
      if (id in this.pending || this.texts[id] === text) continue;
      this.texts[id] = text;
      this.setMark(id, null);
    }
    this.showTexts();
  }

  received(message) {
    if (!this.page.token || message.token !== this.page.token) return;
    if (message.layout) this.relaid(message.layout);
    if (message.client !== this.client) return this.fill(message.saved ?? {});
    clearTimeout(this.timer);
    this.timer = null;
    for (const [id, text] of Object.entries(message.saved ?? {})) {
      if (this.pending[id] === text) delete this.pending[id];
    }
    this.keepPending();
    this.fill(message.texts ?? {});
    if (message.notice || message.type === "act" || this.saved.dataset.state === "failed") {
      this.notice.textContent = message.notice ?? "";
    }
    const isSaved = !Object.keys(this.pending).length;
    this.showSaved(isSaved ? "saved" : message.failed ? "failed" : "saving");
    this.controls = message.controls ?? [];
    this.awaited = message.awaited ?? [];
    this.done = message.done ?? this.done;
    this.showEarlier();
    this.showControls();
    if (message.type === "hello") this.greeted();
    if ((message.stepName ?? undefined) !== this.step?.name) return; // the student has moved on
    if (message.marks) this.marked(message);
    if (message.example) this.showExample(message.example);
    if (message.help && message.cell === this.current?.dataset.cell) this.showHint(message.help, message.lit);
  }

  // The tables follow the student's conditions. The step that is being typed in stays as it is.
  relaid(layout) {
    const htmlInView = () => (this.step ? this.step.html : this.layout.whole);
    const before = htmlInView();
    this.layout = layout;
    if (htmlInView() === before) return this.drawTabs();
    this.marks = {};
    this.draw(this.stepName);
  }

  greeted() {
    this.isGreeted = true;
    const remembered = sessionStorage.getItem(`geodlab-view:${this.page.token}`);
    const step = this.steps.find((each) => each.name === remembered && each.html) ?? this.firstStepToDo() ?? this.steps.at(-1);
    this.draw(remembered === "" && this.layout.whole ? undefined : step?.name);
    if (Object.keys(this.pending).length) this.change(this.pending);
  }

  // ---- Marks and hints

  setMark(id, mark) {
    this.marks[id] = mark;
    const input = this.inputs.get(id);
    if (!input) return;
    const cell = input.parentElement;
    for (const status of Object.keys(SIGNS)) cell.classList.toggle(`gl-${status}`, mark?.status === status);
    cell.querySelector(".gl-sign").textContent = SIGNS[mark?.status] ?? "";
    input.setAttribute("aria-invalid", ["wrong", "unreadable"].includes(mark?.status));
    input.title = mark?.hint ?? "";
    if (cell.nextElementSibling?.matches(".gl-ruling")) cell.nextElementSibling.textContent = mark?.hint ?? "";
  }

  marked(message) {
    for (const [id, mark] of Object.entries(message.marks)) this.setMark(id, mark);
    this.order = Object.keys(message.marks);
    this.summary.innerHTML = message.summary;
    this.summary.classList.remove("gl-stale");
    this.drawTabs();
    this.showHint();
    if (message.first) this.goTo(this.inputs.get(message.first), true);
    else if (!this.onward.hidden) this.onward.focus({ preventScroll: true });
  }

  slips() {
    return (this.order ?? []).filter((id) => this.marks[id]?.isCause && this.inputs.has(id));
  }

  goToNextSlip() {
    const slips = this.slips();
    const after = this.order.indexOf(this.current?.dataset.cell);
    this.goTo(this.inputs.get(slips.find((id) => this.order.indexOf(id) > after) ?? slips[0]), true);
  }

  goTo(input, isSlip = false) {
    if (!input) return;
    input.focus({ preventScroll: true });
    if (!isSlip && !this.step?.isAsked) input.select(); // a slip or an equation is mended, not typed over
    this.focused(input);
    const isHidden = input.getBoundingClientRect().bottom > this.hint.parentElement.getBoundingClientRect().top;
    input.scrollIntoView({ block: isHidden ? "center" : "nearest", inline: "nearest" });
  }

  focused(input) {
    this.current = input?.dataset?.cell ? input : this.current;
    this.showHint();
  }

  // The measurements that the cell in hand is about, or those that an equation names so far.
  lightFigure() {
    const id = this.current?.dataset.cell;
    const mark = this.marks[id];
    let lit = mark?.lit ?? this.layout.about?.[id] ?? [];
    if (!mark && this.step?.isAsked && this.body.querySelector("[data-key]")) {
      const numbers = this.current?.value.replace(/=\s*[01]\s*$/, "").match(/\d+/g) ?? [];
      lit = numbers.map((number) => number - 1);
    }
    this.figure.classList.toggle("gl-blames", Boolean(mark?.lit && mark.isCause));
    for (const shape of this.figure.querySelectorAll("polygon")) {
      shape.classList.toggle("gl-on", lit.includes(Number(shape.dataset.measurement)));
    }
  }

  showHint(lines = [], lit = []) {
    this.rung = lines.length;
    for (const cell of this.root.querySelectorAll(".gl-lit")) cell.classList.remove("gl-lit");
    for (const id of lit) this.place(id)?.closest("td, .gl-chip").classList.add("gl-lit");
    this.lightFigure();
    this.hint.replaceChildren();
    const forQuestions = this.page.showsAnswers ? [this.words.suggest] : [];
    const ladder = this.step?.isAsked ? forQuestions : this.page.ladder ?? [];
    this.help.hidden = !this.current || this.rung >= ladder.length;
    this.help.textContent = ladder[this.rung] ?? "";
    this.next.hidden = this.slips().length < 2;
    this.onward.hidden = !this.done.includes(this.stepName) || !this.firstStepToDo();
    if (!this.current) return;
    if (!this.step?.isAsked) {
      const line = element("div", "", this.hint);
      element("b", "", line).textContent = this.current.getAttribute("aria-label");
      const mark = this.marks[this.current.dataset.cell];
      if (mark && mark.status !== "blank") line.append(`  ${SIGNS[mark.status]} ${mark.hint ?? ""}`);
    }
    for (const text of lines) element("div", "gl-formula", this.hint).textContent = text;
  }

  askForHelp() {
    this.send("help", { cell: this.current.dataset.cell, step: this.rung + 1, changes: this.pending });
  }

  // ---- Keys, clicks and pasting

  clicked(event) {
    const { key, measurement } = event.target.dataset;
    if (key === undefined && measurement === undefined) return event.target.closest("td")?.querySelector("input")?.focus();
    if (!this.body.querySelector("[data-key]")) return;
    const boxes = this.toWorkOut();
    const input = this.current ?? boxes.find((box) => !box.value) ?? boxes[0];
    if (key) insertKey(input, key);
    else insertMeasurement(input, Number(measurement) + 1);
    this.edited([input]);
  }

  // In a step, Enter follows the order of computation, and checks after the last cell.
  enter(input, way) {
    if (!this.step) {
      const all = [...this.inputs.values()];
      return this.goTo(neighbour(input, way, 0) ?? all[all.indexOf(input) + way]);
    }
    const position = (each) => this.step.cells.indexOf(each.dataset.cell);
    const onwards = this.toWorkOut().filter((each) => (position(each) - position(input)) * way > 0);
    if (onwards.length) this.goTo(onwards.at(way > 0 ? 0 : -1));
    else if (way > 0) this.act.click();
  }

  keyDown(event) {
    const input = event.target;
    if (!input.dataset.cell) return;
    event.stopPropagation();
    const isCommand = event.ctrlKey || event.metaKey;
    if (isCommand && event.code === "KeyS") return event.preventDefault(); // it is saved already
    if (isCommand && event.code === "KeyZ" && this.undo) {
      event.preventDefault();
      return this.write(this.undo);
    }
    if (event.key === "Enter") {
      event.preventDefault();
      return isCommand ? this.act.click() : this.enter(input, event.shiftKey ? -1 : 1);
    }
    const { selectionStart: from, selectionEnd: to, value } = input;
    const isWhole = from === 0 && to === value.length;
    const move = {
      ArrowDown: [1, 0],
      ArrowUp: [-1, 0],
      ArrowLeft: !event.shiftKey && (isWhole || to === 0) && [0, -1],
      ArrowRight: !event.shiftKey && (isWhole || from === value.length) && [0, 1],
    }[event.key];
    if (!move) return;
    event.preventDefault();
    this.goTo(neighbour(input, ...move));
  }

  write(targets) {
    const before = targets.map(([input]) => [input, input.value]);
    for (const [input, text] of targets) input.value = text;
    this.edited(targets.map(([input]) => input));
    return before;
  }

  pasted(event) {
    const text = event.clipboardData.getData("text/plain").replace(/\r\n?/g, "\n").replace(/\n$/, "");
    if (!event.target.dataset.cell || !/[\t\n]/.test(text)) return;
    event.preventDefault();
    const targets = targetsOf(event.target, text.split("\n").map((line) => line.split("\t")));
    this.notice.textContent = targets ? "" : this.words.misfit;
    if (targets) this.undo = this.write(targets);
  }
}

export default {
  render({ model, el }) {
    const grid = new Grid(model, el);
    model.on("change:page", () => grid.show());
    model.on("msg:custom", (message) => grid.received(message));
    grid.show();
    // In the next frame, since an observer must not change the size of what it observes.
    const observer = new ResizeObserver(() => requestAnimationFrame(() => grid.resized()));
    observer.observe(el);
    return () => {
      observer.disconnect();
      clearTimeout(grid.timer);
    };
  },
};

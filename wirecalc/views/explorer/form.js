// Sends what the user does to Python, and shows the answer. It reads no number and calculates nothing.
/* global fill, setValue, makeGrid -- from fill.js and grid.js, which widget.py puts in front */

const LATE_MS = 2500;
const IDLE_MS = 250;
const POLL_MS = 2000;
const MARGINS_AT_ONCE = 5;
const PART_BYTES = 4_000_000; // Jupyter's server drops a message above 10 MiB
const MOST_BYTES = 50_000_001; // a byte more than Python takes, so that Python is the one to refuse
const PARTS = ["project", "verdict", "aside", "combinations", "told", "saved", "gone", "handing"];
const SLOW = ["download", "issue", "import", "import_apply", "part"];

function render({ model, el }) {
  const form = Object.assign(document.createElement("form"), { className: "wirecalc-form wirecalc-live", tabIndex: -1 });
  form.dataset.lmSuppressShortcuts = "true"; // or typing 200 would restart the kernel
  el.append(form);

  const me = Math.random().toString(36).slice(2);
  const all = (selector, root = form) => [...root.querySelectorAll(selector)];
  const part = (name) => form.querySelector(`[data-part=${name}]`);
  const rowOf = (name) => form.querySelector(`.inputs [data-name="${name}"]`);
  const queue = []; // one request is under way at a time, and keystrokes that wait are merged
  let awaited = "";
  let sent = 0;
  let onlyTyped = true; // since the last whole answer, so that no field but the one in focus is behind
  let verdictPainted = Promise.resolve();
  let dragged = null;
  let typing = null; // the one field that an answer leaves as it is
  let lateTimer, idleTimer;
  let unmeasured = [];
  let grid, view, pollTimer, silenceTimer;

  function ask(request, buffers) {
    const last = queue.at(-1)?.request;
    if (request.do === "edit" && last?.do === "edit") Object.assign(last.fields, request.fields);
    else queue.push({ request, buffers });
    if (request.do !== "tab" && request.do !== "download") form.classList.add("stale", "rest-stale");
    if (request.do !== "edit") typing = null;
    onlyTyped &&= request.do === "edit" && Object.keys(request.fields).every((key) => /^(input|load):/.test(key));
    clearTimeout(idleTimer);
    unmeasured = [];
    sendNext();
  }

  function sendNext() {
    if (awaited || !queue.length) return;
    const { request, buffers } = queue.shift();
    awaited = `${me}:${++sent}`;
    if (SLOW.includes(request.do)) form.classList.add("busy");
    else lateTimer = setTimeout(() => form.classList.add("is-late"), LATE_MS);
    model.send({ ...request, id: awaited }, undefined, buffers);
  }

  // While typing, the verdict comes ahead of the rest.
  function showVerdict(id, verdict) {
    if (id !== awaited || queue.length || !onlyTyped) return;
    fill(part("verdict"), verdict);
    paintAhead();
  }

  // So does the table of joints, which need not wait for a slow drive.
  function showTable(id, table) {
    if (id !== awaited || queue.length || view !== "table" || !grid) return;
    fill(part("project"), table.project);
    showGrid(table.grid);
    paintAhead();
  }

  function paintAhead() {
    form.classList.remove("stale");
    verdictPainted = new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
  }

  function takeTurn(id) {
    if (id === awaited) {
      awaited = "";
      clearTimeout(lateTimer);
      form.classList.remove("is-late", "busy");
    }
    sendNext();
  }

  // Someone else may change a project's file, and a verdict that Python cannot vouch for is not shown.
  function poll() {
    clearTimeout(pollTimer);
    if (awaited || document.hidden || !form.isConnected) return (pollTimer = setTimeout(poll, POLL_MS));
    silenceTimer ??= setTimeout(() => form.classList.add("is-silent"), 2 * LATE_MS);
    model.send({ do: "poll", id: me });
  }

  function takePoll() {
    clearTimeout(silenceTimer);
    clearTimeout(pollTimer);
    silenceTimer = null;
    form.classList.remove("is-silent");
    pollTimer = setTimeout(poll, POLL_MS);
  }

  function takeAnswer() {
    takeTurn(model.get("_answer").id);
    verdictPainted.then(showAnswer);
  }

  function showAnswer() {
    if (awaited || queue.length) return; // the answer is for values that are already old
    const answer = model.get("_answer");
    if (!answer.id.startsWith(me)) typing = null;
    const hadFocus = form.contains(document.activeElement);
    fill(form, model.get("_frame"), { anew: true });
    for (const [name, state] of Object.entries(answer.fields)) showField(rowOf(name), state);
    for (const group of all(".inputs details")) {
      group.firstChild.dataset.given = all("[data-key]", group).filter((field) => field.value).length || "";
      group.open ||= Boolean(group.querySelector(".bad:not(.combined), .load"));
    }
    for (const field of all("[data-do=rename]")) setValue(field, answer.name, typing);
    for (const menu of all("[data-do=example], [data-do=column]")) menu.value = "";
    for (const tab of all("[role=tab]")) tab.ariaSelected = String(tab.dataset.argument === answer.tab);
    for (const name of ["undo", "redo"]) form.querySelector(`[data-do=${name}]`).ariaDisabled = String(!answer[name]);
    for (const name of PARTS) if (part(name)) fill(part(name), answer[name] ?? "", { typing });
    if (part("page")) showPage(part("page"), answer.page);
    if (part("grid")) showGrid(answer.grid);
    if (view && view !== answer.view && (hadFocus || answer.id.startsWith(me))) enter();
    view = form.dataset.view = answer.view;
    if (answer.told && answer.id.startsWith(me)) part("told").scrollIntoView({ block: "nearest" });
    for (const name of ["stale", "rest-stale"]) form.classList.toggle(name, Boolean(answer.outdated));
    form.classList.toggle("unloaded", !answer.loaded);
    onlyTyped = !answer.outdated;
    lightUp();
    measureWhenIdle();
  }

  function showGrid(data) {
    part("grid").hidden = !data;
    if (!data) return;
    grid ??= makeGrid(ask);
    grid.attach(part("grid"));
    grid.show(data);
  }

  // The keyboard comes to where the work in this view starts.
  function enter() {
    form.scrollIntoView({ block: "start" });
    if (part("grid")) return grid?.focus();
    const first = [...all("[data-key]"), ...all("[data-do=import_apply]:enabled, .ways input")].find((control) => control.offsetParent);
    (first ?? form).focus({ preventScroll: true });
    if (first?.dataset.key) first.select?.();
  }

  function showPage(page, pieces) {
    while (page.children.length > pieces.length) page.lastChild.remove();
    while (page.children.length < pieces.length) page.append(document.createElement("div"));
    pieces.forEach((html, i) => fill(page.children[i], html, { typing }));
    // A page without fields fades as one, which costs each key less than to fade its many pieces.
    const hasFields = Boolean(page.querySelector("[data-key]"));
    page.classList.toggle("answer", !hasFields);
    for (const piece of page.children) piece.classList.toggle("answer", hasFields && !piece.querySelector("[data-key]"));
  }

  function measureWhenIdle() {
    const { fields } = model.get("_answer");
    unmeasured = Object.keys(fields).filter((name) => fields[name].slider && !rowOf(name).closest("details:not([open])"));
    clearTimeout(idleTimer);
    idleTimer = setTimeout(askForMargins, IDLE_MS);
  }

  function showField(row, state) {
    const field = row.querySelector("[data-key]");
    const slider = row.querySelector("[type=range]");
    setValue(field, state.text, typing);
    if (slider !== dragged) slider?.style.removeProperty("--holds");
    const shown = JSON.stringify([state, slider === dragged]);
    if (row.shown === shown) return;
    row.shown = shown;
    field.placeholder = state.placeholder;
    if (slider) field.style.minWidth = `${field.value.length + 2}ch`; // a number is never cut off
    field.title = state.note;
    row.className = `row ${state.marks}`;
    if (!slider) return;
    if (slider !== dragged) {
      slider.title = "";
      Object.assign(slider, state.slider); // its ends first, and then its value
    }
  }

  function askForMargins() {
    const names = unmeasured.splice(0, MARGINS_AT_ONCE);
    if (names.length) model.send({ do: "margins", argument: names, id: `${me}:${sent}` });
  }

  function receive({ id, verdict, table, margins, download, alive, taken }, buffers) {
    if (alive && id === me) takePoll();
    if (taken) takeTurn(id);
    if (verdict) showVerdict(id, verdict);
    if (table) showTable(id, table);
    if (download && id.startsWith(me)) {
      const href = URL.createObjectURL(new Blob(buffers));
      Object.assign(document.createElement("a"), { href, download }).click();
      setTimeout(() => URL.revokeObjectURL(href), 60_000);
    }
    if (!margins || id !== `${me}:${sent}` || awaited) return;
    for (const [name, [lowest, highest, below, above]] of Object.entries(margins)) {
      const slider = rowOf(name).querySelector("[type=range]");
      const at = (value) => `${(100 * (value - slider.min)) / (slider.max - slider.min)}%`;
      slider.style.setProperty("--holds", `transparent ${at(lowest)}, var(--ok) 0 ${at(highest)}, transparent 0`);
      slider.title = `≥ ${written(lowest)}: ${below}\n≤ ${written(highest)}: ${above}`;
    }
    askForMargins();
  }

  // 1.234 could be read as thousands, and 1.2340 cannot.
  const written = (number) =>
    String(number)
      .replace(/\.\d{3}$/, "$&0")
      .replace(".", model.get("_answer").lang === "da" ? "," : ".");

  // The field in focus lights up its dimension, and has its meaning in full under the inputs.
  function lightUp() {
    const row = form.contains(document.activeElement) ? document.activeElement.closest(".row") : null;
    for (const mark of all("[data-about]")) mark.classList.toggle("lit", mark.dataset.about.split(" ").includes(row?.dataset.name));
    const hint = form.querySelector(".hint");
    if (row && hint) hint.replaceChildren(row.querySelector(".symbol").cloneNode(true), row.querySelector("template").content.cloneNode(true));
  }

  async function act(control) {
    const group = control.closest("[data-group]");
    const valueOf = (input) => (input.type === "checkbox" ? input.checked : input.value);
    const fields = Object.fromEntries((group ? all("[name]", group) : []).map((input) => [input.name, valueOf(input)]));
    const request = { do: control.dataset.do, fields, argument: control.dataset.argument ?? (control.name ? "" : control.value) };
    if (control.dataset.do === "issue") group.querySelector("[name=description]").value = "";
    if (!control.files) return ask({ ...request, value: valueOf(control) });
    const file = control.files[0];
    if (!file) return;
    const content = await file.slice(0, MOST_BYTES).arrayBuffer();
    const parts = Math.floor(content.byteLength / PART_BYTES);
    for (let i = 0; i < parts; i++) ask({ do: "part", argument: i }, [content.slice(i * PART_BYTES, (i + 1) * PART_BYTES)]);
    ask({ ...request, argument: file.name, parts }, [content.slice(parts * PART_BYTES)]);
    control.value = "";
  }

  form.addEventListener("submit", (event) => event.preventDefault());
  form.addEventListener("focusin", lightUp);
  form.addEventListener("focusout", () => (typing = null));
  for (const event of ["focusin", "pointerenter"]) {
    form.addEventListener(event, () => model.get("_answer").outdated && !awaited && ask({ do: "tab", argument: "" }));
  }
  form.addEventListener("toggle", measureWhenIdle, true);
  form.addEventListener("input", ({ target }) => {
    const field = target.type === "range" ? target.closest(".row").querySelector("[data-key]") : target;
    if (field !== target) {
      dragged = target;
      field.value = written(target.value);
    }
    typing = target;
    if (target.dataset.grid) grid.filter({ [target.dataset.grid]: target.value });
    if (field.dataset.key) ask({ do: "edit", fields: { [field.dataset.key]: field.value } });
  });
  form.addEventListener("change", ({ target }) => {
    if (target === dragged) dragged = null;
    if (target.dataset.do) act(target);
  });
  form.addEventListener("click", (event) => {
    // A double click must not delete two joints.
    if (event.detail > 1 && event.target.closest("[data-do]:not([data-do=undo], [data-do=redo])")) return event.preventDefault();
    const button = event.target.closest("button[data-do]");
    // A remedy that is on show while an answer is awaited belongs to other values.
    if (button && !(button.dataset.do === "remedy" && form.classList.contains("rest-stale"))) act(button);
  });
  form.addEventListener("keydown", (event) => {
    event.stopPropagation();
    const row = event.target.closest(".inputs .row");
    const hasOwnUndo = event.target.matches("input:not([type], [data-key])");
    const letter = event.ctrlKey || event.metaKey ? event.key.toLowerCase() : "";
    if ((letter === "z" || letter === "y") && !hasOwnUndo) {
      event.preventDefault();
      ask({ do: letter === "y" || event.shiftKey ? "redo" : "undo" });
    } else if (event.key === "Escape" && view === "joint" && part("project")) {
      ask({ do: "table" });
    } else if (event.key === "Enter" && row) {
      event.preventDefault();
      if (row.classList.contains("unconfirmed")) ask({ do: "confirm", argument: row.dataset.name });
      const next = row.nextElementSibling?.querySelector("[data-key]");
      next?.focus();
      next?.select?.();
    }
  });

  model.on("change:_answer", takeAnswer);
  model.on("msg:custom", receive);
  showAnswer();
  if (model.get("_answer").project) {
    const arrival = new ResizeObserver(() => {
      if (!form.offsetHeight) return;
      arrival.disconnect();
      enter();
    });
    arrival.observe(form);
    poll();
    document.addEventListener("visibilitychange", poll);
  }
  return () => {
    model.off("change:_answer", takeAnswer);
    model.off("msg:custom", receive);
    document.removeEventListener("visibilitychange", poll);
    for (const timer of [idleTimer, pollTimer, silenceTimer]) clearTimeout(timer);
    grid?.destroy();
  };
}

export default { render };

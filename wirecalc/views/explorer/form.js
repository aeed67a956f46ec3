// Sends what the user does to Python, and shows the answer. It reads no number and calculates nothing.
/* global fill, setValue -- from fill.js, which widget.py puts in front */

const LATE_MS = 2500;
const IDLE_MS = 250;
const MARGINS_AT_ONCE = 5;

function render({ model, el }) {
  const form = Object.assign(document.createElement("form"), { className: "wirecalc-form", tabIndex: -1 });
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

  function ask(request, buffers) {
    const last = queue.at(-1)?.request;
    if (request.do === "edit" && last?.do === "edit") Object.assign(last.fields, request.fields);
    else queue.push({ request, buffers });
    if (request.do !== "tab" && request.do !== "download") form.classList.add("stale", "rest-stale");
    if (request.do !== "edit") typing = null;
    onlyTyped &&= request.do === "edit" && Object.keys(request.fields).every((key) => key.startsWith("input:"));
    clearTimeout(idleTimer);
    unmeasured = [];
    sendNext();
  }

  function sendNext() {
    if (awaited || !queue.length) return;
    const { request, buffers } = queue.shift();
    awaited = `${me}:${++sent}`;
    if (request.do === "download") form.classList.add("busy");
    else lateTimer = setTimeout(() => form.classList.add("is-late"), LATE_MS);
    model.send({ ...request, id: awaited }, undefined, buffers);
  }

  // While typing, the verdict comes ahead of the rest.
  function showVerdict(id, verdict) {
    if (id !== awaited || queue.length || !onlyTyped) return;
    fill(part("verdict"), verdict);
    form.classList.remove("stale");
    verdictPainted = new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
  }

  function takeAnswer() {
    if (model.get("_answer").id === awaited) {
      awaited = "";
      clearTimeout(lateTimer);
      form.classList.remove("is-late", "busy");
    }
    sendNext();
    verdictPainted.then(showAnswer);
  }

  function showAnswer() {
    if (awaited || queue.length) return; // the answer is for values that are already old
    const answer = model.get("_answer");
    if (!answer.id.startsWith(me)) typing = null;
    fill(form, model.get("_frame"), { anew: true });
    for (const [name, state] of Object.entries(answer.fields)) showField(rowOf(name), state);
    for (const group of all(".inputs details")) {
      group.firstChild.dataset.given = all("[data-key]", group).filter((field) => field.value).length || "";
      group.open ||= Boolean(group.querySelector(".bad"));
    }
    for (const field of all("[data-do=rename]")) setValue(field, answer.name, typing);
    for (const menu of all("[data-do=example]")) menu.value = "";
    for (const tab of all("[role=tab]")) tab.ariaSelected = String(tab.dataset.argument === answer.tab);
    form.querySelector("[data-do=undo]").ariaDisabled = String(!answer.undo);
    for (const name of ["verdict", "aside", "told", "joints", "saved"]) fill(part(name), answer[name]);
    showPage(part("page"), answer.page);
    if (answer.told && answer.id.startsWith(me)) part("told").scrollIntoView({ block: "nearest" });
    for (const name of ["stale", "rest-stale"]) form.classList.toggle(name, Boolean(answer.outdated));
    form.classList.toggle("unloaded", !answer.loaded);
    onlyTyped = !answer.outdated;
    lightUp();
    measureWhenIdle();
  }

  function showPage(page, pieces) {
    while (page.children.length > pieces.length) page.lastChild.remove();
    while (page.children.length < pieces.length) page.append(document.createElement("div"));
    pieces.forEach((html, i) => fill(page.children[i], html, { typing }));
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

  function receive({ id, verdict, margins, download }, buffers) {
    if (verdict) showVerdict(id, verdict);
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
    if (row) form.querySelector(".hint").replaceChildren(...all(".symbol, .meaning", row).map((span) => span.cloneNode(true)));
  }

  async function act(control) {
    const group = control.closest("[data-group]");
    const valueOf = (input) => (input.type === "checkbox" ? input.checked : input.value);
    const fields = Object.fromEntries((group ? all("[name]", group) : []).map((input) => [input.name, valueOf(input)]));
    const request = { do: control.dataset.do, fields, argument: control.dataset.argument ?? (control.name ? "" : control.value) };
    const file = control.files?.[0];
    if (control.files && !file) return;
    if (file) ask({ ...request, argument: file.name }, [await file.arrayBuffer()]);
    else ask(request);
    if (file) control.value = "";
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
    if (field.dataset.key) ask({ do: "edit", fields: { [field.dataset.key]: field.value } });
  });
  form.addEventListener("change", ({ target }) => {
    if (target === dragged) dragged = null;
    if (target.dataset.do) act(target);
  });
  form.addEventListener("click", (event) => {
    // A double click must not delete two joints.
    if (event.detail > 1 && event.target.closest("[data-do]:not([data-do=undo])")) return event.preventDefault();
    const button = event.target.closest("button[data-do]");
    // A remedy that is on show while an answer is awaited belongs to other values.
    if (button && !(button.dataset.do === "remedy" && form.classList.contains("rest-stale"))) act(button);
  });
  form.addEventListener("keydown", (event) => {
    event.stopPropagation();
    const row = event.target.closest(".inputs .row");
    const hasOwnUndo = event.target.matches("input:not([type], [data-key])");
    if (event.key === "z" && (event.ctrlKey || event.metaKey) && !event.shiftKey && !hasOwnUndo) {
      event.preventDefault();
      ask({ do: "undo" });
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
      form.scrollIntoView({ block: "start" });
      const first = form.querySelector("[data-key]");
      first?.focus({ preventScroll: true });
      first?.select?.();
    });
    arrival.observe(form);
  }
  return () => {
    model.off("change:_answer", takeAnswer);
    model.off("msg:custom", receive);
    clearTimeout(idleTimer);
  };
}

export default { render };

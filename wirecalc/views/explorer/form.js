// Sends what the user does to Python, and shows the answer. It reads no number and calculates nothing.

const LATE_MS = 2500;
const IDLE_MS = 250;
const MARGINS_AT_ONCE = 5;

// Replaces only the nodes that differ, because laying out is what takes the time.
function patch(old, fresh) {
  if (old.isEqualNode(fresh)) return;
  const isAlike = old.childNodes.length === fresh.childNodes.length && old.cloneNode().isEqualNode(fresh.cloneNode());
  if (isAlike) [...fresh.childNodes].forEach((child, i) => patch(old.childNodes[i], child));
  else old.replaceWith(fresh);
}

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
  let dragged = null;
  let lateTimer, idleTimer;
  let unmeasured = [];

  function ask(request, buffers) {
    const last = queue.at(-1)?.request;
    if (request.do === "edit" && last?.do === "edit") Object.assign(last.fields, request.fields);
    else queue.push({ request, buffers });
    if (request.do !== "tab" && request.do !== "download") form.classList.add("stale", "rest-stale");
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

  // Replaces what a part holds, and gives the focus back to the same control.
  function fill(element, html) {
    if (element.shown === html) return;
    const active = element.contains(document.activeElement) ? document.activeElement : null;
    const same = (other) => other.name === active.name && ["key", "do"].every((d) => other.dataset[d] === active.dataset[d]);
    const fresh = Object.assign(document.createElement("template"), { innerHTML: html }).content.childNodes;
    const canPatch = element.shown && !html.includes("<input") && fresh.length === element.childNodes.length;
    if (canPatch) [...fresh].forEach((child, i) => patch(element.childNodes[i], child));
    else element.replaceChildren(...fresh);
    element.shown = html;
    if (!active || active.isConnected) return;
    const alike = all(active.tagName, element).filter(same);
    const next = alike.find((other) => other.dataset.argument === active.dataset.argument) ?? alike[0];
    (next ?? form.querySelector("[data-key]") ?? form).focus({ preventScroll: true });
  }

  function showAnswer() {
    const answer = model.get("_answer");
    const isMine = answer.id.startsWith(me);
    if (answer.id === awaited) {
      awaited = "";
      clearTimeout(lateTimer);
      form.classList.remove("is-late", "busy");
    }
    if (awaited || queue.length) return sendNext(); // the answer is for values that are already old
    const isNew = form.shown !== model.get("_frame");
    fill(form, model.get("_frame"));
    const typedHere = isMine && !isNew && answer.action === "edit";
    for (const [name, state] of Object.entries(answer.fields)) showField(rowOf(name), state, typedHere);
    for (const group of all(".inputs details")) {
      group.firstChild.dataset.given = all("[data-key]", group).filter((field) => field.value).length || "";
      group.open ||= Boolean(group.querySelector(".bad"));
    }
    for (const field of all("[data-do=rename]")) field.value = answer.name;
    for (const menu of all("[data-do=example]")) menu.value = "";
    form.querySelector("[data-do=undo]").ariaDisabled = String(!answer.undo);
    fill(part("verdict"), answer.verdict);
    fill(part("told"), answer.told);
    form.classList.remove("stale");
    form.classList.toggle("unloaded", !answer.loaded);
    lightUp();
    measureWhenIdle();
  }

  function measureWhenIdle() {
    const { fields } = model.get("_answer");
    unmeasured = Object.keys(fields).filter((name) => fields[name].slider && !rowOf(name).closest("details:not([open])"));
    clearTimeout(idleTimer);
    idleTimer = setTimeout(askForMargins, IDLE_MS);
  }

  function showField(row, state, typedHere) {
    const field = row.querySelector("[data-key]");
    const slider = row.querySelector("[type=range]");
    if (!(typedHere && field === document.activeElement)) field.value = state.text;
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

  function showRest() {
    const rest = model.get("_rest");
    if (awaited || queue.length || rest.id !== model.get("_answer").id) return;
    const isTyping = model.get("_answer").action === "edit" && part("page").contains(document.activeElement);
    if (isTyping) part("page").shown = null;
    else fill(part("page"), rest.page);
    fill(part("joints"), rest.joints);
    fill(part("saved"), rest.saved);
    for (const tab of all("[role=tab]")) tab.ariaSelected = String(tab.dataset.argument === rest.tab);
    form.classList.remove("rest-stale");
  }

  function showRestAfterVerdict() {
    requestAnimationFrame(() => setTimeout(showRest));
  }

  function askForMargins() {
    const names = unmeasured.splice(0, MARGINS_AT_ONCE);
    if (names.length) model.send({ do: "margins", argument: names, id: `${me}:${sent}` });
  }

  function receive({ id, margins, download }, buffers) {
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

  function lightUp() {
    const name = form.contains(document.activeElement) && document.activeElement.closest(".row")?.dataset.name;
    for (const mark of all("[data-about]")) mark.classList.toggle("lit", mark.dataset.about.split(" ").includes(name));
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
  form.addEventListener("toggle", measureWhenIdle, true);
  form.addEventListener("input", ({ target }) => {
    const field = target.type === "range" ? target.closest(".row").querySelector("[data-key]") : target;
    if (field !== target) {
      dragged = target;
      field.value = written(target.value);
    }
    if (field.dataset.key) ask({ do: "edit", fields: { [field.dataset.key]: field.value } });
  });
  form.addEventListener("change", ({ target }) => {
    if (target === dragged) dragged = null;
    if (target.dataset.do) act(target);
  });
  form.addEventListener("click", ({ target }) => {
    const button = target.closest("button[data-do]");
    // A remedy that is on show while an answer is awaited belongs to other values.
    if (button && !(button.dataset.do === "remedy" && form.classList.contains("stale"))) act(button);
  });
  form.addEventListener("keydown", (event) => {
    event.stopPropagation();
    const row = event.target.closest(".inputs .row");
    if (event.key === "z" && (event.ctrlKey || event.metaKey) && !event.shiftKey) {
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

  model.on("change:_answer", showAnswer);
  model.on("change:_rest", showRestAfterVerdict);
  model.on("msg:custom", receive);
  showAnswer();
  showRest();
  if (model.get("_answer").project) {
    const arrival = new ResizeObserver(() => {
      if (!form.offsetHeight) return;
      arrival.disconnect();
      form.scrollIntoView({ block: "start" });
      form.querySelector("[data-key]")?.focus({ preventScroll: true });
    });
    arrival.observe(form);
  }
  return () => {
    model.off("change:_answer", showAnswer);
    model.off("change:_rest", showRestAfterVerdict);
    model.off("msg:custom", receive);
    clearTimeout(idleTimer);
  };
}

export default { render };

// Sends the sliders' positions to Python, and shows the figure that comes back.

const LATE_MS = 2500;
const POLL_MS = 2000;

function render({ model, el }) {
  const root = Object.assign(document.createElement("div"), { className: "wirecalc-figure wirecalc-live", innerHTML: model.get("_frame") });
  el.append(root);

  const sliders = [...root.querySelectorAll("input")];
  const positions = () => sliders.map((slider) => Number(slider.value));
  let awaited = false; // one request is under way at a time, so a fast drag builds no queue
  let lateTimer, silenceTimer;

  function showReadings() {
    sliders.forEach((slider, i) => {
      slider.ariaValueText = slider.parentNode.querySelector("output").value = model.get("_readings")[i][slider.value];
    });
  }

  function ask() {
    if (awaited) return;
    awaited = true;
    lateTimer = setTimeout(() => root.classList.add("is-late"), LATE_MS);
    model.send({ positions: positions() });
  }

  function showAnswer() {
    const answer = model.get("_answer");
    if (!awaited) sliders.forEach((slider, i) => (slider.value = answer.positions[i])); // another view has moved them
    awaited = false;
    clearTimeout(lateTimer);
    showReadings();
    for (const name of ["verdict", "figure"]) root.querySelector(`[data-part=${name}]`).innerHTML = answer[name];
    const isCurrent = String(answer.positions) === String(positions());
    root.classList.remove("is-late");
    root.classList.toggle("stale", !isCurrent);
    if (!isCurrent) ask();
  }

  // A figure that is in view asks whether its kernel still lives.
  function poll() {
    const { top, bottom, height } = root.getBoundingClientRect();
    if (document.hidden || !height || bottom < 0 || top > innerHeight || silenceTimer) return;
    silenceTimer = setTimeout(() => root.classList.add("is-silent"), LATE_MS);
    model.send({});
  }

  function takePoll() {
    clearTimeout(silenceTimer);
    silenceTimer = null;
    root.classList.remove("is-silent");
  }

  // JupyterLab would take these keys to move to another cell.
  root.addEventListener("keydown", (event) => /^(Arrow|Page|Home|End)/.test(event.key) && event.stopPropagation());
  root.addEventListener("input", () => {
    root.classList.add("stale");
    root.style.minHeight = `${root.offsetHeight}px`; // the page must not jump under the hand
    showReadings();
    ask();
  });
  model.on("change:_answer", showAnswer);
  model.on("msg:custom", takePoll);
  showAnswer();
  const pollTimer = setInterval(poll, POLL_MS);
  return () => {
    model.off("change:_answer", showAnswer);
    model.off("msg:custom", takePoll);
    for (const timer of [lateTimer, silenceTimer, pollTimer]) clearTimeout(timer);
  };
}

export default { render };

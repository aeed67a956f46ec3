// Sends the sliders' positions to Python, and shows the figure that comes back.

const LATE_MS = 2500;

function render({ model, el }) {
  const root = Object.assign(document.createElement("div"), { className: "wirecalc-figure wirecalc-live", innerHTML: model.get("_frame") });
  root.dataset.lmSuppressShortcuts = "true"; // or the arrow keys would move to another cell
  el.append(root);

  const sliders = [...root.querySelectorAll("input")];
  const positions = () => sliders.map((slider) => Number(slider.value));
  let awaited = false; // one request is under way at a time, so a fast drag builds no queue
  let lateTimer;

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

  root.addEventListener("input", () => {
    root.classList.add("stale");
    root.style.minHeight = `${root.offsetHeight}px`; // the page must not jump under the hand
    showReadings();
    ask();
  });
  model.on("change:_answer", showAnswer);
  showAnswer();
  return () => {
    model.off("change:_answer", showAnswer);
    clearTimeout(lateTimer);
  };
}

export default { render };

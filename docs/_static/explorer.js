// Connects each explorer's controls to the scenes that trendlib computed for them.
"use strict";

document.querySelectorAll(".explorer").forEach((root) => {
  const PRINT_WIDTH = 720;
  const layout = JSON.parse(root.querySelector("script").textContent);
  const form = root.querySelector("form");
  const controls = [...form.querySelectorAll("input, select")];
  const readout = root.querySelector(".explorer-readout");
  const setting = () => controls.map((control) => Number(control.value));
  const view = trendlibView(root.querySelector(".explorer-figure"), layout, moveTo, readout);
  const opening = String(setting());
  let states, request;

  function moveTo(wanted) {
    controls.forEach((control, i) => (control.value = wanted[i]));
    update();
  }

  function followControls() {
    controls.forEach((control, i) => {
      if (control.type !== "range") return;
      const text = layout.controls[i].texts[control.value];
      control.setAttribute("aria-valuetext", text);
      control.nextElementSibling.textContent = text;
    });
    view.point(setting());
    root.classList.toggle("moved", String(setting()) !== opening);
  }

  function show() {
    const index = setting().reduce((sum, at, i) => sum * layout.controls[i].texts.length + at, 0);
    view.paint(states.scenes[index], states.pool);
    root.removeAttribute("aria-busy");
  }

  // A script element, because a page opened from a file may not fetch.
  function load() {
    if (request) return;
    request = document.createElement("script");
    request.src = root.dataset.states;
    request.onload = () => {
      states = request.states;
      if (root.hasAttribute("aria-busy")) show();
    };
    request.onerror = () => {
      request.remove();
      request = null;
      readout.textContent =
        "This explorer's data did not load, so the picture has not changed. " +
        "Move a control to try again.";
    };
    document.head.append(request);
  }

  function update() {
    followControls();
    if (states) return show();
    root.setAttribute("aria-busy", "true");
    load();
  }

  for (const control of form.elements) control.disabled = false;
  root.addEventListener("focusin", load);
  form.addEventListener("input", update);
  form.addEventListener("submit", (event) => event.preventDefault());
  // The event comes before the controls have gone back.
  form.addEventListener("reset", () => setTimeout(update));

  addEventListener("beforeprint", () => view.fit(PRINT_WIDTH));
  addEventListener("afterprint", () => view.fit());
  followControls();
});

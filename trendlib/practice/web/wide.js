// Fits tables and formulas to a phone, where a figure cut short would mislead.
"use strict";

function turnOnItsSide(table) {
  const rows = [...table.rows].map((row) => [...row.cells]);
  if (rows[0].length <= rows.length) return;
  table.replaceChildren();
  rows[0].forEach((_, place) => {
    const turned = table.insertRow();
    for (const row of rows) {
      const cell = turned.appendChild(document.createElement(place ? "td" : "th"));
      cell.style.textAlign = "right";
      cell.append(...row[place].childNodes);
    }
  });
}

// What is still too wide scrolls alone, by touch or keyboard.
function fitToScreen(root) {
  for (const wide of root.querySelectorAll('table, math[display="block"]')) {
    const frame = Object.assign(document.createElement("div"), { className: "wide" });
    wide.replaceWith(frame);
    frame.append(wide);
    const overflows = () => frame.scrollWidth > frame.clientWidth;
    const fit = () => {
      if (wide.rows && overflows()) turnOnItsSide(wide);
      frame.tabIndex = overflows() ? 0 : -1;
    };
    new ResizeObserver(() => requestAnimationFrame(fit)).observe(frame);
  }
}
fitToScreen(document);

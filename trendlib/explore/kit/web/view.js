// An explorer's figure and its handles, kept to the width of the page, with its
// readout and its table.

/**
 * `paint` draws a scene, and `point` puts the handles at a setting. The view calls
 * `ask` with each setting that the reader drags to. The table follows `readout`.
 */
function trendlibView(host, layout, ask, readout) {
  "use strict";

  const UNSEEN_WIDTH = 720; // until the host is on a page
  const handles = trendlibHandles(host, layout, ask);
  const table = trendlibTable.fold(() => trendlibTable.ofScene(layout, ...shown));
  let shown = [layout.scene[0], layout.pool];
  let figure, drawnRoom;

  function fit(width = host.clientWidth) {
    const room = trendlibFigure.room(host, width);
    if (!width || room === drawnRoom) return;
    drawnRoom = room;
    const focused = document.activeElement;
    figure = trendlibFigure.build(host, layout, width);
    figure.paint(...shown);
    handles.attach(figure, focused);
  }

  function read(words) {
    const { element } = trendlibTable;
    readout.replaceChildren();
    for (let i = 0; i < words.length; i += 2) {
      readout.append(element("div", element("span", words[i]), " ", element("strong", words[i + 1])));
    }
  }

  readout.after(table.node);
  host.classList.add("explorer-figure");
  host.setAttribute("role", layout.drags.length ? "group" : "img");
  host.setAttribute("aria-label", layout.alt);
  fit(host.clientWidth || UNSEEN_WIDTH);
  const resizing = new ResizeObserver(() => requestAnimationFrame(() => fit()));
  resizing.observe(host);

  return {
    fit,
    point: handles.point,
    leads: handles.leads,
    paint([layers, words], pool) {
      shown = [layers, pool];
      figure.paint(layers, pool);
      read(words.map((word) => pool[word]));
      table.refresh();
    },
    close: () => resizing.disconnect(),
  };
}

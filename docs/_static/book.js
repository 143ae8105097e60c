// Small comforts for reading and printing the book.
"use strict";

const trendlibBook = (() => {
  /** A browser's store of JSON. It may be blocked, full or damaged, and never throws. */
  function store(name) {
    const tried = (action, otherwise) => (key, value) => {
      try {
        return action(window[name], key, value);
      } catch {
        return otherwise;
      }
    };
    return {
      read: tried((storage, key) => JSON.parse(storage.getItem(key)), null),
      write: tried((storage, key, value) => storage.setItem(key, JSON.stringify(value)) ?? true, false),
      remove: tried((storage, key) => storage.removeItem(key)),
      keys: tried(Object.keys, []),
    };
  }

  const [local, session] = ["localStorage", "sessionStorage"].map(store);
  const element = (tag, properties) => Object.assign(document.createElement(tag), properties);

  function save(download, text) {
    const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
    element("a", { href, download }).click();
  }

  // From a file, a browser would show a notebook's JSON and not save it.
  document.addEventListener("click", (event) => {
    const link = event.target.closest?.("a[href$='.ipynb']");
    if (link?.protocol !== "file:") return;
    event.preventDefault();
    if (event.detail > 1) return;
    const script = element("script", { src: `${link.href}.js` });
    script.onload = () => save(link.href.split("/").at(-1), script.content);
    script.onerror = () => location.assign(link.href);
    document.head.append(script);
  });

  // On a phone the contents are a drawer, which would stay over the section chosen.
  document.addEventListener("click", ({ target }) => {
    target.closest?.("a[href]")?.closest("dialog[id$=sidebar-modal]")?.close();
  });

  for (const toggle of document.querySelectorAll("summary:has(> .toctree-toggle)")) {
    toggle.ariaLabel = "Show or hide these pages";
  }

  /** Stand a wide, shallow table on its side where only that lets it fit. */
  function fitTables(root) {
    for (const table of root.querySelectorAll("table")) {
      const columns = table.rows[0]?.cells.length;
      if (!(table.rows.length < columns) || table.querySelector("[colspan], [rowspan]")) continue;
      table.classList.remove("turned");
      table.style.setProperty("--columns", columns);
      const isCut = () => [table, table.parentNode].some((box) => box.scrollWidth > box.clientWidth + 1);
      if (!isCut() || table.closest(".lecture")) continue;
      table.classList.add("turned");
      if (isCut()) table.classList.remove("turned");
    }
  }
  for (const type of ["load", "resize"]) addEventListener(type, () => fitTables(document));

  // Paper is white, whatever the theme on screen.
  const page = document.documentElement;
  let themeOnScreen;
  addEventListener("beforeprint", () => {
    themeOnScreen ??= page.dataset.theme;
    page.dataset.theme = "light";
  });
  addEventListener("afterprint", () => {
    page.dataset.theme = themeOnScreen ?? page.dataset.theme;
    themeOnScreen = undefined;
  });

  // A browser would start a line with the comma that follows a formula.
  for (const formula of document.querySelectorAll("span.math")) {
    const after = formula.nextSibling;
    const stop = after?.nodeValue?.match(/^[,.;:?)]+/)?.[0];
    if (!stop) continue;
    after.splitText(stop.length);
    const pair = document.createElement("span");
    pair.className = "with-stop";
    formula.before(pair);
    pair.append(formula, after);
  }

  // A page prints as it stands, so one button gives a copy with or without solutions.
  const heading = document.querySelector("#exercises > h2");
  const solutions = document.querySelectorAll(".bd-article details:not(.cell_output *)");
  if (heading && solutions.length) {
    const button = document.createElement("button");
    const unfold = (open) => {
      solutions.forEach((solution) => (solution.open = open));
      button.textContent = open ? "Fold all solutions" : "Unfold all solutions";
      button.onclick = () => unfold(!open);
    };
    button.className = "unfold";
    unfold(false);
    heading.after(button);
  }

  // The choice holds for every chapter, on screen and on paper.
  const tools = document.querySelector(".chapter-tools");
  if (tools) {
    const button = element("button", { type: "button" });
    const hide = (hidden) => {
      page.classList.toggle("without-code", hidden);
      button.textContent = hidden ? "Show code" : "Hide code";
      button.onclick = () => {
        local.write("trendlib-hide-code", !hidden);
        hide(!hidden);
      };
    };
    hide(local.read("trendlib-hide-code") === true);
    tools.prepend(button);
  }

  return { local, session, save, fitTables };
})();

// Cuts each version into numbered sheets. A style sheet could number the pages in
// Chromium, but not in Firefox.
"use strict";

(() => {
  // Letter is the shorter paper. This is its height within the margins, less the footer.
  const ROOM = (236 * 96) / 25.4;
  const make = (tag, properties) => Object.assign(document.createElement(tag), properties);
  const height = (element) => element.getBoundingClientRect().height;

  // What must stay together. A list of answers is cut between rows, and whatever is
  // taller than a page between its paragraphs.
  function pieces(block) {
    const { marginTop, marginBottom } = getComputedStyle(block);
    const size = height(block) + parseFloat(marginTop) + parseFloat(marginBottom);
    const table = block.matches("table") ? block : block.querySelector(".answers > table");
    if (table) {
      const head = height(table.tHead) + 20;
      return [...table.tBodies[0].rows].map((row) => ({ block, head, piece: row, size: height(row) }));
    }
    if (size <= ROOM) return [{ block, size }];
    const bottoms = [...block.children].map((child) => child.getBoundingClientRect().bottom);
    bottoms.unshift(block.getBoundingClientRect().top);
    return [...block.children].map((piece, i) => ({ block, head: 30, piece, size: bottoms[i + 1] - bottoms[i] }));
  }

  function sheets(measured) {
    const made = [];
    let used = Infinity, last, holder;
    for (const { block, piece, head = 0, size } of measured) {
      const afterCover = last !== block && last?.matches(".cover");
      if (afterCover || used + size + (last === block ? 0 : head) > ROOM) {
        made.push(make("div", { className: "sheet" }));
        [used, last] = [0, undefined];
      }
      if (piece && last !== block) {
        const copy = made.at(-1).appendChild(block.cloneNode(piece.matches("tr")));
        holder = copy.querySelector("tbody") ?? copy;
        holder.replaceChildren();
        used += head;
      }
      if (piece) holder.append(piece);
      else made.at(-1).append(block);
      [used, last] = [used + size, block];
    }
    return made;
  }

  function paginate() {
    if (document.querySelector(".sheet")) return;
    const articles = [...document.querySelectorAll("article")];
    // Everything is measured before anything moves, so the page is laid out once.
    const measured = articles.map((article) => [...article.children].flatMap(pieces));
    articles.forEach((article, i) => {
      const whose = article.querySelector(".about bdi")?.textContent;
      const made = sheets(measured[i]);
      made.forEach((sheet, page) => {
        const textContent = `${whose ? `${whose} · ` : ""}Page ${page + 1} of ${made.length}`;
        sheet.append(make("footer", { textContent }));
      });
      article.replaceChildren(...made);
    });
  }

  addEventListener("load", () => document.fonts.ready.then(paginate));
  addEventListener("beforeprint", paginate);
  // A page in a frame or a sandbox, as JupyterLab shows it, may not print itself.
  if ((window === top && window.origin !== "null") || location.protocol === "file:") {
    document.getElementById("print").replaceChildren(make("button", { textContent: "Print", onclick: () => print() }));
  }
})();

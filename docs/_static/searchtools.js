// Search, in place of Sphinx's script of this name, which quotes a page's toolbar and TeX,
// and quotes nothing from a file. The theme loads it on every page.
"use strict";

addEventListener("DOMContentLoaded", () => {
  const EXCERPT = 240; // characters
  const WORD = /[\p{L}\p{N}_]+/gu;
  const address = new URLSearchParams(location.search);

  function make(tag, properties, ...children) {
    const node = Object.assign(document.createElement(tag), properties);
    node.append(...children);
    return node;
  }

  /** For each word that matters, a pattern for the words that share its stem. */
  function patterns(query) {
    const words = query.toLowerCase().replace(/['’]s\b/g, "").match(WORD) ?? [];
    const telling = words.filter((word) => !stopwords.has(word));
    return (telling.length ? telling : words).map((word) => {
      let stem = new Stemmer().stemWord(word);
      while (!word.startsWith(stem)) stem = stem.slice(0, -1);
      return `(?<![\\p{L}\\p{N}])${stem}\\p{L}{0,${word.length - stem.length + (stem.length > 3 ? 4 : 1)}}(?!\\p{L})`;
    });
  }

  const anyOf = (terms) => new RegExp(`(${terms.join("|")})`, "giu");
  const marked = (text, terms) =>
    text.split(anyOf(terms)).map((piece, i) => (i % 2 ? make("span", { className: "highlighted" }, piece) : piece));

  /** A heading counts for more than text, and words side by side for more than apart. */
  function worth([, heading, text], terms) {
    const count = (words, term) => words.match(new RegExp(term, "giu"))?.length ?? 0;
    const phrase = terms.join("(?:['’]s)?[^\\p{L}]+");
    if (!terms.every((term) => count(`${heading} ${text}`, term))) return 0;
    const headed = terms.filter((term) => count(heading, term)).length / terms.length;
    const isItsEntry = count(heading, `^trendlib\\..*${phrase}$`) && phrase.includes("_");
    return 1 + (isItsEntry ? 12 : 4 * headed ** 2) + Math.log1p(count(text, phrase));
  }

  function excerpt(text, terms) {
    const around = Math.max(0, text.search(anyOf(terms)) - EXCERPT / 3);
    const start = text.lastIndexOf(" ", around) + 1;
    const end = `${text} `.indexOf(" ", Math.min(start + EXCERPT, text.length));
    return `${start ? "… " : ""}${text.slice(start, end)}${end < text.length ? " …" : ""}`;
  }

  function results(pages, query, terms) {
    const found = Object.entries(pages).map(([page, sections]) => {
      const worths = sections.map((section) => worth(section, terms));
      const best = Math.max(...worths);
      // A chapter teaches what the other pages only mention, and its title says what.
      const score = (best + worths[0] + Math.log1p(worths.reduce((a, b) => a + b))) * (/^\d/.test(page) ? 1.5 : 1);
      return { page, score, title: sections[0][1], section: sections[worths.indexOf(best)] };
    });
    return found
      .filter(({ score }) => score)
      .sort((a, b) => b.score - a.score)
      .map(({ page, title, section: [anchor, heading, text] }) => {
        const href = `${page}.html?mark=${encodeURIComponent(query)}#${anchor}`;
        const link = make("a", { href }, heading === title ? title : `${title} › ${heading}`);
        return make("li", {}, link, make("p", { className: "context" }, ...marked(excerpt(text, terms), terms)));
      });
  }

  function search(host, query) {
    const summary = make("p", { className: "search-summary", role: "status" }, "Searching…");
    const script = make("script", { src: "_static/search-text.js" });
    script.onerror = () => (summary.textContent = "The index did not load. Reload the page to try again.");
    script.onload = () => {
      const terms = patterns(query);
      const items = terms.length ? results(script.pages, query, terms) : [];
      summary.textContent = items.length
        ? `Found on ${items.length} page${items.length > 1 ? "s" : ""}.`
        : "No section has all of those words. Try fewer, or check their spelling.";
      host.append(make("ul", { className: "search" }, ...items));
    };
    document.querySelectorAll("input[name=q]").forEach((box) => (box.value = query));
    host.append(summary, script);
  }

  function markPage(terms) {
    const walker = document.createTreeWalker(document.querySelector(".bd-article"), NodeFilter.SHOW_TEXT);
    const texts = [];
    while (terms.length && walker.nextNode()) texts.push(walker.currentNode);
    for (const text of texts) {
      if (text.parentNode.closest("script, style, noscript, .math, .explorer, .playground, form, textarea")) continue;
      text.replaceWith(...marked(text.data, terms));
    }
  }

  const host = document.getElementById("search-results");
  if (host && address.get("q")) search(host, address.get("q"));
  if (!host && address.get("mark")) markPage(patterns(address.get("mark")));
});

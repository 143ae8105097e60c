// The homework page: opens a student's questions, keeps what they type and saves it.
"use strict";

(() => {
  const { homework, course, readable } = trendlibDrill;
  const [FORMAT, VERSION] = ["trendlib answers", 1];
  const byId = (id) => document.getElementById(id);
  const say = (id, text) => (byId(id).textContent = text);
  let student, paper, boxes = [], atRisk = false;

  // Each answer has its own entry, so two tabs never overwrite each other's work.
  function stored(store, key, value) {
    const name = `trendlib homework ${homework.exam} ${key}`;
    try {
      if (value === undefined) return window[store].getItem(name) ?? "";
      if (value) window[store].setItem(name, value);
      else window[store].removeItem(name);
    } catch {
      atRisk ||= Boolean(value) && store === "localStorage";
      say("storage", "This browser cannot keep your answers. Save them before you leave, and load the file to go on.");
    }
    return "";
  }

  // As `_roster.spellings`.
  function spellings(text) {
    const words = (t) => t.split(/\s+/).filter(Boolean);
    const close = words(text.normalize("NFKC").toLowerCase()).join(" ");
    const bare = close.normalize("NFD").replace(/[\u0300-\u036f'’]/g, "");
    const loose = close.includes("@") ? [close] : words(bare.replace(/[-,.()]/g, " "));
    return [close, `~${loose.sort().join(" ")}`];
  }

  function unpacked(packed) {
    const paragraphs = packed.split("|").map((paragraph) => {
      const [wording, ...numbers] = paragraph.split(" ");
      return homework.wordings[wording].map((words, i) => words + (numbers[i] ?? "")).join("");
    });
    return JSON.parse(paragraphs.join(""));
  }

  function start(typed) {
    const [close, loose] = spellings(typed);
    const entry = unlock(`name ${close}`, homework) ?? unlock(`name ${loose}`, homework);
    if (!entry) {
      return say("refusal", "That is not on the class list. Type your full name, ID or email as the course has it, or ask your teacher.");
    }
    const found = JSON.parse(entry);
    if (!found) return say("refusal", "That fits more than one student. Type your ID or email.");
    student = { code: found[0], name: typed.trim() };
    paper = unpacked(unlock(student.code, homework));
    stored("sessionStorage", "who", typed);
    say("greeting", found[1].endsWith(".") ? `${student.name} (${found[1]})` : found[1]);
    boxes = [];
    byId("questions").replaceChildren(...paper.map(question));
    fitToScreen(byId("questions"));
    show(true);
    byId("greeting").focus({ preventScroll: true });
  }

  function show(working) {
    [byId("entry").hidden, byId("work").hidden] = [working, !working];
    for (const id of ["refusal", "saved"]) say(id, "");
  }

  function control(id, { label, unit, options }) {
    const name = label ? `Your answer (${label})` : "Your answer";
    if (options.length) {
      const radios = options.map((text, i) => `<label class="option">
        <input type="radio" name="${id}" value="${String.fromCharCode(65 + i)}">${text}</label>`);
      return `<fieldset id="${id}"><legend>${name}</legend>${radios.join("")}</fieldset>`;
    }
    const box = unit === null
      ? `<textarea id="${id}" rows="7"></textarea>`
      : `<input id="${id}" autocomplete="off" autocapitalize="off" spellcheck="false" aria-describedby="${id}-note">
        <p id="${id}-note" class="trouble" aria-live="polite"></p>`;
    return `<label for="${id}">${name}</label>${box}`;
  }

  function question({ points, fingerprint, intro, parts }, place) {
    const [number, section] = [place + 1, document.createElement("section")];
    section.innerHTML = `<h2>Question ${number} <small>(${points} point${points === 1 ? "" : "s"})</small></h2>
      ${intro}${parts.map((part) => part.question + control(`q${number}${part.label}`, part)).join("")}
      <details><summary>Working or reasons</summary>
      <textarea id="q${number}-working" rows="4" aria-label="Working or reasons, question ${number}"></textarea></details>`;
    const add = (column, unit) => {
      const element = section.querySelector(`#q${column.replace(" ", "-")}`);
      boxes.push(new Box(element, column, unit, `${student.code} ${fingerprint} ${column}`));
    };
    for (const part of parts) add(`${number}${part.label}`, part.options.length ? null : part.unit);
    add(`${number} working`, null);
    const working = section.querySelector("details");
    working.open = Boolean(boxes.at(-1).value) || /your reasons/.test(section.textContent);
    working.hidden = parts.every((part) => part.unit === null && !part.options.length);
    return section;
  }

  class Box {
    constructor(element, column, unit, key) {
      Object.assign(this, { element, column, unit, key, radios: [...element.querySelectorAll("input")] });
      this.restore();
      element.addEventListener("input", () => {
        this.keep();
        say("saved", byId("saved").textContent && "You have changed an answer since. Save again.");
        // Half a number is no fault yet, so wait for a pause.
        clearTimeout(this.pause);
        if (this.unreadable) this.pause = setTimeout(() => this.judge(), 900);
        else this.judge();
      });
      // Later than the click that took the focus, whose target the message would move.
      element.addEventListener("change", () => setTimeout(() => this.judge(), 250));
    }
    get value() {
      return this.radios.length ? (this.radios.find((r) => r.checked)?.value ?? "") : this.element.value;
    }
    set value(text) {
      if (this.radios.length) for (const radio of this.radios) radio.checked = radio.value === text;
      else this.element.value = text;
      this.judge();
    }
    get unreadable() {
      return this.unit !== null && this.value.trim() !== "" && !readable(this.value, this.unit);
    }
    keep() {
      stored("localStorage", this.key, this.value);
    }
    restore() {
      this.value = stored("localStorage", this.key);
    }
    judge() {
      if (this.unit === null) return;
      this.element.setAttribute("aria-invalid", this.unreadable);
      this.element.nextElementSibling.textContent = this.unreadable ? course.messages.unreadable : "";
    }
  }

  function save() {
    const answers = {
      format: FORMAT,
      version: VERSION,
      exam: homework.exam,
      student: student.code,
      name: student.name,
      saved: new Date().toISOString(),
      fingerprints: paper.map((one) => one.fingerprint),
      answers: Object.fromEntries(
        boxes.filter((box) => box.value || !box.column.endsWith("working")).map((box) => [box.column, box.value]),
      ),
    };
    const link = document.createElement("a");
    link.href = URL.createObjectURL(new Blob([JSON.stringify(answers, null, 1)], { type: "application/json" }));
    link.download = `${document.title.slice(0, 40)} ${student.name}`.replace(/[^\p{L}\p{N}]+/gu, "-") + ".json";
    link.click();
    atRisk = false;
    const listed = (heading, test) => {
      const columns = boxes.filter(test).map((box) => box.column);
      return columns.length ? ` ${heading}: ${columns.join(", ")}.` : "";
    };
    say("saved", `Saved as ${link.download}, in your downloads. Hand that file in.`
      + listed("Not readable as a number, and so worth nothing", (box) => box.unreadable)
      + listed("Not answered", (box) => !box.value.trim() && !box.column.endsWith("working")));
  }

  async function load(file) {
    const data = await file.text().then(JSON.parse).catch(() => null);
    const isOwn = data?.format === FORMAT && data.exam === homework.exam && data.student === student.code;
    if (!isOwn || data.version !== VERSION) return say("saved", `${file.name} is not your answers file for this homework.`);
    const text = ({ column }) => {
      const place = parseInt(column) - 1;
      return data.fingerprints?.[place] === paper[place].fingerprint ? String(data.answers?.[column] ?? "") : "";
    };
    const changed = boxes.filter((box) => text(box) && text(box) !== box.value);
    if (changed.some((box) => box.value) && !confirm("Replace answers on this page with the file's?")) return;
    for (const box of changed) {
      box.value = text(box);
      box.keep();
    }
    say("saved", `Loaded ${file.name}.`);
  }

  // The second half of a double click must not save twice, or land on another button.
  const onClick = (id, action) => byId(id).addEventListener("click", (event) => event.detail > 1 || action());
  onClick("save", save);
  onClick("load", () => byId("file").click());
  onClick("leave", () => {
    if (atRisk && !confirm("Your answers are not saved. Leave them?")) return;
    stored("sessionStorage", "who", "");
    show(false);
    byId("who").select();
  });
  onClick("clear", () => {
    if (!confirm("Remove your answers from this browser? A file that you saved is not touched.")) return;
    for (const box of boxes) {
      box.value = "";
      box.keep();
    }
    say("saved", "Your answers are removed from this browser.");
  });
  byId("file").addEventListener("change", async ({ target }) => {
    if (target.files.length) await load(target.files[0]);
    target.value = "";
  });
  byId("entry").addEventListener("submit", (event) => {
    event.preventDefault();
    start(byId("who").value);
  });
  addEventListener("storage", ({ key }) => boxes.find((box) => key?.endsWith(box.key))?.restore());
  addEventListener("beforeunload", (event) => atRisk && event.preventDefault());
  const who = stored("sessionStorage", "who");
  if (who) start(who);
})();

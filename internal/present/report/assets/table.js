"use strict";
// Each table is redrawn from its JSON, a page at a time, so its length costs little. Labels only ever become text nodes.

const membersAtOnce = 200;
const count = (n) => n.toLocaleString("en");
const fold = (text) => text.normalize("NFC").toLowerCase();

// sortKey sets case and accents aside and puts 9 before 10. A collator takes over a second for 100,000 names.
const sortKey = (name) => name.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().replace(/\d+/g, (digits) => digits.padStart(20, "0"));

function add(parent, tag, className = "", text = "") {
  const element = parent.appendChild(document.createElement(tag));
  if (className) element.className = className;
  if (tag === "button") element.type = "button";
  element.textContent = text;
  return element;
}

// numberIn reads a cell such as "1,204", "12%" or "<0.1%", and gives NaN for an empty one.
function numberIn(cell) {
  const nudge = { "<": -1e-6, ">": 1e-6 }[cell[0]] ?? 0;
  return parseFloat(cell.replace(/[<>,]/g, "")) + nudge;
}

class Table {
  constructor(root) {
    Object.assign(this, JSON.parse(root.querySelector("script").textContent));
    this.body = root.querySelector("tbody");
    this.status = root.querySelector(".status");
    this.more = root.querySelector(".more");
    this.headers = [...root.querySelectorAll("th")];
    this.nameAt = this.columns.findIndex((column) => column.kind === "name");
    this.sorted = this.rows;
    this.query = "";

    this.headers.forEach((header, at) => {
      header.textContent = "";
      add(header, "button", "", this.columns[at].title).addEventListener("click", () => this.sort(at));
    });
    this.more.addEventListener("click", () => this.extend(4 * this.page));
    const filter = root.querySelector(".filter");
    if (filter) {
      filter.hidden = false;
      filter.addEventListener("input", (event) => {
        this.query = fold(event.target.value.trim());
        this.draw();
      });
    }
    addEventListener("beforeprint", () => this.extend(Math.max(0, 2 * this.page - this.shown)));
    this.draw();
  }

  sort(at) {
    const sign = this.headers[at].getAttribute("aria-sort") === "ascending" ? -1 : 1;
    for (const header of this.headers) header.removeAttribute("aria-sort");
    this.headers[at].setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    const byName = at === this.nameAt;
    const keyed = this.rows.map((row, index) => ({ row, index, key: byName ? (row.key ??= sortKey(row.c[at])) : numberIn(row.c[at]) }));
    const compare = byName
      ? (a, b) => sign * ((a > b) - (a < b))
      : (a, b) => Number.isNaN(a) - Number.isNaN(b) || sign * (a - b);
    keyed.sort((a, b) => compare(a.key, b.key) || sign * (a.index - b.index));
    this.sorted = keyed.map(({ row }) => row);
    this.draw();
  }

  // select puts whole-name matches first: among numbered nodes, "12" is also a part of hundreds of names.
  select() {
    this.hits = null;
    if (!this.query) return this.sorted;
    const grade = (text) => (text === this.query ? 2 : Number(text.includes(this.query)));
    this.folded ??= this.labels.map(fold);
    this.hits = Uint8Array.from(this.folded, grade);
    const graded = [[], [], []];
    for (const row of this.sorted) {
      row.folded ??= fold(row.c[this.nameAt]);
      let best = grade(row.folded);
      row.via = undefined;
      for (const member of row.m ?? []) {
        if (this.hits[member] > best) [best, row.via] = [this.hits[member], member];
      }
      row.merged = false;
      for (const seed of row.a ?? []) {
        if (this.hits[seed] > best) [best, row.via, row.merged] = [this.hits[seed], seed, true];
      }
      graded[best].push(row);
    }
    return graded[2].concat(graded[1]);
  }

  draw() {
    this.selected = this.select();
    this.shown = 0;
    this.body.replaceChildren();
    this.extend(this.page);
  }

  extend(by) {
    const next = this.selected.slice(this.shown, this.shown + by);
    const lines = next.map((row) => this.drawRow(row));
    this.shown += next.length;
    const total = this.selected.length;
    if (lines.length && this.shown === total && document.activeElement === this.more) {
      lines[0].tabIndex = -1; // The button is about to vanish, and would take the focus with it.
      lines[0].focus();
    }
    this.more.hidden = this.shown === total;
    const part = this.shown < total ? `Showing ${count(this.shown)} of ${count(total)}` : "";
    if (!this.query) this.status.textContent = part && `${part}.`;
    else this.status.textContent = `${part || count(total)} ${total === 1 ? "match" : "matches"} for “${this.query}”.`;
  }

  drawRow(row) {
    const line = add(this.body, "tr");
    this.columns.forEach((column, at) => {
      const cell = add(line, "td", column.kind);
      if (at !== this.nameAt) {
        add(cell, "span", "", row.c[at]);
        if (column.kind === "share") cell.style.setProperty("--share", `${row.s ?? 0}%`);
        return;
      }
      const holder = this.opens ? add(cell, "button") : cell;
      add(holder, "bdi", "", row.c[at]);
      if (row.t) add(cell, "span", "tag", row.t);
      if (this.hits && row.via !== undefined) add(add(cell, "span", "tag", row.merged ? "also found by " : "has "), "bdi", "", this.labels[row.via]);
      if (!this.opens) return;
      if (row.l && row.m) {
        const glimpse = add(cell, "p", "glimpse");
        for (const member of row.m.slice(0, row.l)) add(glimpse, "bdi", "", this.labels[member]).after(" ");
      }
      if (row.r) add(cell, "p", "richness", row.r);
      holder.setAttribute("aria-expanded", "false");
      holder.addEventListener("click", () => {
        const open = holder.getAttribute("aria-expanded") === "false";
        holder.setAttribute("aria-expanded", open);
        if (open) line.after(this.detail(row));
        else line.nextSibling.remove();
      });
    });
    return line;
  }

  detail(row) {
    const line = document.createElement("tr");
    line.className = "detail";
    const cell = add(line, "td");
    cell.colSpan = this.headers.filter((header) => header.offsetParent).length;
    const minor = this.columns.flatMap(({ kind, title }, at) => (kind === "minor" ? `${title} ${row.c[at]}` : []));
    add(cell, "p", "aside narrow", minor.join(" · "));
    if (row.d) add(cell, "p", "aside", row.d);
    if (row.a) {
      const seeds = add(cell, "p", "aside seeds", "Also found by ");
      row.a.forEach((seed, at) => add(seeds, "bdi", "", this.labels[seed]).before(at ? ", " : ""));
      seeds.append(row.x > row.a.length ? ` and ${count(row.x - row.a.length)} more. Its members:` : ". Its members:");
    }

    const members = [...(row.m ?? [])];
    if (this.hits) members.sort((a, b) => this.hits[b] - this.hits[a]);
    const list = add(cell, "ul", "chips");
    const foot = add(cell, "div", "foot");
    const status = add(foot, "span", "status");
    const more = add(foot, "button", "more", "Show more members");
    const extend = (by) => {
      for (const member of members.splice(0, by)) {
        add(add(list, "li", this.hits?.[member] ? "match" : ""), "bdi", "", this.labels[member]);
      }
      if (!members.length && document.activeElement === more) line.previousSibling.querySelector("button").focus({ preventScroll: true });
      more.hidden = !members.length;
      status.textContent = (members.length ? `${count(members.length)} more to show. ` : "") +
        (row.k ? `${count(row.k)} left out of this report.` : "");
    };
    more.addEventListener("click", () => extend(5 * membersAtOnce));
    extend(membersAtOnce);
    return line;
  }
}

for (const root of document.querySelectorAll(".table")) new Table(root);

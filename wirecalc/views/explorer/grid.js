// The table of joints. Tabulator draws, sorts and selects. What is typed or pasted goes to Python as text.
/* global Tabulator -- widget.py puts it in front */

// A cell is what grid.py sends: its text, what it is sorted by, its classes and its note.
const [TEXT, ORDER, MARKS, NOTE] = [0, 1, 2, 3];
const MANY_ROWS = 30; // a row stays in its place while it is edited, but more than this are sorted and filtered anew
const MOST_PIXELS = 220;
const SPARE_PIXELS = 25; // a column keeps this much too much, so that the table does not move with each key
const byName = new Intl.Collator(undefined, { numeric: true });

function compare(one, other) {
  const [a, b] = [one[ORDER] ?? -Infinity, other[ORDER] ?? -Infinity];
  return typeof a === "string" || typeof b === "string" ? byName.compare(a, b) : Math.sign(a - b) || 0;
}

// Tabulator keeps the rows that it is given, and they are changed later. Two views of one form must not share them.
const copied = (rows) => rows.map((row) => ({ ...row }));
const isSame = (one, other) => one.every((part, i) => part === other[i]);

export function makeGrid(ask) {
  const element = document.createElement("div");
  let table, shown, waiting, editor;
  let ready = Promise.resolve();
  let wanted = { search: "", status: "" };

  function format(cell) {
    const value = cell.getValue();
    const box = cell.getElement();
    box.dataset.marks = value[MARKS];
    box.title = value[NOTE] || value[TEXT];
    const text = Object.assign(document.createElement("span"), { textContent: value[TEXT] });
    if (cell.getField() === "name") {
      const open = Object.assign(document.createElement("button"), { type: "button", tabIndex: -1, textContent: "▸" });
      Object.assign(open.dataset, { do: "select", argument: value[TEXT] });
      open.title = open.ariaLabel = `${shown.open} ${value[TEXT]}`;
      text.prepend(open);
    }
    return text;
  }

  // A column is as wide as its widest text, so that "holder ikke" can never be cut to "holder".
  function widths() {
    const pen = document.createElement("canvas").getContext("2d");
    const { fontSize, fontFamily } = getComputedStyle(element);
    const pixels = (text) => pen.measureText(text).width;
    pen.font = `${fontSize} ${fontFamily}`;
    const digit = [..."0123456789"].reduce((a, b) => (pixels(b) > pixels(a) ? b : a));
    const widest = (texts, weight) => {
      pen.font = `${weight} ${fontSize} ${fontFamily}`;
      const shapes = new Set([...new Set(texts)].map((text) => text.replace(/\d/g, digit))); // this leaves few texts to measure
      return Math.max(0, ...[...shapes].map(pixels));
    };
    const heading = document.createElement("template");
    return shown.columns.map(({ key, title }) => {
      heading.innerHTML = title;
      const words = heading.content.textContent.split(" ");
      const cells = widest(shown.rows.map((row) => row[key][TEXT]), key === "status" ? "bold" : "normal");
      return Math.ceil(Math.min(Math.max(cells + (key === "name" ? 26 : 0), widest(words, "bold")), MOST_PIXELS)) + 11;
    });
  }

  // Jupyter draws a widget before it puts it on the page, and until then there is no font to measure in.
  const onPage = () =>
    new Promise((done) => {
      const observer = new ResizeObserver(() => element.offsetWidth && done(observer.disconnect()));
      observer.observe(element);
    });

  const definitions = (columns, needed) =>
    columns.map(({ key, title, editable }, i) => ({ field: key, title, width: needed[i], cssClass: editable ? "editable" : "" }));

  function build(data) {
    table = new Tabulator(element, {
      data: copied(data.rows),
      columns: definitions(data.columns, widths()),
      columnDefaults: { formatter: format, sorter: compare, resizable: false, headerWordWrap: true, headerSortTristate: true },
      maxHeight: 330,
      rowHeight: 23,
      layout: "fitData",
      nestedFieldSeparator: false,
      selectableRange: 1,
      selectableRangeAutoFocus: false,
      renderVerticalBuffer: 120,
    });
    table.on("cellDblClick", (_, cell) => (isEditable(cell) ? edit(cell) : open(cell)));
    return new Promise((done) => table.on("tableBuilt", done));
  }

  // The selected cells, as the rows and columns that are on show from its corner on, and its size.
  function selection() {
    const range = table.getRanges()[0];
    const [top, left] = [range?.getTopEdge() ?? 0, range?.getLeftEdge() ?? 0];
    const rows = table.getRows("active").slice(top);
    const columns = table.getColumns().slice(left).map((column) => column.getField());
    const [height, width] = [(range?.getBottomEdge() ?? 0) - top + 1, (range?.getRightEdge() ?? 0) - left + 1];
    return { rows, columns, height, width, cell: rows[0]?.getCell(columns[0]) };
  }

  function select(from, to = from) {
    if (from && to) table.getRanges()[0]?.setBounds(from, to);
  }

  const holder = () => element.querySelector(".tabulator-tableholder");
  const isEditable = (cell) => shown.columns.find(({ key }) => key === cell.getField()).editable;
  const open = (cell) => ask({ do: "select", argument: cell.getRow().getIndex() });

  function send(text, { pasted = false } = {}) {
    const { rows, columns, height, width } = selection();
    const names = rows.map((row) => row.getIndex());
    ask({ do: "cells", argument: JSON.stringify({ names, columns, text, pasted, height, width }) });
  }

  function move(down, right) {
    const { cell } = selection();
    const row = down > 0 ? cell.getRow().getNextRow() : down < 0 ? cell.getRow().getPrevRow() : cell.getRow();
    const column = right > 0 ? cell.getColumn().getNextColumn() : right < 0 ? cell.getColumn().getPrevColumn() : cell.getColumn();
    if (!row || !column) return;
    select(row.getCell(column.getField()));
    table.scrollToRow(row, "nearest", false).catch(() => {});
  }

  // As in Excel, typing replaces the cell's text, and F2 or a double click changes it.
  function edit(cell, text = cell.getValue()[TEXT]) {
    if (editor) return;
    if (element.closest(".stale")) element.classList.add("behind");
    editor = Object.assign(document.createElement("input"), { value: text, className: "editor", autocomplete: "off" });
    if (cell.getField() === "type") {
      const list = Object.assign(document.createElement("datalist"), { id: `types-${Math.random()}` });
      list.append(...shown.types.map((name) => new Option(name)));
      editor.setAttribute("list", list.id);
      cell.getElement().append(list);
    }
    cell.getElement().append(editor);
    editor.focus();
    const before = cell.getValue()[TEXT];
    const where = selection();
    editor.finish = ({ keep = true, everywhere = false } = {}) => {
      const done = editor;
      editor = null;
      if (keep && (done.value !== before || everywhere)) {
        const size = everywhere ? { height: where.height, width: where.width } : { height: 1, width: 1 };
        const names = where.rows.slice(0, size.height).map((row) => row.getIndex());
        ask({ do: "cells", argument: JSON.stringify({ names, columns: where.columns, text: done.value, pasted: false, ...size }) });
      }
      if (document.activeElement === done) holder().focus({ preventScroll: true });
      done.remove();
      if (waiting) show(waiting);
    };
    editor.addEventListener("blur", () => editor?.finish());
  }

  function keyInEditor(event) {
    const back = event.shiftKey ? -1 : 1;
    const steps = { Enter: [back, 0], Tab: [0, back], ArrowDown: [1, 0], ArrowUp: [-1, 0] }[event.key];
    event.stopPropagation();
    if (event.key === "Escape") editor.finish({ keep: false });
    if (!steps || (editor.list && event.key.startsWith("Arrow"))) return;
    event.preventDefault();
    const everywhere = event.key === "Enter" && (event.ctrlKey || event.metaKey);
    editor.finish({ everywhere });
    if (!everywhere) move(...steps);
  }

  function key(event) {
    if (editor) return keyInEditor(event);
    const { cell, rows, columns } = selection();
    const command = event.ctrlKey || event.metaKey;
    if (!cell || event.target !== holder()) return;
    if (event.key === "Escape") return element.closest("form").querySelector("[data-grid=search]").focus();
    if (event.key === "Enter" && (cell.getField() === "name" || !isEditable(cell))) open(cell);
    else if (event.key === "Enter") move(event.shiftKey ? -1 : 1, 0);
    else if (event.key === "Tab") return event.stopPropagation(); // it leaves the table, which must be no trap
    else if (event.key === "F2" && isEditable(cell)) edit(cell);
    else if (event.key === "Delete" || event.key === "Backspace") send("");
    else if (command && event.key === "a") select(table.getRows("active")[0].getCell("name"), rows.at(-1).getCell(columns.at(-1)));
    else if (command && event.key === "d") send(cell.getValue()[TEXT]);
    else if (event.key.length === 1 && !command && isEditable(cell)) edit(cell, event.key);
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  function clipboard(event) {
    if (editor || !table || document.activeElement !== holder()) return;
    event.preventDefault();
    event.stopPropagation();
    if (event.type === "paste") return send(event.clipboardData.getData("text/plain"), { pasted: true });
    const { rows, columns, height, width } = selection();
    const lines = rows.slice(0, height).map((row) => columns.slice(0, width).map((name) => forExcel(row.getData()[name][TEXT])));
    event.clipboardData.setData("text/plain", lines.map((cells) => cells.join("\t") + "\r\n").join(""));
  }

  // A name must not become a formula, nor break the block.
  function forExcel(text) {
    const safe = /^[=+@]|^-(?![\d.,]*$)/.test(text) ? `'${text}` : text;
    return /[\t\r\n"]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
  }

  function filter(changed = {}) {
    wanted = { ...wanted, ...changed };
    const search = wanted.search.trim().toLowerCase();
    const has = (row) => shown.columns.some(({ key }) => row[key][TEXT].toLowerCase().includes(search));
    if (!search && !wanted.status) table.clearFilter();
    else table.setFilter((row) => (!wanted.status || row.word === wanted.status) && has(row));
  }

  // Tabulator's own updateData lays the page out again for each row. Returns how many rows have changed.
  function rewrite({ rows, columns }) {
    const byId = new Map(rows.map((row) => [row.id, row]));
    const kept = table.getRows().map((row) => row.getData());
    const changed = kept.filter((row) => !columns.every(({ key }) => isSame(row[key], byId.get(row.id)[key])));
    for (const row of kept) Object.assign(row, byId.get(row.id));
    for (const column of table.getColumns()) {
      // A column has every cell that was ever drawn, also those that are scrolled out of sight.
      for (const cell of column.getCells()) {
        const value = cell.getData()[column.getField()];
        if (!isSame(value, cell.getValue())) cell.setValue(value);
      }
    }
    return changed.length;
  }

  // Returns a function that brings back the selection and the scrolling.
  function keepPlace() {
    const { rows, columns, height, width } = selection();
    const corners = [[rows[0], columns[0]], [rows[height - 1], columns[width - 1]]].map(([row, name]) => [row?.getIndex(), name]);
    const { scrollLeft, scrollTop } = holder();
    return () => {
      select(...corners.map(([id, name]) => id !== undefined && table.getRow(id) && table.getRow(id).getCell(name)));
      holder().scrollTo(scrollLeft, scrollTop);
    };
  }

  async function update(data) {
    const old = shown;
    shown = data;
    if (!table) await onPage().then(() => build(data));
    else {
      const hasNewColumns = JSON.stringify(old.columns) !== JSON.stringify(data.columns);
      const needed = widths(); // they are measured first, while the page needs no new layout
      const isSameList = old.rows.length === data.rows.length && data.rows.every((row, i) => row.id === old.rows[i].id);
      if (hasNewColumns || !isSameList) {
        const goBack = keepPlace();
        if (hasNewColumns) {
          await table.replaceData([]);
          table.setColumns(definitions(data.columns, needed));
        }
        await table.setData(copied(data.rows)); // replaceData loses its place among many rows, and then hides the first ones
        goBack();
      } else if (rewrite(data) > MANY_ROWS && (table.getSorters().length || table.getFilters().length)) {
        const goBack = keepPlace();
        table.refreshFilter();
        goBack();
      }
      table.getColumns().forEach((column, i) => {
        const spare = column.getWidth() - needed[i];
        if (spare < 0 || spare > SPARE_PIXELS) column.setWidth(needed[i]);
      });
    }
    if (data.landings !== (old?.landings ?? 0)) table.setSort("status", "asc");
  }

  function show(data) {
    waiting = editor ? data : null;
    element.classList.toggle("behind", Boolean(waiting)); // new rows would take the editor away, so they wait
    if (!editor) ready = ready.then(() => update(data)).catch(giveUp);
    return ready;
  }

  // A table that could not be drawn may still show old results, so they are greyed.
  function giveUp(error) {
    console.error(error);
    element.classList.add("behind");
  }

  element.addEventListener("keydown", key, true);
  for (const type of ["copy", "paste"]) document.addEventListener(type, clipboard, true);
  return {
    // The table keeps its order and its place while a joint is open, but the frame's controls start anew.
    attach(part) {
      if (part.contains(element)) return;
      part.append(element);
      ready = ready.then(() => table && (filter({ search: "", status: "" }), table.redraw(true)));
    },
    show,
    filter: (changed) => ready.then(() => filter(changed)),
    focus: () => ready.then(() => holder()?.focus({ preventScroll: true })),
    destroy() {
      for (const type of ["copy", "paste"]) document.removeEventListener(type, clipboard, true);
      table?.destroy();
    },
  };
}

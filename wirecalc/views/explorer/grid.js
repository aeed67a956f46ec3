// The table of joints. Tabulator draws, sorts and selects. What is typed or pasted goes to Python as text.
/* global Tabulator -- widget.py puts it in front */

// A cell is what grid.py sends: its text, what it is sorted by, its classes and its note.
const [TEXT, ORDER, MARKS, NOTE] = [0, 1, 2, 3];
const MANY_ROWS = 30; // with more changed rows than this, it is quicker to replace them all
const MOST_PIXELS = 220;
const byName = new Intl.Collator(undefined, { numeric: true });

function compare(one, other) {
  const [a, b] = [one[ORDER] ?? -Infinity, other[ORDER] ?? -Infinity];
  return typeof a === "string" || typeof b === "string" ? byName.compare(a, b) : Math.sign(a - b) || 0;
}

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
  function width({ key, title }) {
    const pen = document.createElement("canvas").getContext("2d");
    const { fontSize, fontFamily } = getComputedStyle(element);
    const widest = (texts, weight) => {
      pen.font = `${weight} ${fontSize} ${fontFamily}`;
      const digit = [..."0123456789"].reduce((a, b) => (pen.measureText(b).width > pen.measureText(a).width ? b : a));
      const shapes = new Set(texts.map((text) => text.replace(/\d/g, digit))); // this leaves few texts to measure
      return Math.max(0, ...[...shapes].map((text) => pen.measureText(text).width));
    };
    const words = new DOMParser().parseFromString(title, "text/html").body.textContent.split(" ");
    const cells = widest(shown.rows.map((row) => row[key][TEXT]), key === "status" ? "bold" : "normal");
    return Math.ceil(Math.min(Math.max(cells + (key === "name" ? 26 : 0), widest(words, "bold")), MOST_PIXELS)) + 11;
  }

  // Jupyter draws a widget before it puts it on the page, and until then there is no font to measure in.
  const onPage = () =>
    new Promise((done) => {
      const observer = new ResizeObserver(() => element.offsetWidth && done(observer.disconnect()));
      observer.observe(element);
    });

  const definitions = (columns) =>
    columns.map((column) => ({ field: column.key, title: column.title, width: width(column), cssClass: column.editable ? "editable" : "" }));

  function build(data) {
    table = new Tabulator(element, {
      data: data.rows,
      columns: definitions(data.columns),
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

  async function update(data) {
    const old = shown;
    shown = data;
    if (!table) await onPage().then(() => build(data));
    else {
      const { rows, columns, ...size } = selection();
      const corners = [[rows[0], columns[0]], [rows[size.height - 1], columns[size.width - 1]]].map(([row, name]) => [row?.getIndex(), name]);
      const { scrollLeft, scrollTop } = holder();
      const hasNewColumns = JSON.stringify(old.columns) !== JSON.stringify(data.columns);
      const changed = data.rows.filter((row, i) => JSON.stringify(row) !== JSON.stringify(old.rows[i]));
      const isSameList = old.rows.length === data.rows.length && data.rows.every((row, i) => row.id === old.rows[i].id);
      if (hasNewColumns) {
        await table.replaceData([]);
        table.setColumns(definitions(data.columns));
      }
      if (hasNewColumns || !isSameList || changed.length > MANY_ROWS) {
        await table.setData(data.rows); // replaceData loses its place among many rows, and then hides the first ones
        select(...corners.map(([id, name]) => id !== undefined && table.getRow(id) && table.getRow(id).getCell(name)));
        holder().scrollTo(scrollLeft, scrollTop);
      } else if (changed.length) await table.updateData(changed);
      for (const column of data.columns) {
        const needed = width(column);
        if (needed > table.getColumn(column.key).getWidth()) table.getColumn(column.key).setWidth(needed);
      }
    }
    if (data.landings !== (old?.landings ?? 0)) table.setSort("status", "asc");
  }

  function show(data) {
    waiting = editor ? data : null;
    element.classList.toggle("behind", Boolean(waiting)); // new rows would take the editor away, so they wait
    if (!editor) ready = ready.then(() => update(data)).catch(console.error);
    return ready;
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

// A state, and a piece of source with its mark.

const LINES_AROUND = 60;
const LINE_WIDTH = 2000;

function stateTables(tables) {
  if (!tables.length) return html("p.quiet", "It holds nothing.");
  return html("table.state", tables.map(({ title, rows, omitted, changed }) => [
    html("tr", html("th", { colspan: 2 }, title)),
    rows.map(([name, text], at) => html(
      changed.includes(at) ? "tr.changed" : "tr",
      name ? [html("td.name", name), html("td", text)] : html("td", { colspan: 2 }, text),
    )),
    omitted > 0 && html("tr", html("td.quiet", { colspan: 2 }, `and ${omitted.toLocaleString("en")} more`)),
  ]));
}

function markedSource(lines, { start, end }) {
  const rows = [];
  for (let number = start[0] - LINES_AROUND; number <= start[0] + LINES_AROUND; number++) {
    if (!(number in lines)) continue;
    const isMarked = start[0] <= number && number <= end[0];
    const from = !isMarked ? 0 : number === start[0] ? start[1] : lines[number].search(/[^\s|]|$/);
    const to = !isMarked ? 0 : number === end[0] ? end[1] : Infinity;
    const text = markedLine(lines[number], from, to, number === start[0] ? "mark" : "mark.rest");
    rows.push(html(number === start[0] ? ".line.here" : ".line", html("span.number", `${number}`), text));
  }
  return rows;
}

function markedLine(line, from, to, mark) {
  const characters = Array.from(line); // columns count code points, and strings count UTF-16 units
  const first = from > LINE_WIDTH / 2 ? from - LINE_WIDTH / 4 : 0, last = first + LINE_WIDTH;
  const part = (start, end) => characters.slice(start, Math.min(end, last)).join("");
  return html(
    "code", first > 0 && "…", part(first, from), to > from && html(mark, part(from, to)),
    part(Math.max(from, to), last), last < characters.length && "…",
  );
}

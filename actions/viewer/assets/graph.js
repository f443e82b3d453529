// The state graph, beside its outcomes or the state that was clicked.

const LEAST_READABLE_SCALE = 0.7;
const LISTED_STEPS = 60; // a longer path is listed by its edges

class GraphView {
  constructor({ graph, walks }, walkTrace) {
    Object.assign(this, { graph, walks, walkTrace });
    this.side = html(".side");
    const drawing = graph.size && this.drawing();
    this.element = html(
      drawing ? ".view.graph" : ".view.graph.undrawn",
      html("p.notice", graph.notice),
      html(".columns", drawing, this.side),
      drawing && this.legend(),
    );
    this.goal = graph.goal ?? worst(graph.nodes ?? []);
    this.select(null);
  }

  drawing() {
    const { size: [width, height], nodes, edges } = this.graph;
    this.edges = edges.map(drawnEdge);
    this.nodes = nodes.map((node, index) => drawnNode(node, () => this.select(index)));
    this.picture = svg("svg", { viewBox: `-8 -8 ${width + 16} ${height + 16}` }, this.edges, this.nodes);
    this.sheet = html(".sheet", this.picture);
    const button = (text, title, key) => html("button", { title, onclick: () => this.press(key) }, text);
    const zoom = html(".zoom", button("−", "Zoom out (-)", "-"), button("+", "Zoom in (+)", "+"), button("fit", "Fit (0)", "0"));
    return html(".card.drawing", this.sheet, zoom);
  }

  legend() {
    const { nodes, edges } = this.graph, endings = ["completed", "escaped", "failed", "stuck"];
    return legend(
      ...endings.map((status) => nodes.some((node) => node.status === status) && [status, status]),
      ...endings.map((status) => nodes.some((node) => node.fate === status) && [`bound-for-${status}`, `one outcome is left: ${status}`]),
      nodes.some((node) => node.is_open) && ["open", "not searched further"],
      edges.some((edge) => edge.leaps) && ["line.dashed", "passes states that are not drawn"],
      ["line.chosen", "the path to the marked state"],
    );
  }

  shown() {
    if (!this.picture || this.scale) return;
    this.zoom(Math.max(LEAST_READABLE_SCALE, this.fittingScale()));
    this.nodes[this.graph.goal ?? 0].scrollIntoView({ block: "center", inline: "center" });
  }

  fittingScale() {
    const [width, height] = this.graph.size;
    return Math.min(1.5, (this.sheet.clientWidth - 24) / (width + 16), (this.sheet.clientHeight - 24) / (height + 16));
  }

  zoom(scale) {
    const { sheet } = this, change = scale / (this.scale ?? scale);
    const middle = [sheet.scrollLeft + sheet.clientWidth / 2, sheet.scrollTop + sheet.clientHeight / 2];
    this.scale = scale;
    this.picture.style.width = `${(this.graph.size[0] + 16) * scale}px`;
    sheet.scrollTo(middle[0] * change - sheet.clientWidth / 2, middle[1] * change - sheet.clientHeight / 2);
  }

  press(key) {
    if (!this.picture) return false;
    const scale = { "+": this.scale * 1.25, "=": this.scale * 1.25, "-": this.scale / 1.25, 0: this.fittingScale() }[key];
    if (scale) this.zoom(Math.min(4, scale));
    if (key === "Escape") this.select(null);
    return Boolean(scale);
  }

  // Node n was first reached by edge n - 1.
  pathTo(index) {
    const path = [];
    for (let node = index; node > 0; node = this.graph.edges[node - 1].source) path.unshift(node - 1);
    return path;
  }

  select(index) {
    const marked = index ?? this.goal, path = this.pathTo(marked);
    this.nodes?.forEach((node, at) => node.classList.toggle("selected", at === marked));
    this.edges?.forEach((edge, at) => edge.classList.toggle("on-path", path.includes(at)));
    this.side.replaceChildren(...(index === null ? [this.outcomes()] : this.details(index, path)));
  }

  outcomes() {
    const entries = this.walks.map((walk) => html(
      "article.outcome",
      html("p", badge(walk.status), html("span.quiet", walk.title), this.walkButton(walk)),
      html("pre", walk.ending),
    ));
    const hint = this.picture && html("p.quiet", "Click a state to see it, and the path to it.");
    return card("outcomes", this.graph.heading, entries.length ? entries : html("p.quiet", "There is none to show."), hint);
  }

  details(index, path) {
    const node = this.graph.nodes[index], { walk, length } = node, edges = path.map((at) => this.graph.edges[at]);
    const close = html("button", { title: "Escape", onclick: () => this.select(null) }, this.graph.heading.toLowerCase());
    const entries = walk.passages.length
      ? walk.passages.map((passage) => [passage.start + 1, phraseRow(passage)])
      : walk.slides.map((slide, at) => [at + 1, stepRow(slide, at)]);
    const rows = entries.length <= LISTED_STEPS && !walk.cut
      ? entries.map(([step, row]) => html("li", { onclick: () => this.walkTrace(walk, step) }, row))
      : edges.map((edge) => html("li", { title: edge.tooltip, onclick: () => this.select(edge.target) }, edgeRow(edge)));
    return [
      card(
        "state", [`State ${index}`, close],
        node.status !== "state" && html("p", badge(node.status)), html("pre", walk.ending),
        stateTables(node.tables),
      ),
      card(
        "path", [`Path of ${counted(length, "step")}`, this.walkButton(walk)],
        rows.length ? html("ol.steps", rows) : html("p.quiet", "This is the start."),
      ),
    ];
  }

  walkButton(walk) {
    return html("button.walk", { onclick: () => this.walkTrace(walk) }, "walk the trace");
  }
}

// The index of the one that most needs explaining, among several, if any has gone wrong.
function worst(endings) {
  const at = endings.findIndex(({ status }) => ["failed", "stuck", "escaped"].includes(status));
  return at < 0 ? null : at;
}

function edgeRow({ label: [deed, ...rest], target }) {
  return [html("span.number", `${target}`), html("span.rule", deed), html("code", rest.join(" · "))];
}

function drawnNode({ place: [x, y, width, height], status, label, is_open, fate }, select) {
  const shape = { x: x - width / 2, y: y - height / 2, width, height, rx: 8 };
  const onkeydown = (event) => { if (event.key === "Enter") select(); };
  return svg(
    `g.node.${status}.${is_open ? "open" : ""}.${fate && `bound-for-${fate}`}`, { tabindex: 0, role: "button", onclick: select, onkeydown },
    svg("rect", shape), drawnText(label, x, y),
  );
}

function drawnEdge({ place: { curve, tip, label: [x, y] }, label, tooltip, leaps }) {
  const [first, ...rest] = curve, [baseX, baseY] = curve.at(-1);
  const [acrossX, acrossY] = [(tip[1] - baseY) * 0.4, (baseX - tip[0]) * 0.4];
  const head = [tip, [baseX + acrossX, baseY + acrossY], [baseX - acrossX, baseY - acrossY]];
  return svg(
    leaps ? "g.edge.leaps" : "g.edge", svg("path", { d: `M ${first} C ${rest.join(" ")}` }), svg("polygon", { points: head.join(" ") }),
    drawnText(label, x, y), svg("title", tooltip),
  );
}

function drawnText(lines, x, y) {
  return svg("text", lines.map((line, at) => svg(line.includes(" → ") ? "tspan.message" : "tspan", { x, y: y + 13 * (at - (lines.length - 1) / 2) }, line)));
}

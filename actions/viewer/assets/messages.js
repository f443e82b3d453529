// A trace's messages as a sequence diagram. Time runs down, and each agent has a column.

const NOTES = { lost: "lost", duplicate: "duplicate", unreceived: "not received" };

class MessagesView {
  constructor(goToStep) {
    this.goToStep = goToStep;
    this.element = html(".view.messages");
  }

  open(walk) {
    this.walk = walk;
    this.isEmpty = !walk.diagram.arrows.length;
    this.chosen = new Set(walk.diagram.columns.flatMap(({ is_shown }, at) => (is_shown ? [at] : [])));
    this.draw();
  }

  draw() {
    const { diagram: { columns, arrows, cut }, status, ending } = this.walk;
    const agents = [...columns.keys()].filter((at) => this.chosen.has(at));
    const rows = rowsOf(arrows.filter(({ sender, receiver }) => this.chosen.has(sender) && this.chosen.has(receiver)));
    const diagram = html(
      ".diagram", { style: `--agents: ${agents.length}` },
      agents.map((agent, at) => [
        html(".lifeline", { style: `grid-area: 2 / ${2 * at + 1} / span ${rows.length + 1}` }),
        html(".head", { style: `grid-area: 1 / ${2 * at + 1} / auto / span 2` }, html("span", { title: columns[agent].number }, columns[agent].name)),
      ]),
      rows.map((row, at) => this.drawn(row, at + 2, agents)),
    );
    const choices = html(".choices", html("span.quiet", "Show"), columns.map((column, at) => this.choice(column, at)));
    const has = (selector) => diagram.querySelector(selector);
    this.element.replaceChildren(
      html("p.notice", cut), choices,
      html(".columns", html(".card.sheet", diagram), status !== "state" && card("ending", "The end", html("p", badge(status)), html("pre", ending))),
      legend(
        ["line", "a message, where it is sent"], has(".receipt") && ["dot", "received later than that"],
        has(".lost") && ["line.lost", "lost"], has(".duplicate") && ["line.duplicate", "a duplicate"],
        has(".unreceived") && ["line.unreceived", "not received"], has(".start") && ["line.dashed", "starts an agent"],
      ),
    );
  }

  choice({ name }, agent) {
    const onchange = () => {
      if (!this.chosen.delete(agent)) this.chosen.add(agent);
      this.draw();
    };
    return html("label", html("input", { type: "checkbox", onchange }, this.chosen.has(agent) && { checked: "" }), " ", name);
  }

  // Each agent has two grid columns, and its lifeline runs between them.
  drawn({ arrow: { kind, sender, receiver, text, received }, step, number, isReceipt }, row, agents) {
    const [from, to] = [sender, receiver].map((agent) => 2 * agents.indexOf(agent) + 2);
    const isArrow = !isReceipt && from !== to;
    const columns = isArrow ? `${Math.min(from, to)} / ${Math.max(from, to)}` : `${to} / span 1`;
    const shape = isReceipt ? "receipt" : isArrow ? `arrow.${from < to ? "rightwards" : "leftwards"}` : "loop";
    const dangles = kind !== "lost" && !received && this.walk.diagram.is_whole;
    const kinds = isReceipt ? [] : [kind, dangles && "unreceived"].filter(Boolean);
    const notes = kinds.map((each) => NOTES[each]).filter(Boolean).join(", ");
    return html(
      `button.${shape}.${kinds.join(".")}`,
      { style: `grid-row: ${row}; grid-column: ${columns}`, title: `step ${step}: ${text}`, onclick: () => this.goToStep(step) },
      html(
        "span",
        isReceipt ? ["receives ", html("b", `${number}`)]
          : kind === "start" ? "starts" : [html("b", `${number}`), html("code", text), notes && html("i", notes)],
      ),
    );
  }
}

// A receipt gets a row of its own only if the receiver had to do with something else since the sending.
function rowsOf(arrows) {
  const rows = [], latest = new Map();
  let count = 0;
  const events = arrows.flatMap((arrow) => {
    const sending = { arrow, step: arrow.sent, number: arrow.kind === "start" ? 0 : ++count };
    return arrow.received > arrow.sent && sending.number ? [sending, { ...sending, step: arrow.received, isReceipt: true }] : [sending];
  });
  for (const event of events.sort((a, b) => a.step - b.step)) {
    const { arrow, isReceipt } = event;
    if (isReceipt && latest.get(arrow.receiver) === arrow) continue;
    if (!isReceipt) latest.set(arrow.sender, arrow);
    latest.set(arrow.receiver, arrow);
    rows.push(event);
  }
  return rows;
}

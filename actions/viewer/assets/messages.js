// A trace's messages as a sequence diagram. Time runs down, and each agent has a column.

const MOST_ARROWS = 500;
const MOST_AGENTS = 40;

class MessagesView {
  constructor(goToStep) {
    this.goToStep = goToStep;
    this.element = html(".view.messages");
  }

  open(walk) {
    const { events, agents, isCut } = sequenceOf(walk.slides);
    this.isEmpty = !events.length;
    const cut = isCut ? `This diagram is cut at ${MOST_ARROWS} arrows or ${MOST_AGENTS} agents.` : walk.cut;
    const diagram = html(
      ".diagram", { style: `--agents: ${agents.length}` },
      agents.map((agent, at) => html(".lifeline", { style: `grid-area: 2 / ${2 * at + 1} / span ${events.length + 1}` })),
      agents.map((agent, at) => html(".head", { style: `grid-area: 1 / ${2 * at + 1} / auto / span 2` }, html("span", agent))),
      events.map((event, row) => this.drawn(event, row + 2, agents)),
    );
    this.element.replaceChildren(html("p.notice", cut), html(".card.sheet", diagram));
  }

  // Each agent has two grid columns, and its lifeline runs between them.
  drawn({ kind, sender, receiver, text, step, number, isReceived }, row, agents) {
    const [from, to] = [sender, receiver].map((agent) => 2 * agents.indexOf(agent) + 2);
    const isArrow = kind !== "receive" && from !== to;
    const columns = isArrow ? `${Math.min(from, to)} / ${Math.max(from, to)}` : `${to} / span ${to < 2 * agents.length ? 2 : 1}`;
    const shape = kind === "receive" ? "receipt" : isArrow ? `arrow.${from < to ? "rightwards" : "leftwards"}` : "loop";
    const isLost = kind === "send" && !isReceived;
    return html(
      `button.${shape}.${kind}.${isLost ? "unreceived" : ""}`,
      { style: `grid-row: ${row}; grid-column: ${columns}`, title: `step ${step}`, onclick: () => this.goToStep(step) },
      kind === "receive" && ["receives ", html("b", `${number}`)],
      kind === "send" && [html("b", `${number}`), " ", html("code", text), isLost && html("i", " not received")],
      kind === "start" && text,
    );
  }
}

// A receipt gets a row of its own only if something else happened since the sending.
function sequenceOf(slides) {
  const events = [], agents = new Set(), sent = new Map();
  let isCut = false;
  slides.forEach((slide, index) => {
    for (const exchange of slide.exchanges) {
      const event = { ...exchange, step: index + 1 }, sending = sent.get(event.key);
      if (event.kind === "receive") {
        if (!sending) continue;
        sending.isReceived = true;
        if (!isCut && events.at(-1) !== sending) events.push({ ...event, number: sending.number });
        continue;
      }
      isCut ||= sent.size >= MOST_ARROWS || new Set([...agents, event.sender, event.receiver]).size > MOST_AGENTS;
      if (isCut) continue;
      agents.add(event.sender).add(event.receiver);
      if (event.kind === "send") event.number = sent.set(event.key, event).size;
      events.push(event);
    }
  });
  const hostsFirst = (a, b) => /^agent\d/.test(a) - /^agent\d/.test(b);
  return { events, agents: [...agents].sort(hostsFirst), isCut };
}

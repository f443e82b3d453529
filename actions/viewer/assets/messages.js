// A trace's messages as a sequence diagram. Time runs down, and each agent has a column.

const MOST_ARROWS = 500;
const MOST_AGENTS = 40;

class MessagesView {
  constructor(goToStep) {
    this.goToStep = goToStep;
    this.element = html(".view.messages");
  }

  open(walk) {
    this.walk = walk;
    Object.assign(this, sequenceOf(walk.slides));
    this.isEmpty = !this.events.length;
    this.chosen = new Set(isDirected(this) ? this.agents.filter((agent) => this.names.has(agent)) : this.agents);
    this.draw();
  }

  draw() {
    const agents = this.agents.filter((agent) => this.chosen.has(agent)), events = rowsOf(this.events, this.chosen);
    const diagram = html(
      ".diagram", { style: `--agents: ${agents.length}` },
      agents.map((agent, at) => [
        html(".lifeline", { style: `grid-area: 2 / ${2 * at + 1} / span ${events.length + 1}` }),
        html(".head", { style: `grid-area: 1 / ${2 * at + 1} / auto / span 2` }, html("span", this.title(agent))),
      ]),
      events.map((event, row) => this.drawn(event, row + 2, agents)),
    );
    const cut = this.isCut ? `This diagram is cut at ${MOST_ARROWS} messages or ${MOST_AGENTS} agents.` : this.walk.cut;
    const choices = html(".choices", html("span.quiet", "Show"), this.agents.map((agent) => this.choice(agent)));
    this.element.replaceChildren(html("p.notice", cut), choices, html(".card.sheet", diagram));
  }

  title(agent) {
    return this.names.has(agent) ? [this.names.get(agent), " ", html("small.quiet", agent)] : agent;
  }

  choice(agent) {
    const onchange = () => {
      if (!this.chosen.delete(agent)) this.chosen.add(agent);
      this.draw();
    };
    const box = html("input", { type: "checkbox", onchange }, this.chosen.has(agent) && { checked: "" });
    return html("label", box, " ", this.names.get(agent) ?? agent);
  }

  // Each agent has two grid columns, and its lifeline runs between them.
  drawn({ kind, sender, receiver, text, step, number, isReceived }, row, agents) {
    const [from, to] = [sender, receiver].map((agent) => 2 * agents.indexOf(agent) + 2);
    const isArrow = kind !== "receive" && from !== to;
    const columns = isArrow ? `${Math.min(from, to)} / ${Math.max(from, to)}` : `${to} / span 1`;
    const shape = kind === "receive" ? "receipt" : isArrow ? `arrow.${from < to ? "rightwards" : "leftwards"}` : "loop";
    const isLost = kind === "send" && !isReceived;
    return html(
      `button.${shape}.${kind}.${isLost ? "unreceived" : ""}`,
      { style: `grid-row: ${row}; grid-column: ${columns}`, title: `step ${step}: ${text}`, onclick: () => this.goToStep(step) },
      html(
        "span",
        kind === "receive" && ["receives ", html("b", `${number}`)],
        kind === "send" && [html("b", `${number}`), isLost && html("i", "not received: "), html("code", text)],
        kind === "start" && text,
      ),
    );
  }
}

function sequenceOf(slides) {
  const events = [], agents = new Set(), names = new Map(), sent = new Map();
  let isCut = false;
  slides.forEach((slide, index) => {
    for (const [agent, name] of slide.names) names.set(agent, names.get(agent) ?? name);
    for (const exchange of slide.exchanges) {
      const event = { ...exchange, step: index + 1 };
      if (event.kind === "receive") {
        if (!sent.has(event.key)) continue;
        sent.get(event.key).isReceived = true;
      } else {
        isCut ||= sent.size >= MOST_ARROWS || new Set([...agents, event.sender, event.receiver]).size > MOST_AGENTS;
      }
      if (isCut) continue;
      if (event.kind === "send") sent.set(event.key, event);
      agents.add(event.sender).add(event.receiver);
      events.push(event);
    }
  });
  return { events, agents: [...agents].sort((a, b) => isHost(b) - isHost(a)), names, isCut };
}

function isHost(agent) {
  return !/^agent\d/.test(agent);
}

// Where the main agent has named all the others and they talk among themselves, theirs is the story.
function isDirected({ agents, names, events }) {
  return agents.every((agent) => names.has(agent) || isHost(agent) || agent === "agent0")
    && events.some(({ sender, receiver }) => sender !== receiver && names.has(sender) && names.has(receiver));
}

// A receipt gets a row of its own only if the receiver had to do with something else since the sending.
function rowsOf(events, chosen) {
  const rows = [], numbers = new Map(), latest = new Map();
  for (const event of events.filter(({ sender, receiver }) => chosen.has(sender) && chosen.has(receiver))) {
    if (event.kind === "receive" && latest.get(event.receiver) === event.key) continue;
    if (event.kind === "send") numbers.set(event.key, numbers.size + 1);
    if (event.kind !== "receive") latest.set(event.sender, event.key);
    latest.set(event.receiver, event.key);
    rows.push({ ...event, number: numbers.get(event.key) });
  }
  return rows;
}

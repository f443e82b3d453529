// The page: its content, its tabs and its keys.

// The content is a pool of values, in which a list or an object holds the positions of its parts.
function unpooled(pool) {
  const values = [];
  for (const entry of pool) {
    if (Array.isArray(entry)) values.push(entry.map((at) => values[at]));
    else if (entry === null || typeof entry !== "object") values.push(entry);
    else values.push(Object.fromEntries(Object.entries(entry).map(([name, at]) => [name, values[at]])));
  }
  return values.at(-1);
}

class Page {
  constructor(content) {
    this.trace = new TraceView(content.sources);
    this.messages = new MessagesView((step) => {
      this.show(this.trace);
      this.trace.goToStep(step);
    });
    const graph = content.graph && new GraphView(content, (walk, step) => {
      this.open(walk);
      this.show(!step && walk.diagram.is_the_story ? this.messages : this.trace);
      if (step) this.trace.goToStep(step);
    });
    this.tabs = new Map();
    for (const [view, name] of [[graph, graph?.picture ? "Graph" : "Outcomes"], [this.trace, "Trace"], [this.messages, "Messages"]]) {
      if (view) this.tabs.set(view, html("button", { onclick: () => this.show(view), ...(view !== graph && { hidden: "" }) }, name));
    }
    this.walks = content.walks;
    this.subject = html("select", { "aria-label": "Trace" });
    this.subject.onchange = () => {
      this.open(this.listed[this.subject.selectedIndex]);
      this.show(this.current === this.messages && this.messages.isEmpty ? this.trace : this.current);
      this.subject.blur();
    };
    const { title, status, summary } = content;
    document.title = `${title} · actions`;
    document.body.append(
      html("header", html("h1", title), status && badge(status), html("span.summary", summary), html("nav", this.subject, [...this.tabs.values()])),
      html("main", [...this.tabs.keys()].map((view) => view.element)),
    );
    document.onkeydown = (event) => {
      if (!(event.ctrlKey || event.metaKey || event.altKey) && this.current.press?.(event.key)) event.preventDefault();
    };
    if (this.walks.length) this.open(this.walks[worst(this.walks) ?? 0]);
    this.show(this.walk?.diagram.is_the_story ? this.messages : graph ?? this.trace);
  }

  open(walk) {
    this.trace.open(walk);
    this.messages.open(walk);
    this.walk = walk;
    this.listed = [...new Set([...this.walks, walk])];
    this.subject.replaceChildren(...this.listed.map(({ title, status }) => html("option", status === "state" ? title : `${title}: ${status}`)));
    this.subject.selectedIndex = this.listed.indexOf(walk);
    this.tabs.get(this.trace).hidden = false;
    this.tabs.get(this.messages).hidden = this.messages.isEmpty;
  }

  show(shown) {
    this.current = shown;
    for (const [view, tab] of this.tabs) {
      view.element.hidden = view !== shown;
      tab.classList.toggle("current", view === shown);
    }
    this.subject.hidden = shown instanceof GraphView || !this.walk.title;
    shown.shown?.();
  }
}

new Page(unpooled(JSON.parse(document.getElementById("content").textContent)));

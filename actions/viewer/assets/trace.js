// Walking a trace. Position 0 is the start, then come the steps, and the last position is the ending.

class TraceView {
  constructor(sources) {
    this.sources = sources;
    this.steps = html("ol.steps");
    this.slider = html("input", { type: "range", min: 0, "aria-label": "Step" });
    this.slider.oninput = () => this.go(this.slider.valueAsNumber);
    this.counter = html("span.counter");
    this.notice = html("p.notice");
    this.listings = html(".listings");
    this.explanation = html(".explanation");
    this.state = html(".side");
    const button = (text, title, key) => html("button", { title, onclick: () => this.press(key) }, text);
    this.element = html(
      ".view.trace",
      html(
        ".controls",
        button("«", "Start (Home)", "Home"), button("‹", "Back (←)", "ArrowLeft"),
        button("›", "Step (→)", "ArrowRight"), button("»", "End (End)", "End"),
        this.slider, this.counter,
        html("span.quiet.keys", "← → step · n p line · Home End"),
      ),
      this.notice,
      html(".columns", card("list", "Steps", this.steps), html(".middle", this.listings, this.explanation), this.state),
    );
  }

  open(walk) {
    this.walk = walk;
    this.last = this.slider.max = walk.slides.length + 1;
    this.notice.textContent = walk.cut;
    const rows = [
      [html("span.number"), html("span.quiet", "start")],
      ...walk.slides.map(stepRow),
      [html("span.number"), badge(walk.status === "state" ? "end" : walk.status)],
    ];
    this.steps.replaceChildren(...rows.map((row, at) => html("li", { onclick: () => this.go(at) }, row)));
    this.position = 1;
  }

  shown() {
    this.go(this.position);
  }

  press(key) {
    const here = this.position;
    const goal = {
      ArrowRight: here + 1, ArrowDown: here + 1, j: here + 1, ArrowLeft: here - 1, ArrowUp: here - 1, k: here - 1,
      PageDown: here + 20, PageUp: here - 20, Home: 0, End: this.last,
      n: this.otherLine(1), p: this.otherLine(-1),
    }[key];
    if (goal !== undefined) this.go(goal);
    return goal !== undefined;
  }

  otherLine(direction) {
    const line = (at) => this.walk.slides[at - 1]?.marks[0]?.start[0];
    let at = this.position + direction;
    while (at > 0 && at < this.last && line(at) === line(this.position)) at += direction;
    return at;
  }

  go(goal) {
    const { slides, start } = this.walk;
    const at = (this.position = this.slider.value = Math.max(0, Math.min(this.last, goal)));
    const slide = slides[at - 1], earlier = slides[at - 2]?.tables ?? start;
    this.steps.querySelector(".current")?.classList.remove("current");
    this.steps.children[at].classList.add("current");
    reveal(this.steps.parentElement, this.steps.children[at]);
    this.counter.textContent = slide ? `step ${at} of ${slides.length}` : at ? "end" : "start";
    this.showSource((slide ?? (at ? slides.at(-1) : slides[0]))?.marks ?? [], Boolean(slide));
    this.explanation.replaceChildren(...(slide ? explained(slide) : [at ? this.ending() : this.beginning()]));
    const axiom = this.explanation.querySelector(".axiom");
    if (axiom) reveal(axiom.closest(".body"), axiom);
    const tables = slide?.tables ?? (at ? this.walk.end : start);
    this.state.replaceChildren(card("state", "State", stateTables(tables, slide ? earlier : tables)));
  }

  // A step that has no source, such as an arrival, leaves the last listings in place, unmarked.
  showSource(marks, isMarked) {
    this.listings.classList.toggle("unmarked", !isMarked || !marks.length);
    if (!marks.length) return;
    const scrolled = [...this.listings.querySelectorAll(".body")].map((body) => body.scrollTop);
    this.listings.replaceChildren(
      ...marks.map((mark) => card("source", mark.title, markedSource(this.sources[mark.source], mark))),
    );
    this.listings.querySelectorAll(".body").forEach((body, index) => {
      body.scrollTop = scrolled[index] ?? 0;
      reveal(body, body.querySelector("mark") ?? body.querySelector(".here") ?? body);
    });
  }

  beginning() {
    return card("ending", "Start", html("p.quiet", "No step has been taken. Press → to take one."));
  }

  ending() {
    const { status, ending, cut } = this.walk;
    return card("ending", cut ? "The end, after steps that are not shown" : "The end", html("p", badge(status)), html("pre", ending));
  }
}

function stepRow({ proof, performer, fails }, index) {
  const { rule, action } = proof.nested.at(-1);
  return [
    html("span.number", `${index + 1}`),
    performer && html("span.agent", performer),
    html(fails ? "span.rule.fails" : "span.rule", rule),
    html("code", action.startsWith(rule) ? action.slice(rule.length) : action),
  ];
}

function explained({ proof, changes, fails, performer }) {
  const derivation = proof.nested.reduceRight(
    (premise, { rule, action, label }) => html(
      premise ? ".judgement" : ".judgement.axiom",
      html("p", html("span.rule", rule), " ", html("code", action), " ", html("code.label", label)),
      premise,
    ),
    null,
  );
  const silent = proof.silent.map((rule) => [" ", html("span.rule", rule)]);
  return [
    card(
      "derivation", performer ? `Rule, in ${performer}` : "Rule",
      proof.is_cut && html("p.quiet", "within further rules"), derivation,
      silent.length > 0 && html("p.quiet.silent", "then, silently:", silent),
    ),
    card("changes", "What changed", html(
      "ul",
      proof.result ? html(fails ? "li.fails" : "li", proof.result) : !changes.length && html("li.quiet", "only control"),
      changes.map((change) => html("li", change)),
    )),
  ];
}

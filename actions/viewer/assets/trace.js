// Walking a trace. Its rows are the start, the steps and the ending. A program's steps are folded in its phrases.

class TraceView {
  constructor(sources) {
    this.sources = sources;
    this.steps = html("ol.steps");
    this.slider = html("input", { type: "range", min: 0, "aria-label": "Step" });
    this.slider.oninput = () => this.go(this.slider.valueAsNumber);
    this.counter = html("span.counter");
    this.keys = html("span.quiet.keys");
    this.notice = html("p.notice");
    this.listings = html(".listings");
    this.explanation = html(".explanation");
    this.state = html(".side");
    const button = (text, title, key) => html("button", { title, onclick: () => this.press(key) }, text);
    this.unfolder = button("unfold all", "Show or hide every primitive step (a)", "a");
    this.heading = html("span");
    this.element = html(
      ".view.trace",
      html(
        ".controls",
        button("«", "Start (Home)", "Home"), button("‹", "Back (←)", "ArrowLeft"),
        button("›", "Step (→)", "ArrowRight"), button("»", "End (End)", "End"),
        this.slider, this.counter, this.keys,
      ),
      this.notice,
      html(
        ".columns",
        card("list", [this.heading, this.unfolder], this.steps), html(".middle", this.listings, this.explanation), this.state,
      ),
      legend(["here", "what is being performed"], ["new", "what it changed"], ["failed", "fails"]),
    );
  }

  open(walk) {
    const isFolded = walk.passages.length > 0;
    this.walk = walk;
    this.unfolded = new Set();
    this.notice.textContent = walk.cut;
    this.heading.textContent = isFolded ? "Phrases" : "Steps";
    this.keys.textContent = isFolded ? "← → phrase · f unfold · n p line" : "← → step · n p line · Home End";
    this.unfolder.hidden = !isFolded;
    this.element.classList.toggle("phrased", isFolded);
    this.list();
    this.position = 1;
  }

  // A row has a passage, or a step's number, or both if the step is inside the passage.
  list() {
    const { slides, passages, status } = this.walk;
    const stepsOf = (passage) => slides.slice(passage.start, passage.stop).map((_, at) => ({ passage, step: passage.start + at + 1 }));
    const rows = passages.length
      ? passages.flatMap((passage, at) => [{ passage, number: at + 1 }, ...(this.unfolded.has(passage) ? stepsOf(passage) : [])])
      : slides.map((_, at) => ({ step: at + 1 }));
    this.rows = [{}, ...rows, {}];
    this.last = this.slider.max = rows.length + 1;
    this.unfolder.textContent = this.unfolded.size ? "fold all" : "unfold all";
    const contents = [
      [html("span.number"), html("span.quiet", "start")],
      ...rows.map(({ passage, step }) => (step ? stepRow(slides[step - 1], step - 1, passage?.actor) : this.passageRow(passage))),
      [html("span.number"), badge(status === "state" ? "end" : status)],
    ];
    this.steps.replaceChildren(...contents.map((content, at) => {
      const { passage, step } = this.rows[at];
      return html(!passage ? "li" : step ? "li.inner" : "li.phrase", { onclick: () => this.go(at) }, content);
    }));
  }

  passageRow(passage) {
    const onclick = (event) => {
      event.stopPropagation();
      this.toggle(passage);
    };
    return [html("span.twisty", { onclick, title: "Its primitive steps (f)" }, this.unfolded.has(passage) ? "▾" : "▸"), phraseRow(passage)];
  }

  toggle(passage) {
    if (!this.unfolded.delete(passage)) this.unfolded.add(passage);
    this.relist(passage);
  }

  relist(passage) {
    const wasAtEnd = this.position === this.last;
    this.list();
    this.go(passage ? this.rows.findIndex((row) => row.passage === passage) : wasAtEnd ? this.last : 0);
  }

  shown() {
    this.go(this.position);
  }

  press(key) {
    const here = this.position, { passage } = this.rows[here];
    const goal = {
      ArrowRight: here + 1, ArrowDown: here + 1, j: here + 1, ArrowLeft: here - 1, ArrowUp: here - 1, k: here - 1,
      PageDown: here + 20, PageUp: here - 20, Home: 0, End: this.last,
      n: this.otherLine(1), p: this.otherLine(-1),
    }[key];
    if (goal !== undefined) this.go(goal);
    if (key === "f" && passage) this.toggle(passage);
    if (key === "a") {
      this.unfolded = new Set(this.unfolded.size ? [] : this.walk.passages);
      this.relist(passage);
    }
    return goal !== undefined;
  }

  subject(at) {
    const { passage, step } = this.rows[at] ?? {};
    return step ? this.walk.slides[step - 1] : passage;
  }

  otherLine(direction) {
    const line = (at) => this.subject(at)?.marks[0]?.start[0];
    let at = this.position + direction;
    while (at > 0 && at < this.last && line(at) === line(this.position)) at += direction;
    return at;
  }

  // To the step if it is listed, or else to the phrase that holds it.
  goToStep(number) {
    const at = this.rows.findLastIndex(({ passage, step }) => (step ? step === number : passage?.start < number && number <= passage.stop));
    this.go(at < 0 ? this.last : at);
  }

  go(goal) {
    const { slides, passages, start, end } = this.walk;
    const at = (this.position = this.slider.value = Math.max(0, Math.min(this.last, goal)));
    const { step, number } = this.rows[at], subject = this.subject(at);
    this.steps.querySelector(".current")?.classList.remove("current");
    this.steps.children[at].classList.add("current");
    reveal(this.steps.parentElement, this.steps.children[at]);
    const [name, total] = step ? [`step ${step}`, slides.length] : [`phrase ${number}`, passages.length];
    this.counter.textContent = subject ? `${name} of ${total}` : at ? "end" : "start";
    this.showSource((subject ?? this.subject(at ? at - 1 : 1))?.marks ?? [], Boolean(subject));
    const explanation = step ? explained(subject) : subject ? this.recounted(subject) : [at ? this.ending() : this.beginning()];
    this.explanation.replaceChildren(...explanation);
    const axiom = this.explanation.querySelector(".axiom");
    if (axiom) reveal(axiom.closest(".body"), axiom);
    const title = subject ? `State after ${name}` : at ? "State at the end" : "State at the start";
    this.state.replaceChildren(card("state", title, stateTables(subject?.tables ?? (at ? end : start))));
  }

  recounted(passage) {
    const enter = (number) => {
      this.unfolded.add(passage);
      this.list();
      this.goToStep(number);
    };
    const steps = this.walk.slides.slice(passage.start, passage.stop).map((slide, at) => (
      html("li", { onclick: () => enter(passage.start + at + 1) }, stepRow(slide, passage.start + at, passage.actor))
    ));
    const doings = passage.doings.map((words) => html(words.startsWith("fails") ? "li.fails" : "li", words));
    return [
      card("changes", passage.actor ? `What ${passage.actor} did` : "What it did", html("ul", doings.length ? doings : html("li.quiet", "only control"))),
      card("inside", `Inside: ${counted(steps.length, "primitive step")}`, html("ol.steps", steps)),
    ];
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

function phraseRow({ actor, text, doings, fails }) {
  return [
    actor && html("span.agent", actor),
    html(fails ? "code.text.fails" : "code.text", text),
    html("code.result", doings.join("; ").replace(/^gives /, "⇒ ").replace(" gives ", " ⇒ ")),
  ];
}

function stepRow({ proof, actor, fails }, index, knownActor) {
  const { rule, action } = proof.nested.at(-1);
  return [
    html("span.number", `${index + 1}`),
    actor !== knownActor && actor && html("span.agent", actor),
    html(fails ? "span.rule.fails" : "span.rule", rule),
    html("code", action.startsWith(rule) ? action.slice(rule.length) : action),
  ];
}

function explained({ proof, changes, fails, actor }) {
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
      "derivation", actor ? `Rule, in ${actor}` : "Rule",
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

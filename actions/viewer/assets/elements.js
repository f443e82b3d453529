"use strict";
// Making elements. A string only ever becomes a text node, so a program's text cannot become markup.

function html(selector, ...children) {
  return element("http://www.w3.org/1999/xhtml", selector, children);
}

function svg(selector, ...children) {
  return element("http://www.w3.org/2000/svg", selector, children);
}

// A selector is `tag.class.class`. A plain object among the children holds attributes and handlers.
function element(namespace, selector, children) {
  const [tag, ...classes] = selector.split(".");
  const made = document.createElementNS(namespace, tag || "div");
  made.classList.add(...classes.filter(Boolean));
  for (const child of children.flat(Infinity).filter(Boolean)) {
    if (child.constructor !== Object) {
      made.append(child);
      continue;
    }
    for (const [name, value] of Object.entries(child)) {
      if (typeof value === "function") made[name] = value;
      else made.setAttribute(name, value);
    }
  }
  return made;
}

function card(kind, title, ...children) {
  return html(`section.card.${kind}`, html("h2", title), html(".body", children));
}

function badge(status) {
  return html(`span.badge.${status.replaceAll(" ", "-")}`, status);
}

function counted(number, noun) {
  return `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;
}

// Scrolls `box` just enough to keep `inner` comfortably in sight.
function reveal(box, inner) {
  const outer = box.getBoundingClientRect(), seen = inner.getClientRects()[0];
  if (!seen) return;
  if (seen.top < outer.top + 24 || seen.bottom > outer.bottom - 24) {
    box.scrollTop += seen.top - outer.top - outer.height / 2.5;
  }
}

// Each entry is a sample of a colour or a line, by its classes, and what that means.
function legend(...entries) {
  return html(".legend", entries.filter(Boolean).map(([sample, meaning]) => html("span", html(`i.sample.${sample}`), meaning)));
}

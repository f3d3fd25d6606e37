// The result, and what is said in its place when there is none.

import { goTo } from "./form.js";

export const result = document.getElementById("result");
const problems = document.getElementById("problems");
const headline = document.getElementById("headline");
const toast = document.getElementById("toast");

function element(tag, textContent, className = "") {
  return Object.assign(document.createElement(tag), { textContent, className });
}

function button(text, onclick) {
  return Object.assign(element("button", text, "link"), { type: "button", onclick });
}

function setOpen(opener, open) {
  opener.setAttribute("aria-expanded", open);
  document.getElementById(opener.getAttribute("aria-controls")).hidden = !open;
}

function showInvoice(radio) {
  radio.checked = true;
  for (const invoice of result.querySelectorAll(".invoice")) {
    invoice.hidden = invoice.id !== radio.value;
  }
  const [label, picker] = [radio.closest("label"), radio.closest(".picker")];
  const beyond = (start, size, seen, room) => (start < seen || start + size > seen + room ? start - (room - size) / 2 : seen);
  picker.scrollTop = beyond(label.offsetTop, label.offsetHeight, picker.scrollTop, picker.clientHeight);
  picker.scrollLeft = beyond(label.offsetLeft, label.offsetWidth, picker.scrollLeft, picker.clientWidth);
}

// drawResult replaces the result, and keeps the open explanations, the invoice and the focus.
export function drawResult(html) {
  const picked = result.querySelector(".picker :checked")?.id;
  const focused = result.contains(document.activeElement) ? document.activeElement.id : "";
  const open = [...result.querySelectorAll('[aria-expanded="true"]')].map((opener) => opener.id);
  result.innerHTML = html;
  for (const opener of open.map((id) => document.getElementById(id)).filter(Boolean)) {
    setOpen(opener, true);
  }
  problems.hidden = true;
  result.inert = false;
  const radio = document.getElementById(picked) ?? result.querySelector(".picker :checked");
  if (radio) {
    showInvoice(radio);
  }
  document.getElementById(focused)?.focus({ preventScroll: true });
  headline.textContent = result.querySelector("[data-headline]").dataset.headline;
}

// drawProblems lists what is wrong above the last good result, which is put out of use.
export function drawProblems(list, retry) {
  const items = list.map(({ text, place }) => {
    const item = element("li", `${text} `);
    if (place) {
      item.append(button("Go to it", () => goTo(place)));
    } else if (retry) {
      item.append(button("Try again", retry));
    }
    return item;
  });
  const title = result.childElementCount ? "The result below is out of date" : "There is no result yet";
  problems.replaceChildren(element("h2", title), element("ul", ""));
  problems.lastChild.append(...items);
  problems.hidden = false;
  result.inert = true;
  headline.textContent = list[0].text;
}

let toastTimer;

export function tell(text) {
  toast.textContent = text;
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => (toast.textContent = ""), 2000 + 80 * text.length);
}

export function save(name, blob) {
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

result.addEventListener("click", ({ target }) => {
  const opener = target.closest("tr.charge")?.querySelector(".opener");
  if (opener && (target === opener || getSelection().isCollapsed)) {
    setOpen(opener, opener.getAttribute("aria-expanded") === "false");
  } else if (target.dataset.goto) {
    goTo(document.getElementById(target.dataset.goto));
  } else if ("print" in target.dataset) {
    print();
  }
});

result.addEventListener("change", ({ target }) => target.name === "invoice" && showInvoice(target));

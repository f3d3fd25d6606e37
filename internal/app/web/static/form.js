// The form: what its controls mean, and where its errors and remarks stand.

import { within } from "./settings.js";

export const form = document.getElementById("form");

// settingsOf returns the settings that a control's value stands for.
export function settingsOf(control) {
  const several = control.selectedOptions?.[0]?.dataset.settings;
  if (several) {
    return JSON.parse(several);
  }
  if ("name" in control.dataset) {
    const name = JSON.stringify(control.value.trim());
    const followers = renames(control) ? JSON.parse(control.dataset.renaming).settings : [];
    return [`${control.name}=${control.value.trim() && name}`, ...followers.map((halves) => halves.join(name))];
  }
  return [`${control.name}=${control.type === "checkbox" ? control.checked : control.value}`];
}

// renames reports whether a control holds a name that quantities or records of usage can follow.
export function renames(control) {
  return "renaming" in control.dataset && !JSON.parse(control.dataset.renaming).taken.includes(control.value.trim());
}

// drawForm replaces the form, and keeps the open sections and the user's place.
export function drawForm(html, focusId) {
  const active = form.contains(document.activeElement) ? document.activeElement : null;
  const sections = [...form.querySelectorAll("details")].map((d) => [d.id, d.open]);
  form.innerHTML = html;
  for (const [id, open] of sections) {
    document.getElementById(id)?.toggleAttribute("open", open);
  }
  const next = document.getElementById(focusId ?? active?.id);
  if (!next) {
    return;
  }
  unfold(next);
  (next.querySelector("input, select") ?? next).focus({ preventScroll: !focusId });
  if (!focusId && next.type === "text" && active.type === "text") {
    next.value = active.value; // with any space that has just been typed
    next.setSelectionRange(active.selectionStart, active.selectionEnd);
  }
}

// A document may spell a key in any case, with or without underscores.
const plain = (path) => path.toLowerCase().replace(/[ _"]/g, "");

// placeOf returns the control or row that a path is about, if the form has one.
function placeOf(path) {
  const wanted = plain(path);
  const places = [...form.querySelectorAll("[data-path]")];
  const pathOf = (place) => plain(place.dataset.path);
  return (
    places.find((place) => pathOf(place) === wanted) ??
    places.findLast((place) => within(wanted, pathOf(place))) ??
    places.find((place) => wanted.includes(".") && within(pathOf(place), wanted))
  );
}

function unfold(place) {
  for (let fold = place.closest("details"); fold; fold = fold.parentElement.closest("details")) {
    fold.open = true;
  }
}

export function goTo(place) {
  if (!place) {
    return; // the form was drawn before the field had a control
  }
  unfold(place);
  place.focus();
  place.scrollIntoView({ block: "center" });
}

function sentence({ path, value, want }, place) {
  if (!want) {
    return value;
  }
  const own = place && !plain(path).startsWith(`${plain(place.dataset.path)}.`);
  return `${own ? place.dataset.label : path || "The document"} is ${value}; want ${want}.`;
}

// annotate puts each error and remark beside its field, and returns the errors as text and place.
export function annotate({ errors, remarks }) {
  for (const old of form.querySelectorAll(".error, .remark")) {
    old.remove();
  }
  for (const place of form.querySelectorAll("[aria-describedby]")) {
    place.removeAttribute("aria-describedby");
    place.removeAttribute("aria-invalid");
  }
  remarks.forEach(showRemark);
  return errors.map((error, i) => {
    const place = placeOf(error.path);
    const text = sentence(error, place);
    if (place) {
      attach(place, "error", i, text);
      if (!place.matches("fieldset")) {
        place.setAttribute("aria-invalid", "true");
      }
      unfold(place);
    }
    return { text, place };
  });
}

function showRemark({ path, text, clears }, i) {
  const place = placeOf(path);
  const message = place && attach(place, "remark", i, `${text} `);
  if (message && clears) {
    const button = Object.assign(document.createElement("button"), { type: "button", className: "link", textContent: "Clear that" });
    Object.assign(button.dataset, { settings: JSON.stringify([`${clears}=`]), then: place.id });
    message.append(button);
  }
}

// attach gives a remark the form's whole width, below its line of fields.
function attach(place, className, i, textContent) {
  const message = Object.assign(document.createElement("p"), { id: `${className}-${i}`, className, textContent });
  const field = place.closest(".field");
  if (field && className === "remark") {
    const below = [...field.parentElement.children].find((other) => other.offsetTop > field.offsetTop);
    below ? below.before(message) : field.parentElement.after(message);
  } else {
    (field ?? place).append(message);
  }
  place.setAttribute("aria-describedby", `${place.getAttribute("aria-describedby") ?? ""} ${message.id}`.trim());
  return message;
}

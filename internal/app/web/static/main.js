// Holds the page's state, and asks the server for a view of it after each edit.

import { annotate, drawForm, form, renames, settingsOf } from "./form.js";
import "./jump.js";
import { openLoader, setUpLoader } from "./loader.js";
import { drawProblems, drawResult, result, save, tell } from "./result.js";
import { fetchFile, fetchView } from "./server.js";
import { withoutPlan, withSetting } from "./settings.js";

const byId = (id) => document.getElementById(id);
const page = byId("page");
const typingPause = 120; // milliseconds

let state = null;
let link = "";
let valid = false;
// redraw is set while the form's controls do not match the state.
let redraw = {};
// typed is set once typing has changed what the settings in the form's buttons and options were made from.
let typed = false;
// lastEdit is for the server, which says if it changes nothing. Keystrokes in one field are one edit.
let lastEdit = null;
let typingIn = null;
// example is the ready scenario that was last opened, as it was then.
let example = {};
// latest belongs to the one request whose answer may still be shown.
let latest = new AbortController();
let timer;

function supersede() {
  clearTimeout(timer);
  latest.abort();
  latest = new AbortController();
  page.setAttribute("aria-busy", "true");
  return latest.signal;
}

// show fetches and draws a view, unless a later edit has overtaken it. An upload may get a question instead.
async function show(request) {
  const signal = supersede();
  try {
    const view = await fetchView(request, signal);
    if (view.question) {
      return view;
    }
    if (!signal.aborted) {
      draw(view, request);
    }
  } catch (error) {
    if (!signal.aborted) {
      throw error;
    }
  } finally {
    if (!signal.aborted) {
      page.setAttribute("aria-busy", "false");
    }
  }
}

function draw(view, request) {
  if (!request.state || request.upload) {
    form.replaceChildren(); // another scenario unfolds its own sections
    byId("editor").scrollTop = 0;
    lastEdit = typingIn = null;
  }
  if (request.example) {
    history.pushState(null, "", location.href); // Back returns to what the example replaces
  }
  markExample(request.example ?? (request.state || request.link ? null : "trial"), view);
  if (view.state.scenario.document !== state?.scenario.document) {
    result.replaceChildren(); // another plan's result is not even out of date
  }
  ({ state, link } = view);
  valid = view.errors.length === 0;
  if (view.form) {
    typed = false;
    drawForm(view.form, redraw?.focusId);
    redraw = null;
  }
  const problems = annotate(view);
  if (valid) {
    drawResult(view.result);
  } else {
    drawProblems(problems);
  }
  drawMode(Boolean(state.kept));
  history.replaceState(null, "", link ? `#${link}` : location.pathname);
}

// markExample marks the ready scenario that is shown, until it is edited.
function markExample(name, { state: { scenario, kept } }) {
  const shown = JSON.stringify([scenario, kept]);
  example = name ? { name, shown } : example;
  for (const button of byId("examples").querySelectorAll("button")) {
    button.setAttribute("aria-pressed", button.dataset.example === example.name && shown === example.shown);
  }
}

function drawMode(comparing) {
  byId("keep").hidden = comparing;
  byId("swap").hidden = byId("stop").hidden = !comparing;
  byId("editor-title").textContent = comparing ? "Scenario B" : "Scenario";
}

function fail(error, retry) {
  valid = false;
  drawProblems([{ text: error.message }], retry);
}

function refresh() {
  return show({ state, edit: lastEdit, form: redraw !== null }).catch((error) => fail(error, refresh));
}

function refreshWithForm(focusId) {
  redraw = { focusId };
  return refresh();
}

// settle waits for the answer to an edit that has only just been made.
async function settle() {
  if (page.getAttribute("aria-busy") === "true") {
    await refresh();
  }
}

// edit applies the settings that belong to a control or a row, and turns the quote to its event.
function edit(path, settings) {
  if (path !== typingIn) {
    [lastEdit, typingIn] = [path ? { path, before: state.scenario.set } : null, null];
  }
  const [, index] = /^events\[(\d+)\]/.exec(path) ?? [];
  if (index) {
    state.event = Number(index) + 1;
  }
  state.scenario.set = settings.reduce(withSetting, state.scenario.set);
}

async function openAddress() {
  const wanted = location.hash.slice(1);
  try {
    await show({ link: wanted, form: true });
  } catch (error) {
    if (!wanted) {
      return fail(error, openAddress);
    }
    await show({ form: true }).then(
      () => byId("answer").prepend(notice(`This is the example, as the link could not be opened: ${error.message}.`)),
      () => fail(error, openAddress),
    );
  }
}

function notice(textContent) {
  const banner = Object.assign(document.createElement("p"), { className: "banner", role: "alert", textContent });
  const remove = () => banner.remove();
  addEventListener("input", remove, { once: true });
  addEventListener("hashchange", remove, { once: true });
  return banner;
}

// upToDate returns a button or a select as it is once the form has caught up with what was typed.
async function upToDate(control) {
  const { id, value } = control;
  if (!typed || !id) {
    return control;
  }
  await refreshWithForm();
  const fresh = byId(id) ?? control;
  if (fresh.options) {
    fresh.value = value;
  }
  return fresh;
}

async function onInput({ target, isComposing }) {
  if (target.name === "pick") {
    Object.assign(state.scenario, { plan: target.value, set: withoutPlan(state.scenario.set) });
    lastEdit = null;
    return refreshWithForm();
  }
  if (target.options && "redraw" in target.dataset) {
    target = await upToDate(target);
  }
  if (target.name === "from" || target.name === "until") {
    state[target.name] = target.value;
  } else {
    edit(target.name, settingsOf(target));
    [typed, typingIn] = [true, target.type === "text" ? target.name : null];
  }
  if ("redraw" in target.dataset) {
    return refreshWithForm();
  }
  if ("renaming" in target.dataset) {
    // Other controls hold the name. But until it can be followed, this one must remember the old.
    redraw = renames(target) && !isComposing ? {} : null;
  }
  supersede();
  timer = setTimeout(refresh, typingPause);
}

form.addEventListener("input", onInput);
form.addEventListener("compositionend", onInput);
form.addEventListener("change", () => (typingIn = null));

// Renaming sets the quantities anew, and must not bring back those from before they were typed.
form.addEventListener("focusin", ({ target }) => {
  if (typed && "renaming" in target.dataset && lastEdit?.path !== target.name) {
    refreshWithForm();
  }
});

form.addEventListener("click", async ({ target }) => {
  if (!target.matches("button[data-settings]")) {
    return;
  }
  // The rows' indexes are wrong until the form is drawn again.
  const block = (button) => button.closest(".list")?.toggleAttribute("inert", true);
  block(target);
  const button = await upToDate(target);
  const { settings, then } = button.dataset;
  block(button);
  if (then === "add-events") {
    delete state.event; // one was removed
  }
  edit(button.matches(".add") ? then : "", JSON.parse(settings));
  refreshWithForm(then);
});

form.addEventListener("submit", (event) => event.preventDefault());

result.addEventListener("click", ({ target }) => {
  const name = target.dataset.download;
  if (name) {
    fetchFile(name, state).then((blob) => save(name, blob), (error) => tell(error.message));
  } else if (target.dataset.show) {
    state.invoices = target.dataset.show === "invoices";
    refresh();
  } else if ("reload" in target.dataset) {
    openLoader(true);
  }
});

result.addEventListener("change", ({ target }) => {
  if (target.id === "quoted") {
    state.event = Number(target.value);
    refresh();
  }
});

byId("examples").onclick = ({ target }) => {
  if (target.dataset.example) {
    show({ example: target.dataset.example, form: true }).catch((error) => fail(error, refresh));
  }
};

// ifValid guards an action that makes the scenario A, which has no form to put it right in.
const ifValid = (action) => () => settle().then(() => (valid ? action() : tell("Put the scenario’s errors right first.")));

byId("keep").onclick = ifValid(async () => {
  state.kept = structuredClone(state.scenario);
  await refresh();
  byId("swap").focus();
});

byId("swap").onclick = ifValid(() => {
  [state.kept, state.scenario] = [state.scenario, state.kept];
  form.replaceChildren();
  lastEdit = typingIn = null;
  refreshWithForm();
});

byId("stop").onclick = async () => {
  delete state.kept;
  await refresh();
  byId("keep").focus();
};

byId("copy").onclick = async () => {
  await settle();
  if (!link) {
    return tell("This scenario is too large for a link. Download the subscription instead.");
  }
  try {
    await navigator.clipboard.writeText(location.href);
    tell("Link copied");
  } catch {
    tell("Copy the link from the address bar: it holds the whole scenario.");
  }
};

setUpLoader({
  async use(upload) {
    await settle(); // or the attempt would overtake an edit
    return show({ state: state ?? {}, upload, form: true, start: form.elements.start?.value });
  },
  current: async () => (valid ? (await fetchFile("subscription.json", state)).text() : state.scenario.document),
});

addEventListener("hashchange", openAddress);
openAddress();

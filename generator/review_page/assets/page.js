// Filters the findings, and loads the page again after a build. The page can be read without any of this.
"use strict";

const POLL_MILLISECONDS = 1500;
const PLACES_KEPT = 15;

const byId = (id) => document.getElementById(id);
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const isShown = (element) => Boolean(element?.getClientRects().length) && !element.closest("details:not([open]) li");

// The filter is kept in the address, so that a bookmark has it. Storage is not dependable on file://.
const address = new URLSearchParams(location.search);
const carried = takeCarried();

function takeCarried() {
  const text = address.get("carried");
  address.delete("carried");
  try {
    return JSON.parse(text);
  } catch {
    return null;
  }
}

function keepAddress() {
  const query = String(address);
  history.replaceState(null, "", location.href.split(/[?#]/)[0] + (query && `?${query}`));
}

function announce(text) {
  byId("announcement").textContent = text;
}

// The filter

function applyFilter() {
  const who = byId("who").value;
  const errorsOnly = byId("errors-only").checked;
  let shown = 0;
  for (const owner of all(".owner")) {
    const entries = all(".entry", owner);
    for (const entry of entries) entry.hidden = errorsOnly && !entry.classList.contains("error");
    const count = entries.filter((entry) => !entry.hidden).length;
    owner.hidden = !count || (who !== "" && who !== owner.dataset.owner);
    if (!owner.hidden) shown += count;
  }
  const nothing = `${errorsOnly ? "No errors" : "Nothing to fix"}${who && ` for the ${who}`}.`;
  byId("none-shown").textContent = nothing;
  byId("none-shown").hidden = shown > 0 || !(who || errorsOnly);
  return shown ? `${shown} shown.` : nothing;
}

function startFilter() {
  const select = byId("who");
  const box = byId("errors-only");
  const who = address.get("who") ?? "";
  if (![...select.options].some((option) => option.value === who)) {
    select.add(new Option(`${who} (nothing to fix)`, who));
  }
  select.value = who;
  box.checked = address.has("errors");
  byId("filter").hidden = !(all(".entry").length || who || box.checked);
  applyFilter();
  byId("filter").addEventListener("change", () => {
    address.delete("who");
    address.delete("errors");
    if (select.value) address.set("who", select.value);
    if (box.checked) address.set("errors", "only");
    keepAddress();
    announce(applyFilter());
  });
}

// The reader's place. It is kept by what is in view, since findings above it come and go.

function takePlace() {
  const places = all("[data-place]").filter(isShown);
  const top = (element) => Math.round(element.getBoundingClientRect().top);
  const covered = byId("top").getBoundingClientRect().bottom;
  const inView = places.filter((element) => element.getBoundingClientRect().bottom > covered);
  const focused = document.activeElement;
  const afterFocus = places.filter(
    (element) => focused.compareDocumentPosition(element) & Node.DOCUMENT_POSITION_FOLLOWING,
  );
  const focus = focused.id ? [focused, focused.closest("[data-place]"), ...afterFocus] : [];
  return {
    scrolled: scrollY,
    places: inView.slice(0, PLACES_KEPT).map((element) => [element.id, top(element)]),
    focus: focus.filter(Boolean).slice(0, PLACES_KEPT).map((element) => element.id),
    toggled: Object.fromEntries(
      all("details").filter((one) => one.open || one.matches(".topic")).map((one) => [one.id, one.open]),
    ),
  };
}

function restorePlace({ scrolled = 0, places = [], focus = [], toggled = {} }) {
  for (const details of all("details")) details.open = toggled[details.id] ?? details.open;
  const focused = focus.map(byId).find(isShown);
  if (focused) {
    if (focused.tabIndex < 0) focused.tabIndex = -1;
    focused.focus({ preventScroll: true });
  }
  const [id, top] = places.find(([id]) => isShown(byId(id))) ?? [];
  scrollTo(0, id && scrolled ? scrollY + byId(id).getBoundingClientRect().top - top : scrolled);
}

// Refreshing. Each build leaves a one-line script that gives the stamp of the page that is now on disk.

let isLeaving = false;

function go(page, stamp, place = takePlace()) {
  isLeaving = true;
  const query = new URLSearchParams(address);
  query.set("carried", JSON.stringify({ place, stamp, at: Date.now() }));
  location.replace(`${page}?${query}`);
}

const verdict = byId("verdict");
const asWritten = [verdict.className, byId("headline").textContent, byId("detail").textContent];
const outOfDate = [
  "verdict bad",
  "Out of date",
  "There is a newer build, but this page could not be replaced. Reload it, or close it and build again.",
];

function showVerdict([className, headline, detail]) {
  if (byId("detail").textContent === detail) return;
  verdict.className = className;
  byId("headline").textContent = headline;
  byId("detail").textContent = detail;
  document.title = document.title.replace(/^[^:]*/, headline);
  announce(`${headline}. ${detail}`);
}

window.iapReviewIs = (stamp) => {
  if (byId("refreshes")) byId("refreshes").hidden = false;
  if (stamp === verdict.dataset.stamp) {
    showVerdict(asWritten);
    if (carried) carried.stamp = "";
  } else if (stamp === carried?.stamp) {
    showVerdict(outOfDate); // loading it again did not help
  } else if (!isLeaving) {
    go("", stamp, byId("findings") ? takePlace() : carried?.place);
  }
};

function showAge() {
  const minutes = Math.floor((Date.now() - Date.parse(byId("built").dateTime)) / 60000);
  const [count, unit] =
    minutes < 120 ? [minutes, "minute"] : minutes < 2880 ? [minutes / 60, "hour"] : [minutes / 1440, "day"];
  const age = count >= 1 ? ` (${new Intl.RelativeTimeFormat("en").format(-Math.floor(count), unit)})` : "";
  if (byId("age").textContent !== age) byId("age").textContent = age;
}

function poll() {
  if (byId("built")) showAge();
  const signal = document.createElement("script");
  signal.src = `.iap/review.js?${Date.now()}`;
  signal.onload = signal.onerror = () => {
    signal.remove();
    setTimeout(poll, POLL_MILLISECONDS);
  };
  document.head.append(signal);
}

if (carried?.stamp && byId("latest")) {
  // The plan moved while this page was open. Someone who opens it later is given the link instead.
  go(byId("latest").getAttribute("href"), "", carried.place);
} else {
  if (byId("filter")) startFilter();
  if (carried) {
    keepAddress();
    restorePlace(carried.place ?? {});
    // A screen reader says nothing of what a live region held when the page loaded.
    setTimeout(() => announce(`Updated. ${byId("headline").textContent}. ${byId("detail").textContent}`), 500);
  }
  poll();
}

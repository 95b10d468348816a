// Helpers for all pages. Text reaches the page only as text nodes, so it can never become markup.

const ZONE = "Europe/Berlin";
const timeFormat = new Intl.DateTimeFormat("en-GB", { timeZone: ZONE, timeStyle: "medium" });
const dayFormat = new Intl.DateTimeFormat("sv-SE", { timeZone: ZONE, dateStyle: "short" });

export const $ = (selector, root = document) => root.querySelector(selector);
export const $$ = (selector, root = document) => [...root.querySelectorAll(selector)];

function build(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes ?? {})) {
    if (typeof value === "function") element.addEventListener(name.replace(/^on/, ""), value);
    else if (value != null && value !== false) element.setAttribute(name, value === true ? "" : value);
  }
  element.append(...children.flat().filter((child) => child != null && child !== false));
  return element;
}

/** el("td", {class: "num", onclick: handler}, "text", child) */
export const el = (tag, attributes, ...children) => build(document.createElement(tag), attributes, children);
export const svg = (tag, attributes, ...children) =>
  build(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

/** From the venue's microseconds. */
export const time = (micros) => timeFormat.format(micros / 1000);
export const day = (micros) => dayFormat.format(micros / 1000);

/** Groups the digits of a decimal in a string, and pads it to `places`. It never passes through a float. */
export function number(value, places = 0) {
  if (value == null) return "–";
  const [whole, fraction = ""] = String(value).split(".");
  const digits = fraction.replace(/0+$/, "").padEnd(places, "0");
  return whole.replace(/\B(?=(\d{3})+$)/g, ",") + (digits && `.${digits}`);
}

/** The JSON of an answer. Throws an Error with the venue's own words, and its `status`. */
export async function request(url, { body, headers, ...options } = {}) {
  if (body instanceof Blob) {
    options = { method: "POST", ...options, body };
  } else if (body !== undefined) {
    options = { method: "POST", ...options, body: JSON.stringify(body) };
    headers = { "Content-Type": "application/json", ...headers };
  }
  const response = await fetch(url, { ...options, headers }).catch(() => {
    throw new Error("The venue does not answer.");
  });
  const answer = await response.json().catch(() => ({}));
  if (response.ok) return answer;
  const text = [answer.detail, answer.text].find((part) => part && typeof part === "string");
  throw Object.assign(new Error(text ?? `The venue answered with status ${response.status}.`), { status: response.status });
}

/** Runs `work` now and then again and again, never twice at once, and not while the tab is hidden. */
export function every(milliseconds, work) {
  let timer;
  let stopped = false;
  const turn = async () => {
    try {
      if (!document.hidden) await work();
    } finally {
      if (!stopped) timer = setTimeout(turn, milliseconds);
    }
  };
  turn();
  return () => {
    stopped = true;
    clearTimeout(timer);
  };
}

/** `tone` is "good", "warn" or "bad". */
export function toast(text, tone = "good") {
  const note = el("div", { class: `toast ${tone}` }, text);
  $("#toasts").append(note);
  setTimeout(() => note.remove(), tone === "good" ? 5000 : 10000);
}

/** Lights an element up for a moment: "up" or "down". */
export function flash(element, direction) {
  const colour = getComputedStyle(element).getPropertyValue(`--${direction}-soft`);
  if (!matchMedia("(prefers-reduced-motion)").matches) element.animate([{ background: colour }, {}], 700);
}

const clock = $("[data-clock]");
if (clock) every(500, () => (clock.textContent = time(Date.now() * 1000)));

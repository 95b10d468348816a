// The participant's ticket: logging on, messages and settlement files.
import { $, $$, el, number, request, time, toast } from "/static/skontro.js";
import { cell, connection, nameOf, price, show } from "./common.js";
import { fillTable } from "./fills.js";
import { Link } from "./link.js";
import { orderEntry, orderTable } from "./orders.js";
import { quoting } from "./quote.js";
import { watch } from "./watch.js";

const KEPT_LINES = 200;

const form = $("#log-on");
const link = new Link(form.dataset.gateway);
const names = new Map();
const tiers = { participant: 0, venue: 0 };

const chosen = watch(link, () => dropQuote());
const dropQuote = quoting(link, () => chosen.isin);
orderEntry(link, () => chosen.isin);
orderTable(link, nameCell);
fillTable(link, nameCell);

function nameCell(isin) {
  const name = el("a", { href: `#${isin}` }, isin);
  if (!names.has(isin)) names.set(isin, request(`/public/instruments?q=${isin}`).then((it) => nameOf(it.rows[0].instrument)).catch(() => isin));
  names.get(isin).then((text) => show(name, text));
  return cell(name);
}

function prepend(list, line) {
  list.prepend(line);
  list.children[KEPT_LINES]?.remove();
}

function say(text, tone = "") {
  prepend($("#messages"), el("li", { class: tone }, el("time", {}, time(Date.now() * 1000)), text));
  if (tone && $("#toasts").children.length < 4) toast(text, tone);
}

function showTier() {
  const tier = Math.max(tiers.participant, tiers.venue);
  $("#throttle").hidden = !tier;
  show($("#throttle"), `The throttle is at tier ${tier}, so some requests are refused.`);
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  $("button", form).disabled = true;
  link.logOn(form.login.value.trim(), form.password.value);
});

link.on("logged_on", (answer) => {
  const fresh = $("#ticket").hidden;
  [form.hidden, form.password.value, $("#ticket").hidden, $("#outage").hidden] = [true, "", false, answer.available];
  $$(".desk fieldset").forEach((fields) => (fields.disabled = !link.mayTrade));
  show($("#who"), `Participant ${answer.participant}, login ${answer.login}${link.mayTrade ? "" : ", which can only watch"}`);
  Object.assign(tiers, { participant: answer.tier, venue: answer.tier });
  showTier();
  connection("Live", "good");
  say(`Logged on as ${answer.login}.`);
  if (fresh) $("#find").focus();
});
link.on("lost", () => {
  connection("Reconnecting", "bad");
  say("The connection was lost. Reports that you miss will follow once it is back.", "warn");
});
link.on("ended", (text) => {
  [form.hidden, $("#ticket").hidden, $("#refusal").hidden, $("button", form).disabled] = [false, true, false, false];
  $$("dialog").forEach((dialog) => dialog.close());
  $("#messages").replaceChildren();
  show($("#refusal"), text);
  connection("Not logged on", "");
});
link.on("unsent", (message) => message.request_id && say("Nothing was sent, as there is no connection.", "bad"));

link.on("trade", (trade) => {
  const [done, amount] = [trade.status === "done", `${number(trade.qty)} at ${price(trade.price)}`];
  if (done) say(`${trade.side === "buy" ? "Bought" : "Sold"} ${amount}.`, "good");
  else say(`The trade of ${amount} was ${trade.status}${trade.ground ? ` (${trade.ground.replaceAll("_", " ")})` : ""}.`, "warn");
});
link.on("order", ({ event, order, cause, cancel_id }) => {
  if (cause === "management") cause = cancel_id ?? cause;
  const why = cause && cause !== "requested" ? ` (${cause.replaceAll("_", " ")})` : "";
  if (event !== "status") say(`The order to ${order.side} ${number(order.qty)} was ${event}${why}.`.replace("was expired", "has expired"));
});
link.on("rejected", ({ reason, text }) => say(`Refused (${reason}): ${text}`, "bad"));
link.on("subscription_refused", ({ text }) => say(`No live prices: ${text}`, "warn"));
link.on("request_taken", ({ what }) => what === "announce_cross" && say("The cross was announced.", "good"));
link.on("mistrade", (report) => say(`The mistrade request for ${report.case.trade_code} was ${report.case.result}.`, "warn"));
link.on("throttle", ({ scope, tier }) => ((tiers[scope] = tier), showTier()));
link.on("outage", ({ over }) => ($("#outage").hidden = over));

const asMember = () => ({ headers: { Authorization: link.authorization }, credentials: "omit" });

async function save(file) {
  const response = await fetch(file.url, asMember()).catch(() => null);
  if (!response?.ok) return say("The settlement file could not be fetched.", "bad");
  const href = URL.createObjectURL(await response.blob());
  el("a", { href, download: `settlement-${link.member.participant}-${file.day}.csv` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

$("#settlement").addEventListener("click", async () => {
  const files = await request(`/settlement/${link.member.participant}`, asMember()).catch((error) => say(error.message, "bad"));
  if (!files) return;
  show($("#file-list"), files.length ? files.map((file) => el("button", { onclick: () => save(file) }, file.day)) : "You have no file yet.");
  $("#files").showModal();
});
$("#log-off").addEventListener("click", () => location.reload());
$$("[data-close]").forEach((button) => button.addEventListener("click", () => button.closest("dialog").close()));
connection("Not logged on", "");

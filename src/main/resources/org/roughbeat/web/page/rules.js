// The draft's rules: the list on the left, and the chosen one on the right.
import { follow, get, may, post, vocabulary } from "./api.js";
import { lines } from "./changes.js";
import { button, capital, counted, h, input, moment, select, show, table, tag } from "./dom.js";
import { ruleEditor } from "./editor.js";
import { performance } from "./impact.js";

const NEW_RULE = 'rule "Its name"\n    @source("")\nwhen\n    \nthen\n    \nend';
const ORIGINS = ["expert", "finding", "learned", "policy"];

/** The filters and figures stay while one goes from rule to rule. */
const kept = { text: "", code: "", origin: "", uses: null, usesOn: "", feedback: new Map(), overturnedFirst: false };

function historyOf(id) {
  const place = h("div");
  const step = (each) => [
    h("p", h("a", { href: `#/entry/${each.entry}` }, moment(each.at)), " ", h("strong", each.author), `: ${each.what}`, each.reason && h("span.soft", `. ${each.reason}`)),
    lines(each.lines)];
  const load = async () => place.hasChildNodes() || show(place, (await get("/api/rules/history", { rule: id })).steps.toReversed().map(step));
  return h("details.spaced.history", { ontoggle: load }, h("summary", "History"), place);
}

/** The list can arrive after the user has asked for another page, and must not call them back. */
function showInAddress(id) {
  const wanted = id ? `#/rules/${encodeURIComponent(id)}` : "#/rules";
  if (location.hash.startsWith("#/rules") && location.hash !== wanted) history.replaceState(null, "", wanted);
}

function feedbackOn(id) {
  const found = kept.feedback.get(id);
  return found && h(found.overturned ? "p.caution.small" : "p.fine.small", `Clinicians kept what it concluded ${counted(found.kept, "time")}, and overturned it ${counted(found.overturned, "time")}.`,
    found.overturnedIn.slice(-20).map((entry) => [" ", h("a", { href: `#/ecgs/${entry}` }, `ECG ${entry}`)]));
}

function describe(rule, words, choose) {
  if (!rule) return h("p.soft", "Choose a rule to read it, try it or change it.");
  const editable = rule.editable && may("clinician", "engineer");
  const use = kept.uses?.get(rule.id);
  const facts = [...Object.entries(rule.metadata ?? {}), ...(rule.file ? [["file", rule.file]] : []), ...(use ? [[`on ${kept.usesOn}`, performance(use)]] : [])];
  return [
    h("div.row", h("h1", rule.name), rule.origin && tag(rule.origin), rule.released === false && tag("not released", "warn")),
    h("div.spaced", facts.map(([name, value]) => h("p.small", h("span.soft", `${capital(name.replace(/[A-Z]/g, (c) => ` ${c.toLowerCase()}`))}: `), value))),
    feedbackOn(rule.id),
    rule.warnings?.map((warning) => h("p.caution", { role: "alert" }, warning)),
    h("div.spaced", editable ? ruleEditor(rule, words, (saved) => choose(saved.id, true, saved.warnings))
      : [rule.origin === "learned" && h("p", capital(rule.text), "."), h("pre", rule.source)]),
    rule.id && historyOf(rule.id),
  ];
}

function figuresControl(datasets, redraw) {
  const place = h("div");
  const source = select({ "aria-label": "Measure the rules on" }, [["", "the stored ECGs"], ...datasets]);
  const measure = async () => {
    const impact = await follow((await post("/api/rules/impact", { dataset: source.value })).job, place);
    if (impact) {
      Object.assign(kept, { uses: new Map(impact.rules.map((use) => [use.rule, use])), usesOn: source.selectedOptions[0].text });
      show(place, impact.warnings?.map((warning) => h("p.caution.small", warning)));
      redraw();
    }
  };
  return [h("div.row", button("Measure each rule", measure), "on", source), place];
}

export async function rulesPage(firstId) {
  const [words, { datasets }, feedback] = await Promise.all([vocabulary("draft"), get("/api/datasets"), get("/api/rules/feedback")]);
  kept.feedback = new Map(feedback.rules.map((each) => [each.rule, each]));
  const [list, detail, count] = [h("div.scroll"), h("section.card"), h("h2.grow")];
  let rules;
  let chosen;

  function drawList() {
    const wanted = kept.text.toLowerCase();
    const shown = rules.filter((rule) => (!kept.code || rule.on.includes(kept.code)) && (!kept.origin || rule.origin === kept.origin)
      && [rule.id, rule.name, rule.text, ...Object.values(rule.metadata)].join(" ").toLowerCase().includes(wanted));
    const overturned = (rule) => kept.feedback.get(rule.id)?.overturned ?? 0;
    if (kept.overturnedFirst) shown.sort((a, b) => overturned(b) - overturned(a));
    const open = (rule) => (event) => {
      event.preventDefault();
      choose(rule.id);
      list.querySelector(".chosen a")?.focus();
    };
    count.textContent = `${counted(shown.length, "rule")} of the draft`;
    show(list, table(["Rule", "Origin", ...(kept.uses ? [`#On ${kept.usesOn}`] : [])], shown.map((rule) => Object.assign([
      [h("a", { href: `#/rules/${encodeURIComponent(rule.id)}`, onclick: open(rule) }, rule.origin === "learned" ? capital(rule.text) : rule.name),
        !rule.released && [" ", tag("not released", "warn")],
        overturned(rule) > 0 && [" ", tag(`overturned ${overturned(rule)} of ${overturned(rule) + kept.feedback.get(rule.id).kept}`, "warn")],
        rule.metadata.source && h("div.small.soft", rule.metadata.source)],
      tag(rule.origin),
      ...(kept.uses ? [h("span.small", kept.uses.has(rule.id) ? performance(kept.uses.get(rule.id)) : "–")] : []),
    ], { kind: rule.id === chosen && "chosen" })), "No rule matches."));
  }

  async function choose(id, reload = false, warnings = undefined) {
    if (reload) {
      rules = (await get("/api/rules", { release: "draft" })).rules.sort((a, b) => ORIGINS.indexOf(a.origin) - ORIGINS.indexOf(b.origin));
    }
    chosen = id;
    if (list.isConnected) showInAddress(id);
    drawList();
    const found = rules.find((rule) => rule.id === id);
    present(found && { ...found, warnings });
  }

  function present(rule) {
    show(detail, describe(rule, words, choose)).querySelector("[data-mount]")?.dispatchEvent(new Event("mount"));
  }

  const filter = (name) => ({ target }) => {
    kept[name] = target.value;
    drawList();
  };
  const sortByFeedback = ({ target }) => {
    kept.overturnedFirst = target.checked;
    drawList();
  };
  const terms = words.terms.toSorted((a, b) => a.words.localeCompare(b.words)).map((each) => [each.code, each.words]);
  const editor = may("clinician", "engineer");
  list.dataset.mount = "";
  list.addEventListener("mount", () => list.querySelector(".chosen")?.scrollIntoView({ block: "nearest" }));
  await choose(firstId, true);
  return h("div.split",
    h("section.card",
      h("div.row", count, editor && button("New rule", () => present({ name: "New rule", source: NEW_RULE, editable: true }))),
      h("div.row.filters",
        input("search", { type: "search", class: "grow", placeholder: "Search", "aria-label": "Search", value: kept.text, oninput: filter("text") }),
        select({ class: "grow", "aria-label": "Diagnosis", onchange: filter("code") }, [["", "Every diagnosis"], ...terms], kept.code),
        select({ "aria-label": "Origin", onchange: filter("origin") }, [["", "Every origin"], ...ORIGINS], kept.origin)),
      feedback.reviewed > 0 && h("div.row", h("label", h("input", { type: "checkbox", name: "overturned", checked: kept.overturnedFirst, onchange: sortByFeedback }),
        `Most often overturned first, in ${counted(feedback.reviewed, "signed reading")}`)),
      editor && figuresControl(datasets, drawList), list),
    detail);
}

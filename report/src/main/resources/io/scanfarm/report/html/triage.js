// Only on a farm: marking findings, their history and their authors. Paths count from the page, .../scans/ID/report.

const STATUSES = { false_positive: "False positive", intentional: "Intentional", confirmed: "Confirmed", unreviewed: "Unreviewed" };
const MARKS_A_REQUEST = 5000;

const triage = { state: null, picked: new Set() };
const keyOf = (...parts) => parts.join("\0");
const day = (at) => new Date(at).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" });
const ofProject = () => new URLSearchParams({ project: triage.state.project });

async function ask(path, body) {
  const answer = await fetch(path, { method: body ? "POST" : "GET", headers: { "Scanfarm-Protocol": "1" }, body: body && JSON.stringify(body) });
  if (!answer.ok) throw new Error((await answer.json().catch(() => ({}))).error ?? `HTTP status ${answer.status}`);
  return answer.json();
}

/** What a comment or the review file says wins over a mark. */
function takeMarks(state) {
  triage.state = state;
  const marks = new Map(state.marks.map((mark) => [keyOf(mark.file, mark.checker, mark.hash), mark]));
  const marked = new Set(state.marks.map((mark) => mark.hash));
  for (const finding of findings) {
    finding.inGit ??= finding.status;
    finding.mark = marked.has(finding.hash) ? marks.get(keyOf(finding.path, finding.checker, finding.hash)) : undefined;
    finding.status = finding.inGit === "unreviewed" ? (finding.mark?.status ?? "unreviewed") : finding.inGit;
  }
  fill(byId("total"), number(countedFindings().length));
  fill(byId("overview"));
}

async function takeAuthors() {
  const { authors, repository } = await ask(`../../authors?${ofProject()}`);
  const byPlace = new Map(authors.map((each) => [keyOf(each.place.file, each.place.hash, each.place.line), each]));
  triage.repository = repository;
  if (authors.length === 0) return;
  for (const finding of findings) {
    const { author, commit } = byPlace.get(keyOf(finding.path, finding.hash, finding.line)) ?? {};
    Object.assign(finding, { author, commit });
  }
}

/** Shows everything anew, and stays at the same place in the list. */
function redraw() {
  const { scrollTop } = byId("scroller");
  list.key = list.choices = detail = null;
  show();
  byId("scroller").scrollTop = scrollTop;
}

function pickBox(finding) {
  const onclick = (event) => {
    event.stopPropagation();
    togglePick(finding);
  };
  return element("input.pick", { type: "checkbox", tabIndex: -1, ariaLabel: "Pick for marking", checked: triage.picked.has(finding), onclick });
}

function togglePick(finding) {
  if (finding && !triage.picked.delete(finding)) triage.picked.add(finding);
  showPicks();
}

function pickAll() {
  triage.picked = new Set(triage.picked.size > 0 ? [] : list.shown);
  showPicks();
}

function showPicks() {
  drawRows();
  const { size } = triage.picked;
  const action = (text, key, onclick) => element("button.chip", { onclick }, text, " ", element("kbd", {}, key));
  fill(
    byId("actions"),
    triage.state.can_mark
      ? [action(size ? "Pick none" : "Pick all", "a", pickAll), (size > 0 || list.selected) && action(size ? `Mark ${number(size)}` : "Mark", "m", askForMark)]
      : element("span.muted", {}, triage.state.project ? "Marking needs the review role." : "Marking needs a scan with a project."),
  );
}

function askForMark() {
  const rows = triage.picked.size > 0 ? [...triage.picked] : [list.selected].filter(Boolean);
  if (rows.length === 0 || !triage.state.can_mark) return;
  const status = element("select", { name: "status" }, Object.entries(STATUSES).map(([value, text]) => element("option", { value }, text)));
  const reason = element("input", { name: "reason", maxLength: 2000, required: true, autofocus: true, autocomplete: "off" });
  const problem = element("p.alarm-text", { role: "alert" });
  const dialog = element("dialog", { onclose: () => dialog.remove() });
  const members = rows.flatMap(membersOf);
  const decided = members.filter((member) => member.inGit !== "unreviewed").length;
  status.onchange = () => (reason.required = status.value !== "unreviewed");
  const onsubmit = async (event) => {
    event.preventDefault();
    try {
      await sendMarks(members, status.value, reason.value);
      dialog.close();
      moveOn();
    } catch (error) {
      fill(problem, `Not saved: ${error.message}`);
    }
  };
  const form = element(
    "form",
    { onsubmit },
    element("h2", {}, `Mark ${count(rows.length, list.merged ? "item" : "finding")}`),
    decided > 0 && element("p.muted", {}, `A comment or the review file decides ${count(decided, "finding")} here, and wins over a mark.`),
    element("label", {}, "Status", status),
    element("label", {}, "Reason", reason),
    problem,
    element("div", {}, element("button.chip", { type: "submit" }, "Save"), element("button.chip", { type: "button", onclick: () => dialog.close() }, "Cancel")),
  );
  document.body.append(fill(dialog, form));
  dialog.showModal();
}

async function sendMarks(members, status, reason) {
  for (let from = 0; from < members.length; from += MARKS_A_REQUEST) {
    const some = members.slice(from, from + MARKS_A_REQUEST).map(({ path, checker, hash }) => ({ file: path, checker, hash }));
    takeMarks(await ask("marks", { status, reason, findings: some }));
  }
}

/** If the marked row has left the list, the next one takes its place. */
function moveOn() {
  const place = list.shown.indexOf(rowOf(list.selected));
  triage.picked.clear();
  redraw();
  if (place >= 0 && !list.shown.includes(rowOf(list.selected))) adjust({ id: (list.shown[place] ?? list.shown.at(-1))?.id ?? "" });
}

function historyOf(finding) {
  const { project, commit } = triage.state;
  const outside = (text, href) => element("a", { href, target: "_blank", rel: "noreferrer" }, text, " ↗");
  const path = finding.path.split("/").map(encodeURIComponent).join("/");
  const seen = element("span.seen", {});
  const named = new URLSearchParams({ project, id: finding.id });
  if (project && triage.state.finished) {
    ask(`../../findings?${named}`).then(
      ({ first_seen, last_seen }) => fill(seen, `First seen ${day(first_seen)}, last ${day(last_seen)}`),
      () => seen.remove(),
    );
  }
  return [
    element(
      "div.facts.history",
      {},
      seen,
      finding.author && element("span.author", {}, `Line by ${finding.author} in `, triage.repository ? outside(finding.commit.slice(0, 8), `${triage.repository}/commit/${finding.commit}`) : finding.commit.slice(0, 8)),
      triage.repository && commit && !finding.path.startsWith("/") && outside("Repository", `${triage.repository}/blob/${encodeURIComponent(commit)}/${path}#L${finding.line}`),
      project && element("a.stable", { href: `../../../../#finding?${named}`, target: "_top", title: "It leads to the last scan that has this finding" }, "Stable link"),
    ),
    finding.mark &&
      element(
        "p.reason.mark",
        {},
        `${STATUSES[finding.mark.status]}, by ${finding.mark.reviewer} on ${day(finding.mark.at)}: ${finding.mark.reason}`,
        finding.inGit !== "unreviewed" && " (the repository's own review wins)",
      ),
  ];
}

async function startTriage() {
  takeMarks(await ask("marks"));
  Object.assign(KEYS_IN_LIST, { x: () => togglePick(rowOf(list.selected)), a: pickAll, m: askForMark });
  Object.assign(extras, { row: triage.state.can_mark ? pickBox : () => null, detail: historyOf, list: showPicks, filtered: () => triage.picked.clear() });
  addEventListener("hashchange", () => parent.postMessage(route(), location.origin));
  const authors = takeAuthors();
  if (route().settings.author) await authors;
  show();
  await authors;
  if (triage.repository || findings.some((finding) => finding.author)) redraw();
}

startTriage().catch((error) => {
  byId("banners").append(element("p.banner.alarm", {}, `The marks cannot be loaded: ${error.message}`));
  show();
});

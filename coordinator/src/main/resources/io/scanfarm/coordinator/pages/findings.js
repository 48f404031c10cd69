// A scan's findings. The report's viewer shows them in a frame, and its filters are part of this page's address.

/** The frame is loaded again only on request, so that nobody loses their place. */
let framed = {};
let frames = 0;

async function findingsPage({ id = "", show = "all", finding, view = "findings", ...filters }) {
  const scan = await call(scanPath(id, "/summary"));
  const { status, summary } = scan;
  if (!scan.has_report) throw new Refusal("This scan probed, configured or tested a project, and has no findings");
  if (summary?.error) throw new Refusal(summary.error);
  if (!framed.key) {
    const page = address(scanPath(id, "/report"), { format: "html", show, triage: true });
    framed = { key: ++frames, id, show, finished: status.finished, src: page + link(view, { ...filters, id: finding }) };
  }
  const readAgain = () => {
    framed = {};
    update();
  };
  const part = (text, name) => [text, link("findings", { id, show: name, ...filters }), show === name];
  return element(
    "div.framed",
    {},
    element(
      "div.frame-bar",
      {},
      element("a", { href: link("scan", { id }) }, `← ${scanTitle(status)}`),
      stateOf(scan),
      framed.finished < status.jobs && element("span.muted", {}, `These are the findings of ${number(framed.finished)} of ${count(status.jobs, "job")}.`),
      framed.finished < status.finished && element("button.action", { id: "read-again", onclick: readAgain }, `Add those of ${count(status.finished - framed.finished, "more job")}`),
      summary?.changes && choices([part("All", "all"), part(`${number(summary.changes.added)} new`, "new"), part(`${number(summary.changes.resolved)} resolved`, "resolved")]),
    ),
    keyed(framed.key, element("iframe", { title: "Findings", onload: (event) => event.target.contentWindow.focus(), src: framed.src })),
  );
}

/** A link that outlives scans: it leads to the last one that has the finding. */
async function findingPage({ project = "", id = "" }) {
  const { scan } = await call("/findings", { project, id });
  location.replace(link("findings", { id: scan, finding: id }));
}

addEventListener("message", ({ origin, data }) => {
  if (origin !== location.origin || !framed.key) return;
  const { id: finding, ...filters } = data.settings;
  history.replaceState(null, "", link("findings", { ...filters, id: framed.id, show: framed.show, finding, view: data.view === "findings" ? "" : data.view }));
});

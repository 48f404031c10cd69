// How the scan went: the jobs that failed, and when each of the others ran.

const SLOWEST_SHOWN = 10;
const TICKS = 4;
const COLOURS = 5;

function showRun() {
  const view = byId("run");
  if (!view.hasChildNodes()) fill(view, report.failures.length > 0 && failedJobs(), report.runs.map(runSections));
}

function table(headings, rows) {
  const line = (cell, texts) => element("tr", {}, texts.map((text) => element(cell, {}, text)));
  return element("table", {}, line("th", headings), rows.map((texts) => line("td", texts)));
}

function failedJobs() {
  const rows = report.failures.map((job) => [job.file, job.analyzer, job.cause]);
  const section = card(count(rows.length, "failed job"), table(["Unit", "Analyzer", "Cause"], rows));
  section.classList.add("failures");
  return section;
}

function runSections(run) {
  const executed = run.jobs.filter((job) => job.run_ms > 0 && !job.cached);
  const cached = run.jobs.filter((job) => job.cached).length;
  const figure = (label, value) => element("div.tile", {}, element("span.muted", {}, label), element("strong", {}, value));
  const slowest = [...executed].sort((a, b) => b.run_ms - a.run_ms).slice(0, SLOWEST_SHOWN);
  const noTimeline = run.jobs.length ? "No job had to run." : "This report does not record when its jobs ran.";
  return [
    element("h1", {}, run.started ? `Run of ${run.started.slice(0, 16).replace("T", ", ")} UTC` : "Run"),
    element("p.muted", {}, Object.entries(run.analyzers).map((pair) => pair.join(" ")).join("  ·  ")),
    element(
      "div.tiles",
      {},
      run.started && figure("Wall time", duration(run.wall_ms)),
      run.jobs.length > 0 && [
        figure("Jobs run", number(run.jobs.length - cached)),
        figure("From the cache", number(cached)),
        figure("Analyzers' time", duration(executed.reduce((sum, job) => sum + job.run_ms, 0))),
      ],
    ),
    card("Timeline", executed.length ? timeline(executed) : element("p.muted", {}, noTimeline)),
    element(
      "div.pair",
      {},
      slowest.length > 0 &&
        card("Slowest jobs", table(["Unit", "Analyzer", "Time"], slowest.map((job) => [job.file, job.analyzer, duration(job.run_ms)]))),
      Object.keys(run.phases).length > 0 &&
        card("Phases", table(["Phase", "Time"], Object.entries(run.phases).map(([name, millis]) => [inWords(name.replace(/_ms$/, "")), duration(millis)]))),
    ),
  ];
}

/** Packs one worker's jobs into as few lanes as their overlaps allow. */
function lanesOf(jobs) {
  const lanes = [];
  for (const job of [...jobs].sort((a, b) => a.start_ms - b.start_ms)) {
    const free = lanes.find((lane) => lane.at(-1).start_ms + lane.at(-1).run_ms <= job.start_ms + 1);
    if (free) free.push(job);
    else lanes.push([job]);
  }
  return lanes;
}

function timeline(jobs) {
  const end = jobs.reduce((latest, job) => Math.max(latest, job.start_ms + job.run_ms), 1);
  const analyzers = [...new Set(jobs.map((job) => job.analyzer))].sort();
  const colour = (analyzer) => `series-${analyzers.indexOf(analyzer) % COLOURS}`;
  const failed = (job) => job.status !== "succeeded";
  const bar = (job) =>
    element(`i.job.${failed(job) ? "failed" : colour(job.analyzer)}`, {
      title: [job.file, `${job.analyzer} ${job.target}`, `${duration(job.run_ms)}, ${inWords(job.status)}`].join("\n"),
      style: { left: percent(job.start_ms, end), width: percent(job.run_ms, end) },
    });
  const worker = ([name, own]) => [
    element("span.name", { title: name }, name || "this machine"),
    element("div", {}, lanesOf(own).map((lane) => element("div.lane", {}, lane.map(bar)))),
  ];
  const key = (style, name) => element("span", {}, element(`i.${style}`, {}), name);
  const ticks = Array.from({ length: TICKS + 1 }, (_, tick) => element("span", {}, duration((end * tick) / TICKS)));
  return element(
    "div.timeline",
    {},
    [...groupBy(jobs, (job) => job.worker)].map(worker),
    element("div.axis", {}, ticks),
    element("div.legend", {}, analyzers.map((name) => key(colour(name), name)), jobs.some(failed) && key("failed", "failed")),
  );
}

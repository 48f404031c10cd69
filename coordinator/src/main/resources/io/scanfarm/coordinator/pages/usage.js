// What each project and each of its submitters has used.

const PERIODS = { Today: 1, "7 days": 7, "30 days": 30, "A year": 365 };
const NEARLY_FULL = 0.9;

function bytes(amount) {
  const step = Math.max(0, Math.min(4, Math.floor(Math.log2(amount) / 10)));
  return `${decimal(amount / 1024 ** step)} ${["B", "KB", "MB", "GB", "TB"][step]}`;
}

function storage(used, quota) {
  if (!quota) return bytes(used);
  const meter = element(used >= NEARLY_FULL * quota ? "div.meter.full" : "div.meter", {}, element("i", { style: { width: percent(Math.min(used, quota), quota) } }));
  return element("div.progress", {}, element("span", {}, `${bytes(used)} of ${bytes(quota)}`), meter);
}

function usageFigures(rows) {
  const total = (name) => sum(rows, (row) => row[name]);
  return [number(total("scans")), number(total("jobs")), hoursOf(total("cpu_ms")), hoursOf(total("saved_ms"))];
}

async function usagePage({ days = "30" }) {
  const { rows, limits } = await call("/usage", { days });
  const total = (some, name) => sum(some, (row) => row[name]);
  const named = (project) => (project ? element("a", { href: link("scans", { project }) }, project) : element("span.muted", {}, "no project"));
  const ofProject = groupBy(rows, (row) => row.project);
  const projectRow = (own) => [
    named(own.project),
    ...usageFigures(ofProject.get(own.project)),
    storage(total(ofProject.get(own.project), "stored_bytes"), own.quota_bytes),
    number(own.weight),
    own.max_slots ? number(own.max_slots) : "no limit",
    count(own.keep_days, "day"),
  ];
  const submitterRow = (row) => [named(row.project), row.submitter, ...usageFigures([row]), bytes(row.stored_bytes)];
  const figures = ["Scans", "Jobs", "CPU time", "Saved by the cache", "Stored"];
  return [
    heading("Usage", "Days count in UTC, and storage is as it is now", choices(Object.entries(PERIODS).map(([text, length]) => [text, link("usage", { days: length }), length === Number(days)]))),
    element(
      "div.tiles",
      {},
      figure("Scans", number(total(rows, "scans"))),
      figure("CPU time", hoursOf(total(rows, "cpu_ms"))),
      figure("Saved by the cache", hoursOf(total(rows, "saved_ms"))),
      figure("Stored", bytes(total(rows, "stored_bytes"))),
    ),
    card("By project", rows.length ? scrolling(table(["Project", ...figures, "Weight", "Most slots", "Kept for"], limits.map(projectRow))) : nothing("No scan has run in this time.")),
    rows.length > 0 && card("By submitter", scrolling(table(["Project", "Submitter", ...figures], rows.map(submitterRow)))),
  ];
}

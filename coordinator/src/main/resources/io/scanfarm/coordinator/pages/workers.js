// The farm's workers: how each is, what it runs, and the buttons that drain it.

const WORKER_TONES = { WORKING: "finished", UNWELL: "failed", PAUSED: "failed", SILENT: "failed", DRAINING: "running" };
/** Heartbeats come every two seconds. */
const JUST_NOW = 5000;

function jobLine({ job, running_ms }) {
  return element(
    "div.job-line",
    {},
    job ? element("a.name", { href: link("scan", { id: job.scan }) }, unitName(job)) : element("span.muted", {}, "another project's job"),
    element("span.muted", {}, [job?.analyzer, duration(running_ms)].filter(Boolean).join(", ")),
  );
}

function workerButton({ name, state }) {
  const path = `/workers/${encodeURIComponent(name)}`;
  const button = (text, action, method) => element("button.action", { onclick: () => act(path + action, method) }, text);
  if (state === "SILENT") return button("Forget", "", "DELETE");
  if (["DRAINING", "DRAINED", "PAUSED"].includes(state)) return button("Resume", "/resume", "POST");
  return state !== "STOPPING" && button("Drain", "/drain", "POST");
}

/** `present` are the workers that send heartbeats, with their jobs. */
function workersTable(workers, present, now, caller) {
  const row = (worker) => {
    const jobs = present.find((other) => other.name === worker.name)?.jobs ?? [];
    const silence = now - worker.last_contact;
    return [
      worker.name,
      element(`span.state.is-${WORKER_TONES[worker.state] ?? "cancelled"}`, {}, worker.state.toLowerCase()),
      element("span.counts", {}, worker.images.map((image) => element("span.pill", {}, image))),
      worker.slots ? `${jobs.length} of ${worker.slots}` : "–",
      [
        worker.problem && element("div.trouble", {}, sentence(worker.problem)),
        jobs.map(jobLine),
        !worker.problem && jobs.length === 0 && element("span.muted", {}, "idle"),
        worker.last_failure && worker.last_failure !== worker.problem && element("div.muted.last-failure", { title: worker.last_failure }, `Last failure: ${worker.last_failure}`),
      ],
      number(worker.failures),
      silence < JUST_NOW ? "just now" : `${roughly(silence / 1000)} ago`,
      caller.roles.includes("ADMIN") && workerButton(worker),
    ];
  };
  return element("div.workers.scrolls", {}, table(["Worker", "State", "Images", "Busy slots", "Current jobs", "Failures", "Last contact", ""], workers.map(row)));
}

// Shows the page that the address names, and keeps it up to date while it can be seen.

const PAUSE = 2000;
const PAGES = {
  farm: { tab: "farm", build: farmPage },
  scans: { tab: "scans", build: scansPage },
  scan: { tab: "scans", build: scanPage },
  findings: { tab: "scans", build: findingsPage },
  finding: { tab: "scans", build: findingPage },
  projects: { tab: "projects", build: projectsPage },
  project: { tab: "projects", build: projectPage },
  usage: { tab: "usage", build: usagePage },
  audit: { tab: "audit", build: auditPage },
  account: { tab: "", build: accountPage },
};

let caller;
let round = 0;
let timer;

function problemPage(message) {
  return element("section.card.problem", {}, element("h1", {}, "This cannot be shown"), element("p", {}, sentence(message)), element("a", { href: link("scans") }, "All scans"));
}

async function update() {
  clearTimeout(timer);
  const mine = ++round;
  const [, name, parameters] = location.hash.match(/^#?([^?]*)\??(.*)/);
  const page = Object.hasOwn(PAGES, name) ? PAGES[name] : PAGES.farm;
  let content;
  try {
    caller ??= await call("/caller");
    content = await page.build(Object.fromEntries(new URLSearchParams(parameters)), caller);
  } catch (error) {
    if (error instanceof Refusal) content = problemPage(error.message);
    // What is there stays: old figures that say so are better than none.
    else if (byId("offline").hidden) fill(byId("offline"), `No answer from the coordinator since ${clockTime(Date.now(), true)} (${error.message}). Trying again.`).hidden = false;
  }
  if (mine !== round) return;
  if (content) show(page, content);
  timer = setTimeout(() => document.hidden || update(), PAUSE);
}

function show(page, content) {
  byId("offline").hidden = true;
  fill(byId("caller"), caller?.name);
  document.querySelector("[data-tab=audit]").hidden = !caller?.roles.includes("ADMIN");
  for (const tab of document.querySelectorAll("header [data-tab]")) tab.ariaCurrent = tab.dataset.tab === page.tab ? "page" : null;
  patchChildren(byId("page"), element("div", {}, keyed(framed.key ?? location.hash, element("div", {}, content))));
  document.title = `${document.querySelector("h1")?.textContent ?? "Findings"} · scanfarm`;
}

addEventListener("hashchange", () => {
  framed = {};
  byId("page").scrollTop = 0;
  update();
});
document.addEventListener("visibilitychange", () => document.hidden || update());
update();

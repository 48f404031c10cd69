// Calls to the coordinator. Paths are relative, so the pages also work below a proxy's prefix.

/** The coordinator's own "no", as opposed to no answer at all. */
class Refusal extends Error {}

const ANSWER_LIMIT = 60_000;

const query = (parameters) => new URLSearchParams(Object.entries(parameters).filter(([, value]) => value !== undefined && value !== ""));
const address = (path, parameters = {}) => `api/v1${path}?${query(parameters)}`;
const scanPath = (id, rest = "") => `/scans/${encodeURIComponent(id)}${rest}`;
const link = (page, parameters = {}) => `#${page}?${query(parameters)}`.replace(/\?$/, "");

async function call(path, parameters, method = "GET") {
  const answer = await fetch(address(path, parameters), {
    method,
    headers: { "Scanfarm-Protocol": "1" },
    signal: AbortSignal.timeout(ANSWER_LIMIT),
  });
  // The session has ended, and this address now gives the sign-in form.
  if (answer.status === 401) location.reload();
  if (answer.ok) return answer.status === 204 ? undefined : answer.json();
  throw answer.status < 500 || answer.status === 507 ? new Refusal((await answer.json()).error) : new Error(`HTTP status ${answer.status}`);
}

/** What a button does. The page then shows the new state, or a dialog says why nothing has happened. */
const act = (path, method, then = update) => call(path, {}, method).then(then, (error) => alert(`That did not work: ${error.message}`));

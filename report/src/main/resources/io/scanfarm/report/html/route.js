// All that the page shows follows from its address, such as #findings?severity=high&id=0123abcd, so any view can be
// linked to and the browser's Back works.

function route() {
  const [view, query] = location.hash.slice(1).split("?");
  return {
    view: ["findings", "blind-spots", "run"].includes(view) ? view : "overview",
    settings: Object.fromEntries(new URLSearchParams(query)),
  };
}

function findingsLink(settings) {
  const query = new URLSearchParams(Object.entries(settings).filter(([, value]) => value)).toString();
  return query ? `#findings?${query}` : "#findings";
}

const linkWith = (changes) => findingsLink({ ...route().settings, ...changes });

/** Changes the list's settings without a step in the browser's history. */
function adjust(changes) {
  history.replaceState(null, "", linkWith(changes));
  dispatchEvent(new Event("hashchange"));
}

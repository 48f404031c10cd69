-- Times are epoch milliseconds. Requests, plans and results are the JSON of the HTTP API.
CREATE TABLE scans (
  id TEXT PRIMARY KEY,
  state TEXT NOT NULL,
  request BLOB NOT NULL,
  plan BLOB NOT NULL,
  jobs INTEGER NOT NULL,
  finished INTEGER NOT NULL DEFAULT 0,
  cached INTEGER NOT NULL DEFAULT 0,
  failed INTEGER NOT NULL DEFAULT 0,
  error TEXT,
  created_at INTEGER NOT NULL,
  ended_at INTEGER
);

-- A job that has no row here is still to be done.
CREATE TABLE results (
  sequence INTEGER PRIMARY KEY AUTOINCREMENT,
  scan TEXT NOT NULL REFERENCES scans (id) ON DELETE CASCADE,
  unit INTEGER NOT NULL,
  analyzer TEXT NOT NULL,
  body BLOB NOT NULL,
  UNIQUE (scan, unit, analyzer)
);
CREATE INDEX results_in_order ON results (scan, sequence);

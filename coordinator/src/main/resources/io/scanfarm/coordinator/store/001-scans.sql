-- Times are epoch milliseconds. Requests, plans and results are the JSON of the HTTP API.
CREATE TABLE scans (
  id TEXT PRIMARY KEY,
  state TEXT NOT NULL,
  -- The project of the token that submitted it, or '' if that token has none.
  space TEXT NOT NULL,
  project TEXT NOT NULL,
  branch TEXT NOT NULL,
  commit_id TEXT NOT NULL,
  priority TEXT NOT NULL,
  whole INTEGER NOT NULL,
  submitter TEXT NOT NULL,
  jobs INTEGER NOT NULL,
  finished INTEGER NOT NULL DEFAULT 0,
  cached INTEGER NOT NULL DEFAULT 0,
  failed INTEGER NOT NULL DEFAULT 0,
  error TEXT,
  created_at INTEGER NOT NULL,
  ended_at INTEGER,
  request BLOB NOT NULL,
  plan BLOB NOT NULL
);
CREATE INDEX scans_by_state ON scans (state);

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

CREATE TABLE tokens (
  name TEXT PRIMARY KEY,
  -- SHA-256 of the secret.
  hash TEXT NOT NULL UNIQUE,
  roles TEXT NOT NULL,
  project TEXT NOT NULL,
  created_at INTEGER NOT NULL,
  revoked_at INTEGER
);

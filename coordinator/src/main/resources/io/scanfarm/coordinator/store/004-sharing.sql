-- What each project may use. The row '*' holds for those that have none, and 0 stands for no limit.
CREATE TABLE project_limits (
  project TEXT PRIMARY KEY,
  weight INTEGER NOT NULL,
  max_slots INTEGER NOT NULL,
  quota_bytes INTEGER NOT NULL,
  keep_days INTEGER NOT NULL
);

ALTER TABLE scans ADD COLUMN result_bytes INTEGER NOT NULL DEFAULT 0;
UPDATE scans SET result_bytes = (SELECT coalesce(sum(length(body)), 0) FROM results WHERE scan = scans.id);

-- It outlives the scans that it counts. Days are in UTC, from the epoch.
CREATE TABLE usage (
  day INTEGER NOT NULL,
  project TEXT NOT NULL,
  submitter TEXT NOT NULL,
  scans INTEGER NOT NULL,
  jobs INTEGER NOT NULL,
  cached INTEGER NOT NULL,
  cpu_ms INTEGER NOT NULL,
  saved_ms INTEGER NOT NULL,
  PRIMARY KEY (day, project, submitter)
) WITHOUT ROWID;
INSERT INTO usage
  SELECT created_at / 86400000, project, submitter, count(*), sum(finished), sum(cached),
    coalesce(sum(cpu_ms), 0), coalesce(sum(saved_ms), 0)
  FROM scans LEFT JOIN (
    SELECT scan, sum(coalesce(nullif(json ->> '$.usage.cpu_ms', 0), json ->> '$.usage.run_ms')) AS cpu_ms,
      sum(json ->> '$.saved_ms') AS saved_ms
    FROM (SELECT scan, CAST(body AS TEXT) AS json FROM results) WHERE json_valid(json) GROUP BY scan
  ) ON scan = id
  GROUP BY 1, 2, 3;

CREATE TABLE audit (
  sequence INTEGER PRIMARY KEY AUTOINCREMENT,
  at INTEGER NOT NULL,
  actor TEXT NOT NULL,
  action TEXT NOT NULL,
  project TEXT NOT NULL,
  subject TEXT NOT NULL,
  detail TEXT NOT NULL
);
CREATE INDEX audit_by_subject ON audit (subject);
INSERT INTO audit (at, actor, action, project, subject, detail)
  SELECT created_at, submitter, 'submitted', project, id, trim(branch || ' ' || commit_id) FROM scans ORDER BY rowid;

ALTER TABLE tokens ADD COLUMN expires_at INTEGER NOT NULL DEFAULT 0;

-- The tokens that people and CI jobs got by signing in. One name may have many. The grants are the JSON of the HTTP API.
CREATE TABLE sign_ins (
  hash TEXT PRIMARY KEY,
  name TEXT NOT NULL,
  grants BLOB NOT NULL,
  expires_at INTEGER NOT NULL
);

-- Workers as they were last seen, and the samples of the farm's charts, both as the JSON of the HTTP API.
CREATE TABLE workers (name TEXT PRIMARY KEY, status BLOB NOT NULL);
CREATE TABLE samples (at INTEGER PRIMARY KEY, body BLOB NOT NULL);

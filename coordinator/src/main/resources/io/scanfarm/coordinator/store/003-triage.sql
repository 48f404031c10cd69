-- What people have decided about findings. Like a review rule, a mark holds for every finding with its file, checker and hash.
CREATE TABLE marks (
  project TEXT NOT NULL,
  file TEXT NOT NULL,
  checker TEXT NOT NULL,
  hash TEXT NOT NULL,
  status TEXT NOT NULL,
  reason TEXT NOT NULL,
  reviewer TEXT NOT NULL,
  marked_at INTEGER NOT NULL,
  PRIMARY KEY (project, file, checker, hash)
) WITHOUT ROWID;

-- When each finding was in a scan. It is forgotten with the last scan that had it.
CREATE TABLE sightings (
  project TEXT NOT NULL,
  finding TEXT NOT NULL,
  first_at INTEGER NOT NULL,
  last_at INTEGER NOT NULL,
  scan TEXT NOT NULL REFERENCES scans (id) ON DELETE CASCADE,
  PRIMARY KEY (project, finding)
) WITHOUT ROWID;
CREATE INDEX sightings_by_scan ON sightings (scan);

-- The scans whose findings are in there. The others are added in the background.
CREATE TABLE sighted_scans (scan TEXT PRIMARY KEY REFERENCES scans (id) ON DELETE CASCADE);

-- Who wrote a finding's line, as a submitter's git has said.
CREATE TABLE authors (
  project TEXT NOT NULL,
  file TEXT NOT NULL,
  hash TEXT NOT NULL,
  line INTEGER NOT NULL,
  author TEXT NOT NULL,
  commit_id TEXT NOT NULL,
  told_at INTEGER NOT NULL,
  PRIMARY KEY (project, file, hash, line)
) WITHOUT ROWID;

CREATE TABLE repositories (project TEXT PRIMARY KEY, address TEXT NOT NULL);

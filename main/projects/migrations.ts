/** Entry n takes a store from schema version n to n + 1. A released entry never changes: add another. */
export const migrations: string[] = [
  `
  CREATE TABLE studies (
    id         TEXT PRIMARY KEY,
    draft      TEXT NOT NULL,
    created_at TEXT NOT NULL,
    updated_at TEXT NOT NULL,
    trashed_at TEXT
  ) STRICT;

  CREATE TABLE runs (
    number        INTEGER PRIMARY KEY AUTOINCREMENT,
    id            TEXT NOT NULL UNIQUE,
    study_id      TEXT NOT NULL REFERENCES studies (id) ON DELETE CASCADE,
    study         TEXT NOT NULL,
    folder        TEXT NOT NULL DEFAULT '',
    state         TEXT NOT NULL DEFAULT 'queued',
    failure       TEXT,
    created_at    TEXT NOT NULL,
    seconds       REAL NOT NULL DEFAULT 0,
    step          INTEGER NOT NULL DEFAULT 0,
    steps         INTEGER NOT NULL DEFAULT 0,
    resumable     INTEGER NOT NULL DEFAULT 0,
    warning_count INTEGER NOT NULL DEFAULT 0,
    plots         TEXT NOT NULL DEFAULT '[]',
    summary       TEXT NOT NULL DEFAULT '{}',
    name          TEXT NOT NULL DEFAULT '',
    notes         TEXT NOT NULL DEFAULT '',
    tags          TEXT NOT NULL DEFAULT '[]',
    fingerprint   TEXT NOT NULL,
    swept         INTEGER NOT NULL,
    trashed_at    TEXT
  ) STRICT;
  CREATE INDEX runs_by_study ON runs (study_id, swept, trashed_at);
  CREATE INDEX runs_by_state ON runs (state);
  CREATE INDEX runs_by_origin ON runs (swept);
  CREATE INDEX runs_by_fingerprint ON runs (fingerprint);

  CREATE TABLE sweeps (
    number     INTEGER PRIMARY KEY AUTOINCREMENT,
    id         TEXT NOT NULL UNIQUE,
    study_id   TEXT NOT NULL REFERENCES studies (id) ON DELETE CASCADE,
    study      TEXT NOT NULL,
    parameters TEXT NOT NULL,
    created_at TEXT NOT NULL,
    trashed_at TEXT
  ) STRICT;

  CREATE TABLE sweep_points (
    sweep_id TEXT NOT NULL REFERENCES sweeps (id) ON DELETE CASCADE,
    place    INTEGER NOT NULL,
    indices  TEXT NOT NULL,
    run_id   TEXT REFERENCES runs (id) ON DELETE SET NULL,
    reused   INTEGER NOT NULL,
    PRIMARY KEY (sweep_id, place)
  ) STRICT;
  CREATE INDEX sweep_points_by_run ON sweep_points (run_id);

  CREATE TABLE run_log (
    id      INTEGER PRIMARY KEY,
    run_id  TEXT NOT NULL REFERENCES runs (id) ON DELETE CASCADE,
    at      TEXT NOT NULL,
    level   TEXT NOT NULL,
    message TEXT NOT NULL
  ) STRICT;
  CREATE INDEX run_log_by_run ON run_log (run_id);

  CREATE TABLE materials (
    id    TEXT PRIMARY KEY,
    name  TEXT NOT NULL,
    part  TEXT NOT NULL,
    units TEXT NOT NULL,
    keys  TEXT NOT NULL
  ) STRICT;

  CREATE TABLE view_state (
    key    TEXT PRIMARY KEY,
    value  TEXT NOT NULL,
    run_id TEXT REFERENCES runs (id) ON DELETE CASCADE
  ) STRICT;
  CREATE INDEX view_state_by_run ON view_state (run_id);
  `,
  `
  ALTER TABLE runs ADD COLUMN numerics INTEGER NOT NULL DEFAULT 1;
  ALTER TABLE sweeps ADD COLUMN numerics INTEGER NOT NULL DEFAULT 1;
  `,
  `
  ALTER TABLE studies ADD COLUMN text TEXT;
  ALTER TABLE studies ADD COLUMN slip TEXT;

  ALTER TABLE runs ADD COLUMN checkpointed INTEGER NOT NULL DEFAULT 0;
  ALTER TABLE runs ADD COLUMN diverged     INTEGER NOT NULL DEFAULT 0;
  ALTER TABLE runs ADD COLUMN extendable   INTEGER NOT NULL DEFAULT 0;
  ALTER TABLE runs ADD COLUMN extended     INTEGER NOT NULL DEFAULT 1;
  ALTER TABLE runs ADD COLUMN extension    TEXT;
  ALTER TABLE runs ADD COLUMN repeats      TEXT;
  -- These stand until the run's folder is next looked at.
  UPDATE runs SET checkpointed = resumable AND step > 0,
    extendable = state = 'finished' AND step = steps AND study ->> '$.time.duration' IS NOT NULL;
  -- Fingerprints were of spellings, and are made again. A run that went on after its end is like no other.
  UPDATE runs SET fingerprint = iif(
    (SELECT count(*) FROM run_log WHERE run_id = runs.id AND message = 'Finished.') > (state = 'finished'), '', 'stale');

  CREATE TABLE data_files (
    file       TEXT PRIMARY KEY,
    sha256     TEXT,
    stamp      TEXT,
    trashed_at TEXT
  ) STRICT;
  -- A name that is in use stays taken, even if its file has gone.
  INSERT INTO data_files (file)
    SELECT atom FROM (SELECT draft AS json FROM studies UNION ALL SELECT study FROM runs
      UNION ALL SELECT value FROM view_state) AS documents, json_tree(documents.json) AS tree
    WHERE tree.key = 'file' AND tree.type = 'text'
    UNION SELECT substr(key, 7) FROM view_state WHERE key LIKE 'table/%';

  CREATE TABLE authors (
    id       TEXT PRIMARY KEY,
    sequence INTEGER NOT NULL
  ) STRICT;
  `,
];

/** Entry n takes a store from schema version n to n + 1. A released entry never changes: add another. */
export const migrations: string[] = [
  `
  CREATE TABLE studies (
    id         TEXT PRIMARY KEY,
    draft      TEXT NOT NULL,
    created_at TEXT NOT NULL,
    updated_at TEXT NOT NULL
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
    notes         TEXT NOT NULL DEFAULT ''
  ) STRICT;
  CREATE INDEX runs_by_study ON runs (study_id);

  CREATE TABLE run_log (
    id      INTEGER PRIMARY KEY,
    run_id  TEXT NOT NULL REFERENCES runs (id) ON DELETE CASCADE,
    at      TEXT NOT NULL,
    level   TEXT NOT NULL,
    message TEXT NOT NULL
  ) STRICT;
  CREATE INDEX run_log_by_run ON run_log (run_id);

  CREATE TABLE view_state (
    key   TEXT PRIMARY KEY,
    value TEXT NOT NULL
  ) STRICT;
  CREATE TRIGGER forget_view_of_run AFTER DELETE ON runs BEGIN
    DELETE FROM view_state WHERE key = 'viewer/' || old.id;
  END;
  `,
];

/** The order of PAA's lists, and then what they most often select by. */
const IN_ORDER = 'hex(substr(CAST(name AS BLOB), 1, 64)), kind, paa_version, number, state, type, name';

/** PAC and PAA. `pac_texts` holds each source once, however many versions have it or were compiled with it. */
export const lifeCycleTables = `
  CREATE TABLE pac_entities (kind TEXT NOT NULL, key TEXT NOT NULL, value TEXT NOT NULL, PRIMARY KEY (kind, key)) STRICT;

  CREATE TABLE pac_texts (id INTEGER PRIMARY KEY, digest BLOB NOT NULL UNIQUE, content ANY NOT NULL) STRICT;

  CREATE TABLE pac_versions (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    application TEXT NOT NULL,
    kind TEXT NOT NULL,
    name TEXT NOT NULL,
    number INTEGER NOT NULL,
    type TEXT NOT NULL,
    routine TEXT,
    event TEXT NOT NULL,
    user TEXT NOT NULL,
    time TEXT NOT NULL,
    saved_by TEXT NOT NULL,
    saved_at TEXT NOT NULL,
    incorporated INTEGER NOT NULL,
    archive TEXT,
    facts TEXT,
    xref TEXT NOT NULL,
    UNIQUE (application, name, kind, number)
  ) STRICT;

  CREATE INDEX pac_versions_by_routine ON pac_versions (application, routine) WHERE routine IS NOT NULL;
  CREATE INDEX pac_versions_in_order ON pac_versions (application, name, kind, number, id, type, archive);
  CREATE INDEX pac_versions_in_lower_case ON pac_versions (upper(name), name) WHERE name <> upper(name);

  -- The objects, routines and messages that each version's XRef data names, to find the users of one.
  CREATE TABLE pac_uses (
    name TEXT NOT NULL,
    version INTEGER NOT NULL REFERENCES pac_versions ON DELETE CASCADE,
    PRIMARY KEY (version, name)
  ) STRICT, WITHOUT ROWID;
  CREATE INDEX pac_uses_by_name ON pac_uses (name);

  CREATE TABLE pac_removed (
    application TEXT NOT NULL,
    name TEXT NOT NULL,
    kind TEXT NOT NULL,
    number INTEGER NOT NULL,
    type TEXT NOT NULL,
    event TEXT NOT NULL,
    user TEXT NOT NULL,
    time TEXT NOT NULL,
    PRIMARY KEY (application, name, kind, number)
  ) STRICT, WITHOUT ROWID;

  CREATE TABLE pac_contents (
    version INTEGER NOT NULL REFERENCES pac_versions ON DELETE CASCADE,
    role TEXT NOT NULL,
    name TEXT NOT NULL,
    text INTEGER NOT NULL REFERENCES pac_texts,
    PRIMARY KEY (version, role, name)
  ) STRICT, WITHOUT ROWID;
  CREATE INDEX pac_contents_by_text ON pac_contents (text);

  CREATE TRIGGER pac_content_gone AFTER DELETE ON pac_contents BEGIN
    DELETE FROM pac_texts WHERE id = OLD.text AND NOT EXISTS (SELECT 1 FROM pac_contents WHERE text = OLD.text);
  END;

  CREATE TABLE pac_placements (
    application TEXT NOT NULL,
    status TEXT NOT NULL,
    name TEXT NOT NULL,
    kind TEXT NOT NULL,
    version INTEGER NOT NULL REFERENCES pac_versions,
    PRIMARY KEY (application, status, name, kind)
  ) STRICT, WITHOUT ROWID;
  CREATE INDEX pac_placements_by_version ON pac_placements (version);

  CREATE TABLE pac_history (
    id INTEGER PRIMARY KEY,
    version INTEGER NOT NULL REFERENCES pac_versions ON DELETE CASCADE,
    status TEXT NOT NULL,
    action TEXT NOT NULL,
    event TEXT NOT NULL,
    user TEXT NOT NULL,
    time TEXT NOT NULL
  ) STRICT;
  CREATE INDEX pac_history_by_version ON pac_history (version);

  CREATE TABLE pac_logs (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    application TEXT NOT NULL,
    name TEXT NOT NULL,
    kind TEXT NOT NULL,
    status TEXT NOT NULL,
    request TEXT NOT NULL,
    notes TEXT NOT NULL,
    state TEXT NOT NULL,
    check_out TEXT NOT NULL,
    check_in TEXT
  ) STRICT;
  CREATE INDEX pac_logs_by_object ON pac_logs (application, name, kind);

  CREATE TABLE pac_outbox (path TEXT PRIMARY KEY, content BLOB) STRICT;

  CREATE TABLE paa_locations (
    number INTEGER PRIMARY KEY AUTOINCREMENT,
    kind TEXT NOT NULL,
    name TEXT NOT NULL,
    user TEXT NOT NULL,
    time TEXT NOT NULL,
    UNIQUE (kind, name)
  ) STRICT;
  CREATE INDEX paa_locations_in_order ON paa_locations (kind, hex(substr(CAST(name AS BLOB), 1, 54)));

  CREATE TABLE paa_deployments (
    number INTEGER PRIMARY KEY AUTOINCREMENT,
    application TEXT NOT NULL,
    status TEXT NOT NULL,
    user TEXT NOT NULL,
    time TEXT NOT NULL,
    UNIQUE (application, status)
  ) STRICT;

  CREATE TABLE paa_deployed (
    deployment INTEGER NOT NULL REFERENCES paa_deployments ON DELETE CASCADE,
    location INTEGER NOT NULL REFERENCES paa_locations,
    PRIMARY KEY (deployment, location)
  ) STRICT, WITHOUT ROWID;

  CREATE TABLE paa_jobs (
    number INTEGER PRIMARY KEY AUTOINCREMENT,
    deployment INTEGER NOT NULL REFERENCES paa_deployments,
    state TEXT NOT NULL,
    details TEXT NOT NULL
  ) STRICT;
  CREATE INDEX paa_jobs_by_deployment ON paa_jobs (deployment);

  CREATE TABLE paa_objects (
    number INTEGER PRIMARY KEY AUTOINCREMENT,
    job INTEGER NOT NULL,
    deployment INTEGER NOT NULL REFERENCES paa_deployments,
    location INTEGER NOT NULL REFERENCES paa_locations,
    name TEXT NOT NULL,
    kind TEXT NOT NULL,
    type TEXT NOT NULL,
    form TEXT NOT NULL,
    state TEXT NOT NULL,
    paa_version INTEGER NOT NULL,
    pac_version INTEGER NOT NULL,
    version INTEGER REFERENCES pac_versions ON DELETE SET NULL,
    translation TEXT NOT NULL,
    predecessor INTEGER NOT NULL DEFAULT 0,
    successor INTEGER NOT NULL DEFAULT 0,
    historical INTEGER NOT NULL DEFAULT 0,
    added_by TEXT NOT NULL,
    added_at TEXT NOT NULL,
    activated_by TEXT,
    activated_at TEXT,
    backed_up_by TEXT,
    backed_up_at TEXT,
    removed_by TEXT,
    removed_at TEXT
  ) STRICT;
  CREATE INDEX paa_objects_by_name ON paa_objects (location, name, kind, state);
  CREATE INDEX paa_objects_in_order ON paa_objects (${IN_ORDER});
  CREATE INDEX paa_objects_by_deployment ON paa_objects (deployment, ${IN_ORDER});
  CREATE INDEX paa_objects_by_location ON paa_objects (location, ${IN_ORDER});
  CREATE INDEX paa_objects_by_both ON paa_objects (deployment, location, ${IN_ORDER});
  CREATE INDEX paa_objects_by_job ON paa_objects (job, ${IN_ORDER});
  CREATE INDEX paa_objects_by_ending ON paa_objects (upper(substr(name, -2)), ${IN_ORDER});
  CREATE INDEX paa_objects_in_lower_case ON paa_objects (upper(name), name) WHERE name <> upper(name);
  CREATE INDEX paa_objects_by_version ON paa_objects (version);

  CREATE TABLE production_libraries (library TEXT PRIMARY KEY) STRICT;
`;

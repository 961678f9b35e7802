/** Settings, profiles, sources, cataloged objects and XRef data. */
export const libraryTables = `
  CREATE TABLE settings (name TEXT PRIMARY KEY, value TEXT NOT NULL) STRICT;

  CREATE TABLE libraries (
    name TEXT PRIMARY KEY,
    steplibs TEXT NOT NULL DEFAULT '[]',
    options TEXT NOT NULL DEFAULT '{}'
  ) STRICT;

  CREATE TABLE sources (
    library TEXT NOT NULL REFERENCES libraries,
    namespace TEXT NOT NULL,
    name TEXT NOT NULL,
    type TEXT NOT NULL,
    routine TEXT,
    mode TEXT,
    default_mode TEXT,
    decimal_character TEXT NOT NULL,
    file TEXT NOT NULL,
    saved_by TEXT NOT NULL,
    saved_at TEXT NOT NULL,
    lines INTEGER NOT NULL,
    content ANY NOT NULL,
    PRIMARY KEY (library, namespace, name)
  ) STRICT;
  CREATE INDEX sources_by_name ON sources (namespace, name);
  CREATE INDEX sources_by_routine ON sources (library, routine) WHERE routine IS NOT NULL;

  CREATE TABLE imported (
    library TEXT NOT NULL,
    namespace TEXT NOT NULL,
    name TEXT NOT NULL,
    digest TEXT NOT NULL,
    PRIMARY KEY (library, namespace, name)
  ) STRICT, WITHOUT ROWID;

  CREATE TABLE compilations (
    id INTEGER PRIMARY KEY,
    library TEXT NOT NULL,
    namespace TEXT NOT NULL,
    name TEXT NOT NULL,
    failed INTEGER NOT NULL,
    findings TEXT NOT NULL,
    UNIQUE (library, namespace, name),
    FOREIGN KEY (library, namespace, name) REFERENCES sources ON DELETE CASCADE ON UPDATE CASCADE
  ) STRICT;

  CREATE TABLE needs (
    namespace TEXT NOT NULL,
    name TEXT NOT NULL,
    compilation INTEGER NOT NULL REFERENCES compilations ON DELETE CASCADE,
    PRIMARY KEY (namespace, name, compilation)
  ) STRICT, WITHOUT ROWID;
  CREATE INDEX needs_by_compilation ON needs (compilation);

  CREATE TABLE snapshots (id INTEGER PRIMARY KEY, digest BLOB NOT NULL UNIQUE, member TEXT NOT NULL) STRICT;

  CREATE TABLE objects (
    id INTEGER PRIMARY KEY,
    library TEXT NOT NULL REFERENCES libraries,
    name TEXT NOT NULL,
    type TEXT NOT NULL,
    routine TEXT,
    mode TEXT,
    snapshot INTEGER NOT NULL REFERENCES snapshots,
    saved_at TEXT NOT NULL,
    cataloged_by TEXT NOT NULL,
    cataloged_at TEXT NOT NULL,
    size INTEGER NOT NULL,
    data_size INTEGER NOT NULL,
    global_area TEXT,
    options TEXT NOT NULL,
    UNIQUE (library, name)
  ) STRICT;
  CREATE INDEX objects_by_routine ON objects (library, routine) WHERE routine IS NOT NULL;
  CREATE INDEX objects_by_snapshot ON objects (snapshot);

  CREATE TABLE parts (
    object INTEGER NOT NULL REFERENCES objects ON DELETE CASCADE,
    namespace TEXT NOT NULL,
    name TEXT NOT NULL,
    snapshot INTEGER NOT NULL REFERENCES snapshots,
    PRIMARY KEY (object, namespace, name)
  ) STRICT, WITHOUT ROWID;
  CREATE INDEX parts_by_snapshot ON parts (snapshot);

  CREATE TRIGGER object_gone AFTER DELETE ON objects BEGIN
    DELETE FROM snapshots WHERE id = OLD.snapshot
      AND NOT EXISTS (SELECT 1 FROM objects WHERE snapshot = OLD.snapshot)
      AND NOT EXISTS (SELECT 1 FROM parts WHERE snapshot = OLD.snapshot);
  END;
  CREATE TRIGGER part_gone AFTER DELETE ON parts BEGIN
    DELETE FROM snapshots WHERE id = OLD.snapshot
      AND NOT EXISTS (SELECT 1 FROM objects WHERE snapshot = OLD.snapshot)
      AND NOT EXISTS (SELECT 1 FROM parts WHERE snapshot = OLD.snapshot);
  END;

  CREATE TABLE xref_members (
    id INTEGER PRIMARY KEY,
    library TEXT NOT NULL,
    name TEXT NOT NULL,
    type TEXT NOT NULL,
    routine TEXT,
    provisional INTEGER NOT NULL,
    user TEXT NOT NULL,
    time TEXT NOT NULL,
    UNIQUE (library, name)
  ) STRICT;

  CREATE INDEX xref_members_by_name ON xref_members (name, library);

  CREATE TABLE xref (
    member INTEGER NOT NULL REFERENCES xref_members ON DELETE CASCADE,
    kind TEXT NOT NULL,
    qualifier TEXT NOT NULL,
    name TEXT NOT NULL,
    usage TEXT NOT NULL,
    lines TEXT NOT NULL,
    PRIMARY KEY (member, kind, qualifier, name, usage)
  ) STRICT, WITHOUT ROWID;
  CREATE INDEX xref_by_name ON xref (name, qualifier);

  CREATE TABLE messages (
    library TEXT NOT NULL REFERENCES libraries,
    language INTEGER NOT NULL,
    number INTEGER NOT NULL,
    short_text TEXT NOT NULL,
    long_text TEXT NOT NULL,
    PRIMARY KEY (library, language, number)
  ) STRICT;

  CREATE TABLE profiles (name TEXT NOT NULL, user TEXT NOT NULL, value TEXT NOT NULL, PRIMARY KEY (name, user)) STRICT;
`;

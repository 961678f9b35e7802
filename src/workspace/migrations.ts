/** The formats of system.db, in order. A released migration never changes; a new format is a new entry. */
export const systemMigrations: readonly string[] = [
  `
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

  CREATE TABLE messages (
    library TEXT NOT NULL REFERENCES libraries,
    language INTEGER NOT NULL,
    number INTEGER NOT NULL,
    short_text TEXT NOT NULL,
    long_text TEXT NOT NULL,
    PRIMARY KEY (library, language, number)
  ) STRICT;

  CREATE TABLE profiles (name TEXT NOT NULL, user TEXT NOT NULL, value TEXT NOT NULL, PRIMARY KEY (name, user)) STRICT;
  `,
];

/** The formats of data.db. The SYSIBM tables and the users' own are not here: Db2 and Adabas create them. */
export const dataMigrations: readonly string[] = [
  `
  CREATE TABLE subsystem (name TEXT PRIMARY KEY, value ANY NOT NULL) STRICT;

  CREATE TABLE objects (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    namespace TEXT NOT NULL,
    qualifier TEXT NOT NULL,
    name TEXT NOT NULL,
    definition TEXT NOT NULL,
    described_in TEXT NOT NULL DEFAULT '[]'
  ) STRICT;
  CREATE INDEX objects_by_name ON objects (namespace, qualifier, name);

  CREATE TABLE dependencies (
    base INTEGER NOT NULL,
    dependent INTEGER NOT NULL,
    PRIMARY KEY (base, dependent)
  ) STRICT, WITHOUT ROWID;
  CREATE INDEX dependencies_by_dependent ON dependencies (dependent);

  CREATE TABLE counters (sequence INTEGER PRIMARY KEY, last TEXT NOT NULL) STRICT;

  CREATE TABLE imported (digest BLOB PRIMARY KEY, object INTEGER NOT NULL) STRICT, WITHOUT ROWID;

  CREATE TABLE adabas_files (
    database INTEGER NOT NULL,
    file INTEGER NOT NULL,
    origin TEXT NOT NULL,
    fdt TEXT NOT NULL,
    PRIMARY KEY (database, file)
  ) STRICT;

  CREATE TABLE adabas_users (user TEXT PRIMARY KEY, data BLOB NOT NULL) STRICT;
  `,
];

const SOURCE = 'library = ROW.library AND name = ROW.name AND namespace = ROW.namespace';
const OBJECT = "library = ROW.library AND name = ROW.name AND namespace = 'object'";

const renewal = (key: string, row: 'OLD' | 'NEW'): string => {
  const where = key.replaceAll('ROW', row);
  return `DELETE FROM directory WHERE ${where}; INSERT INTO directory SELECT * FROM directory_rows WHERE ${where};`;
};

const triggers = (table: string, key: string, columns: string): string => `
  CREATE TRIGGER ${table}_listed AFTER INSERT ON ${table} BEGIN ${renewal(key, 'NEW')} END;
  CREATE TRIGGER ${table}_unlisted AFTER DELETE ON ${table} BEGIN ${renewal(key, 'OLD')} END;
  CREATE TRIGGER ${table}_relisted AFTER UPDATE OF library, name, type, mode, saved_at, ${columns} ON ${table}
    BEGIN ${renewal(key, 'OLD')} ${renewal(key, 'NEW')} END;`;

const indexed = ['kind', 'type', 'mode', 'user', 'date', 'moment', 'time', 'size', 'lines', 'object_size', 'data_size'];

/** LIST selects by these in the source and in the object. */
const twoSided = ['type', 'mode', 'user', 'date', 'time'];

const indexOfDifference = (column: string): string =>
  `CREATE INDEX directory_by_object_${column} ON directory (library, object_${column}, ${column}) WHERE object_${column} <> ${column};`;

/**
 * A narrow row for each name, with an index for each order of LIST. Only the triggers write it. The columns from `type` to
 * `lines` are those of the source, or else of the object; `stowed` says that the object was made from that source.
 */
export const directoryTables = `
  CREATE TABLE directory (
    library TEXT NOT NULL,
    name TEXT NOT NULL,
    namespace TEXT NOT NULL,
    kind TEXT NOT NULL,
    stowed INTEGER NOT NULL,
    type TEXT NOT NULL,
    mode TEXT NOT NULL,
    user TEXT NOT NULL,
    date TEXT NOT NULL,
    time TEXT NOT NULL,
    moment TEXT NOT NULL,
    size INTEGER NOT NULL,
    lines INTEGER NOT NULL,
    object_type TEXT,
    object_mode TEXT,
    object_user TEXT,
    object_date TEXT,
    object_time TEXT,
    object_size INTEGER NOT NULL,
    data_size INTEGER NOT NULL,
    routine TEXT,
    PRIMARY KEY (library, name, namespace)
  ) STRICT, WITHOUT ROWID;
  ${indexed.map((column) => `CREATE INDEX directory_by_${column} ON directory (library, ${column});`).join('\n')}
  ${twoSided.map(indexOfDifference).join('\n')}
  CREATE INDEX directory_by_ending ON directory (library, substr(name, -2));
  CREATE INDEX directory_by_routine ON directory (library, routine) WHERE routine IS NOT NULL;
  CREATE INDEX directory_of_ddms ON directory (namespace, name) WHERE namespace = 'ddm';

  CREATE TABLE directory_totals (
    library TEXT NOT NULL,
    type TEXT NOT NULL,
    kind TEXT NOT NULL,
    names INTEGER NOT NULL,
    size INTEGER NOT NULL,
    lines INTEGER NOT NULL,
    PRIMARY KEY (library, type, kind)
  ) STRICT, WITHOUT ROWID;
  CREATE TRIGGER directory_counted AFTER INSERT ON directory BEGIN
    INSERT INTO directory_totals VALUES (NEW.library, NEW.type, NEW.kind, 1, NEW.size, NEW.lines)
      ON CONFLICT DO UPDATE SET names = names + 1, size = size + NEW.size, lines = lines + NEW.lines;
  END;
  CREATE TRIGGER directory_uncounted AFTER DELETE ON directory BEGIN
    UPDATE directory_totals SET names = names - 1, size = size - OLD.size, lines = lines - OLD.lines
      WHERE (library, type, kind) = (OLD.library, OLD.type, OLD.kind);
    DELETE FROM directory_totals WHERE (library, type, kind, names) = (OLD.library, OLD.type, OLD.kind, 0);
  END;

  CREATE VIEW directory_rows AS
    SELECT s.library, s.name, s.namespace, iif(o.id IS NULL, 'S', 'S/C'), o.saved_at IS s.saved_at,
      s.type, coalesce(s.mode, o.mode, ''), s.saved_by, substr(s.saved_at, 1, 10), substr(s.saved_at, 12), s.saved_at,
      octet_length(s.content), s.lines,
      o.type, o.mode, o.cataloged_by, substr(o.cataloged_at, 1, 10), substr(o.cataloged_at, 12),
      coalesce(o.size, 0), coalesce(o.data_size, 0), o.routine
    FROM sources s LEFT JOIN objects o ON s.namespace = 'object' AND o.library = s.library AND o.name = s.name
    UNION ALL
    SELECT library, name, 'object', 'C', FALSE,
      type, coalesce(mode, ''), cataloged_by, substr(cataloged_at, 1, 10), substr(cataloged_at, 12), cataloged_at, 0, 0,
      type, mode, cataloged_by, substr(cataloged_at, 1, 10), substr(cataloged_at, 12), size, data_size, routine
    FROM objects o WHERE NOT EXISTS (SELECT 1 FROM sources WHERE library = o.library AND namespace = 'object' AND name = o.name);
  ${triggers('sources', SOURCE, 'namespace, saved_by, lines, content')}
  ${triggers('objects', OBJECT, 'routine, cataloged_by, cataloged_at, size, data_size')}
`;

/** What the descriptions of all kinds of object have in common. */
import { bytesOf, type DataType, isLob, typeFacts } from '../../values/types.ts';
import type { CatalogTable } from '../layout.ts';
import type { Common, Db2Object } from '../objects.ts';

/** A column that is left out is blank or zero. True and false are Y and N. */
export type Values = Readonly<Record<string, string | number | boolean | undefined>>;
export type CatalogRow = readonly [CatalogTable, Values];

/** What a catalog column holds for a figure that RUNSTATS has not gathered. */
export const UNKNOWN = -1;

export const origin = (object: Common): Values => ({
  CREATEDBY: object.createdBy,
  CREATEDTS: object.created,
  ALTEREDTS: object.altered,
  OWNER: object.owner,
  REMARKS: object.remarks,
});

export const initial = (word: string | undefined, otherwise = ' '): string => word?.charAt(0) ?? otherwise;

/** A size such as `4G`. */
export const kilobytes = (size: string | undefined): number =>
  size ? Number.parseInt(size, 10) * 1024 ** 'KMG'.indexOf(size.slice(-1)) : 0;

export const pageSizeOf = (bufferPool: string): number => Number(/^BP(\d+)K/.exec(bufferPool)?.[1] ?? 4);

export function typeValues(type: DataType): Values {
  const { kind, length, scale, distinct } = type;
  const measured = typeFacts[kind].longest !== undefined && !isLob(type);
  return {
    COLTYPE: distinct ? 'DISTINCT' : typeFacts[kind].coltype,
    LENGTH: measured ? length : bytesOf(type),
    LENGTH2: isLob(type) ? length : 0,
    SCALE: scale,
    DATATYPEID: typeFacts[kind].sqltype,
    TYPESCHEMA: distinct?.slice(0, distinct.indexOf('.')) ?? 'SYSIBM',
    TYPENAME: distinct?.slice(distinct.indexOf('.') + 1) ?? kind,
    SUBTYPE: type.bits ? 'B' : ' ',
  };
}

const dependencyTypes: Partial<Record<Db2Object['kind'], string>> = {
  VIEW: 'V',
  ALIAS: 'A',
  SYNONYM: 'S',
  INDEX: 'I',
  TABLESPACE: 'R',
  FUNCTION: 'F',
  PROCEDURE: 'O',
  SEQUENCE: 'Q',
  TRIGGER: 'B',
};

/** BTYPE in the dependency tables. */
export const dependencyType = (object: Db2Object): string | undefined =>
  object.kind === 'TABLE' ? object.type : dependencyTypes[object.kind];

/** The XREF parameter of the utilities that copy, move, rename, delete, unload and load objects. */
export const xrefValues = ['N', 'Y', 'F', 'S'] as const;

export type XrefValue = (typeof xrefValues)[number];

/** Whether the dictionary has an object for a member of a library. */
export type IsDocumented = (library: string, name: string) => boolean;

/** For a site without a dictionary. */
export const nothingIsDocumented: IsDocumented = () => false;

export type XrefRuling =
  { readonly withXref: boolean } | { readonly refusal: string; readonly lacks: 'noXref' | 'undocumented' };

/** What becomes of a cataloged object. `isDocumented` is about the target library, and is asked for F alone. */
export function xrefRule(value: XrefValue, hasXref: boolean, isDocumented: () => boolean): XrefRuling {
  if (value === 'N' || value === 'S') return { withXref: value === 'S' && hasXref };
  if (!hasXref) return { refusal: 'it has no XRef data', lacks: 'noXref' };
  if (value === 'F' && !isDocumented())
    return { refusal: 'no dictionary object in the target library', lacks: 'undocumented' };
  return { withXref: true };
}

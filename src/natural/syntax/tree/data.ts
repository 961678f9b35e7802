import type { Format, Index, Operand, Position, SessionParameter } from './operands.ts';

export type DataScope = 'local' | 'parameter' | 'global' | 'independent' | 'context' | 'object';

/** One clause of DEFINE DATA: either `USING` a data area, or definitions. */
export interface DataSection {
  readonly at: Position;
  readonly scope: DataScope;
  readonly using?: string;
  /** The block that a global data area defines, or the blocks that a program takes from it. */
  readonly block?: string;
  readonly definitions: readonly Definition[];
}

export interface InitialValues {
  /** The occurrences to fill. `V` takes one value for each occurrence of its dimension. */
  readonly indexes: readonly (Index | { readonly kind: 'vector' })[];
  /** Repeats the value over this many characters, or over the whole field. */
  readonly fill?: number | 'full';
  /** A gap between two commas is `null`. */
  readonly values: readonly (Operand | null)[];
}

export interface FieldDefinition {
  readonly kind: 'field';
  readonly at: Position;
  readonly level: number;
  readonly name: string;
  /** Missing for groups, and for view fields that take it from the DDM. */
  readonly format?: Format;
  readonly bounds: readonly Index[];
  readonly dynamic: boolean;
  readonly constant: boolean;
  readonly initial: readonly InitialValues[];
  readonly parameters: readonly SessionParameter[];
  readonly passing: 'reference' | 'value' | 'value-result';
  readonly optional: boolean;
  readonly children: Definition[];
}

export interface ViewDefinition {
  readonly kind: 'view';
  readonly at: Position;
  readonly level: number;
  readonly name: string;
  readonly ddm: string;
  readonly children: Definition[];
}

export interface Redefinition {
  readonly kind: 'redefinition';
  readonly at: Position;
  readonly level: number;
  readonly name: string;
  readonly children: Definition[];
}

interface Filler {
  readonly kind: 'filler';
  readonly at: Position;
  readonly level: number;
  readonly bytes: number;
}

export type Definition = FieldDefinition | ViewDefinition | Redefinition | Filler;

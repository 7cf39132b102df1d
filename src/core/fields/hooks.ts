import type { Code } from '../code.js';
import type { Column, DeclaredField } from '../resource.js';
import type { ColumnDefault, Storage } from '../table.js';

/** A hook gets its field, and a context with `Given`. */
type Hook<Result, Given = unknown, Field = Column> = (
  field: Field,
  context: Given & {
    /** What the type that this one extends or replaces would give. */
    previous: () => Result;
  },
) => Result;

/** Prints a fragment around `value`, an expression that is never null or undefined. */
type ValueHook = Hook<Code, { value: Code }>;

/** How one field is stored, validated, faked, shown and edited. */
export interface FieldType {
  name: string;
  description?: string;
  aliases?: readonly string[];
  /** The type that supplies all that this one leaves out, with arguments: `string(16)`. */
  extends?: string;
  /** How it is stored. Throws an input error for wrong arguments or modifiers. */
  column?: Hook<Storage, unknown, DeclaredField>;
  /** Reads and checks the text of `default(…)`. */
  default?: Hook<ColumnDefault, { text: string; quoted: boolean }>;
  /** What existing rows get when a required field is added. Undefined if no value is right. */
  zero?: Hook<ColumnDefault | undefined>;
  /** The Zod schema of a value in a request, without `optional` or `nullable`. */
  rule?: Hook<Code>;
  /** The Zod schema of the value as text, in a query or a form. `value` is the rule. */
  fromText?: ValueHook;
  /** Turns a validated value into the stored one. It may use `await`. */
  store?: ValueHook;
  /** Turns a stored value into JSON. */
  output?: ValueHook;
  /** The Zod schema of that JSON. */
  outputSchema?: Hook<Code>;
  /** A plausible stored value. */
  factory?: Hook<Code>;
  /** A valid value for a test's request. `value` is what the factory made. */
  sample?: ValueHook;
  /** What a test expects in the database after it sent `value`. */
  expected?: ValueHook;
  /** A value that the rule refuses. */
  invalid?: Hook<Code>;
  /** The form control of the web template. */
  control?: Hook<Code>;
  /** Shows a stored value on a page of the web template. */
  display?: ValueHook;
  searchable?: boolean;
  sortable?: boolean;
  filterable?: boolean;
  /** Makes every field of this type `hidden`. */
  hidden?: boolean;
}

export const FIELD_HOOKS = ['rule', 'outputSchema', 'factory', 'invalid', 'control'] as const;
export const VALUE_HOOKS = [
  'fromText',
  'store',
  'output',
  'sample',
  'expected',
  'display',
] as const;
export const TRAITS = ['searchable', 'sortable', 'filterable', 'hidden'] as const;

type Inherited = Record<(typeof FIELD_HOOKS)[number], (field: Column) => Code> &
  Record<(typeof VALUE_HOOKS)[number], (field: Column, value: Code) => Code> &
  Record<(typeof TRAITS)[number], boolean>;

/** A field type with all that it inherits. Its hooks take no context. */
export interface ResolvedType extends Inherited {
  name: string;
  /** The arguments of a field that gives none, from `extends`. */
  args: readonly string[];
  column: (field: DeclaredField) => Storage;
  default: (field: Column, text: string, quoted: boolean) => ColumnDefault;
  zero: (field: Column) => ColumnDefault | undefined;
}

export interface FieldTypes {
  of(field: { type: string }): ResolvedType;
  /** The name of the type or relation that a word stands for, in any spelling. */
  find(word: string): string | undefined;
  names(): string[];
}

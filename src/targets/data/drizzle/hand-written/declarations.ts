import { callsOf, resultOf, type Call, type Value } from './values.js';

/** The call that declares a table or a view, in any of the ways that Drizzle has. */
export interface Declaration {
  /** There is one for each table, under however many names it is known. */
  call: Call;
  /** The name that the call was given, before a table creator has changed it. */
  given: string | undefined;
  /** Its name in the database. Undefined where only running the app would show that. */
  name: string | undefined;
  /** Its schema in the database, where that is not the default one. */
  schema: string | undefined;
  isView?: boolean;
}

const textOf = (value: Value): string | undefined =>
  typeof value === 'string' ? value : undefined;

/** The name that a table creator, such as pgTableCreator((name) => `app_${name}`), gives a table. */
export function createdName(creator: Call | undefined, given: string): string | undefined {
  if (!creator?.name.endsWith('TableCreator')) return undefined;
  return textOf(resultOf(creator.args[0], given));
}

function viewOf(calls: readonly Call[]): Declaration | undefined {
  const [first, second] = calls;
  const isInSchema = first?.name.endsWith('Schema');
  const call = isInSchema ? second : first;
  const builder = isInSchema ? /^(materializedV|v)iew$/ : /^(pg|pgMaterialized|mysql|sqlite)View$/;
  if (!call || !builder.test(call.name)) return undefined;
  const given = textOf(call.args[0]);
  const schema = isInSchema ? textOf(first?.args[0]) : undefined;
  return { call, given, name: given, schema, isView: true };
}

export function declarationOf(value: Value): Declaration | undefined {
  const view = viewOf(callsOf(value));
  if (view) return view;
  const calls = callsOf(value).filter(({ name }) => name !== 'enableRLS');
  const [call, maker] = calls.toReversed();
  if (!call || calls.length > 2 || call.args.length < 2) return undefined;
  const given = textOf(call.args[0]);
  const table = { call, given, name: undefined, schema: undefined };

  if (maker?.name.endsWith('TableCreator') && call.name === '')
    return { ...table, name: given && createdName(maker, given) };
  if (maker?.name.endsWith('Schema') && call.name === 'table') {
    const schema = textOf(maker.args[0]);
    return { ...table, name: schema && given, schema };
  }
  if (maker) return undefined;
  if (/^(pg|mysql|sqlite)Table$/.test(call.name)) return { ...table, name: given };
  // A package's own function, such as createTable, may give the table any name.
  return /table$/i.test(call.name) && given !== undefined ? table : undefined;
}

const LANGUAGE = `arguments await break case catch class const continue debugger default delete do
  else enum eval export exports extends false finally for function if implements import in
  instanceof interface let module new null package private protected public require return static
  super switch this throw true try typeof undefined var void while with yield async of type
  Array Awaited BigInt Boolean Buffer Date Error Function Infinity JSON Map Math NaN Number Object
  Omit Partial Pick Promise Record Request Required Response ReturnType Set String Symbol URL`;

// What the packaged stubs import or declare beside a model's own identifiers.
const STUBS = `and api asc asNumber authorize beforeEach belongsTo belongsToMany bigint bigintText
  body boolean c caller char checkRelated client clientFor columns count data date dateText datetime dateTime db decimal
  decimalText defineFactory deleteRow desc describe documentResource double doublePrecision each eq
  expect faker field fields findPage first fit foreignKey given guard hashPassword hasMany hasOne html
  id include index input int integer it json key links many morphKey morphMany morphTo mysqlTable next notFound
  now numeric one openApi other owner page params parse path pgTable present presenter primaryKey query
  randomUUID real related relations req res resetDatabase response restoreRow routes row rows second
  serial sql sqliteTable stored stranger table text time timestamp total traits transaction tx unique
  uniqueIndex updateRow uuid validInput value values varchar write z findRow findStored expectStored
  form errors message menu pages choices layout flash options
  AppEnv Caller Client Factory Hono JsonValue Page Policy Problem Router Row SQL Visitor
  callerOf handleUpdate readJson RequestHandler`;

/** Words that a model's table, row or type can't be called in generated code. */
export const RESERVED: ReadonlySet<string> = new Set(`${LANGUAGE} ${STUBS}`.split(/\s+/));

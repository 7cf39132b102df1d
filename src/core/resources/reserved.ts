import { inputError } from '../errors.js';

// The names that generated code and its libraries have taken.

const LANGUAGE = `arguments await break case catch class const continue debugger default delete do
  else enum eval export exports extends false finally for function if implements import in
  instanceof interface let module new null package private protected public require return static
  super switch this throw true try typeof undefined var void while with yield async of type
  Array Awaited BigInt Boolean Buffer Date Error Function Infinity JSON Map Math NaN Number Object
  Omit Partial Pick Promise Record Request Required Response ReturnType Set String Symbol URL`;

// What the packaged stubs import or declare beside a model's own identifiers.
const STUBS = `defineResource guarded validator vi liftRules lockRow newLinks refuseOtherCase teammatesOnly and api AppEnv asc asNumber authorize before beforeEach belongsTo belongsToMany
  bigint bigintString bigintText body boolean booleanParam c caller Caller callerOf catching char
  checkRelated client Client clientFor columns count created data date dateText datetime dateTime db
  decimal decimalText defineFactory defineTraits deleteRow desc describe documentResource double
  doublePrecision each encodeURI eq expect expectStored Factory faker FastifyPluginAsync
  field fields findPage findRow
  findStored first fit foreignKey given guard handleUpdate hashPassword hasMany hasOne Hono id
  include includeList index input insertRow int integer integerParam isNotNull isNull it json jsonb
  jsonValue JsonValue key limit links listQuery locationOf longtext many method morphId morphKey
  morphMany morphTo mysqlTable MySqlTableExtraConfigValue newCaller next notFound now numberParam
  numeric offset one openApi other owner ownerId page Page paging params parse parseId parseInput
  parseQuery path pgTable PgTableExtraConfigValue Policy present presenter primaryKey Problem
  process query randomUUID readJson real related relations req RequestHandler res resetDatabase
  response restoreRow Router routes row Row rows samplePasswordHash schema second serial
  SoftDeletePolicy sql SQL sqliteTable SQLiteTableExtraConfigValue stored stranger syncRelated table
  teamIdOf text time timestamp timeText total traits transaction tx unique uniqueIndex updated
  updateRow url userIdOf uuid validInput value values varchar Visitor where write z`;

const ADMIN_STUBS = `AdminClient AdminEnv ResourceViews adminClient adminClientFor checkboxInput
  chooseMany chooseOne dateInput dateTimeInput emailInput encodeURIComponent exactNumberInput
  excerptOf formField handleDelete handleEdit handleNew jsonInput longTextInput numberInput
  passwordInput redirectRestored renderDetails renderList requireAccess rowLink selectInput
  showBadge showBoolean showCode showDateTime showEmail showJson showUrl textInput timeInput
  urlInput urlOf yesNoInput`;

/** Words that a model's table, row or type can't be called in generated code. */
export const RESERVED: ReadonlySet<string> = new Set(
  `${LANGUAGE} ${STUBS} ${ADMIN_STUBS}`.split(/\s+/),
);

const TABLE_METHODS = ['getSQL', 'enableRLS', 'toJSON'];

/** Whether every object or Drizzle table has this property, which a column would hide. */
export const isTakenKey = (key: string): boolean =>
  key in Object.prototype || TABLE_METHODS.includes(key);

export function refuseTakenKey(key: string): void {
  if (!isTakenKey(key)) return;
  const message = `A field can't be called "${key}": JavaScript or Drizzle uses that name on every row or table.`;
  throw inputError(message, `Choose another, such as ${key}Name.`);
}

/** What the tables of SQLite itself and the log of migrations start with. */
export const TAKEN_TABLE_PREFIXES = ['sqlite_', '__drizzle'];

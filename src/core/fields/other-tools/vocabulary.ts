import { spelling } from '../scanner.js';

// The words that Laravel, Rails, Phoenix and Blueprint have for fields, by `spelling`.

const setOf = (words: string): Set<string> => new Set(words.split(/\s+/).map(spelling));

/** Each row is what some words stand for, and those words. */
function table<T>(rows: [meaning: T, words: string][]): ReadonlyMap<string, T> {
  const entries = ([meaning, words]: [T, string]): [string, T][] =>
    [...setOf(words)].map((word) => [word, meaning]);
  return new Map(rows.flatMap(entries));
}

/** Types that we have under another name. */
export const TYPES = table([
  ['integer', 'tinyInteger smallInteger mediumInteger mediumint'],
  ['integer:unsigned', 'unsignedInteger unsignedTinyInteger unsignedSmallInteger'],
  ['integer:unsigned', 'unsignedMediumInteger year'],
  ['bigint:unsigned', 'unsignedBigInteger'],
  ['decimal:unsigned', 'unsignedDecimal'],
  ['float:unsigned', 'unsignedFloat unsignedDouble'],
  ['text', 'tinyText'],
  ['string(45)', 'ipAddress'],
  ['string(17)', 'macAddress'],
  ['string(26)', 'ulid'],
  ['string(100):nullable:hidden', 'rememberToken'],
  ['password', 'digest'],
  ['uuid', 'binary_id'],
  ['json', 'map'],
  ['datetime', 'dateTimeTz utc_datetime utc_datetime_usec naive_datetime naive_datetime_usec'],
  ['time', 'time_usec'],
  ['belongsTo', 'id foreignId foreignIdFor foreignUuid foreignUlid'],
  ['belongsToMany', 'has_and_belongs_to_many habtm'],
  ['morphTo', 'morphs uuidMorphs ulidMorphs numericMorphs polymorphic'],
  ['morphTo:nullable', 'nullableMorphs nullableUuidMorphs nullableUlidMorphs'],
]);

const KEY_TYPES = `increments tinyIncrements smallIncrements mediumIncrements bigIncrements
  serial bigserial primary_key`;

/** The types that make `id` a number that counts up. */
export const COUNTING_TYPES = setOf(`${KEY_TYPES} id int integer bigint bigInteger unsignedInteger
  unsignedBigInteger`);

/** Types that we lack: the nearest of ours, and why it isn't the same. */
export const LACKING_TYPES = table<[nearest: string, reason: string]>([
  [['json', 'There is no type for a list'], 'array set vector'],
  [['json', 'There is no type for pairs of text'], 'hstore'],
  [
    ['json', 'There are no spatial types'],
    `geometry geography geometryCollection point lineString polygon multiPoint multiLineString
    multiPolygon`,
  ],
  [['url', 'There is no type for files or bytes'], 'binary blob bytea attachment attachments'],
  [['text', 'There is no type for rich text'], 'rich_text'],
  [['time', 'A time of day has no time zone'], 'timeTz'],
  [['string:unique:hidden', 'No token is made up for a new row'], 'token'],
  [['integer', 'Only the key, id, counts up by itself'], KEY_TYPES],
  [['morphMany', 'A polymorphic relation holds many rows'], 'morphOne'],
  [
    ['morphToMany', 'Only one side of this relation is declared, on the other model'],
    'morphedByMany',
  ],
]);

/** Modifiers that take no value. An empty meaning is what we do anyway. */
export const FLAGS = table([
  ['', 'required notNull cascadeOnUpdate restrictOnUpdate noActionOnUpdate'],
  ['nullable', 'null'],
  ['hidden', 'redact'],
  ['default(now)', 'useCurrent'],
]);

/** Modifiers that make a key's column a relation. Each may name the table. */
export const FOREIGN_KEYS = setOf('foreign constrained references on to_table foreign_key');

/** What a parent's deletion does, as a modifier of its own or as the value of `onDelete`. */
export const ON_DELETE = table<'cascade' | 'nullable' | 'restrict'>([
  ['cascade', 'cascadeOnDelete cascade delete_all destroy'],
  ['nullable', 'nullOnDelete null set_null nullify nilify nilify_all'],
  ['restrict', 'restrictOnDelete noActionOnDelete restrict no_action nothing'],
]);

/** Modifiers that we lack, with the reason. */
export const LACKING_MODIFIERS = table([
  ['Columns have no comments', 'comment'],
  ['Columns stand in the order of the fields', 'after first'],
  ["Text has the database's own character set and collation", 'charset collation'],
  ['The primary key is always id, and --id sets its type', 'primary autoIncrement from'],
  ['There are no generated columns', 'storedAs virtualAs generatedAs always'],
  ['Only updatedAt is set on each change', 'useCurrentOnUpdate'],
  ['There are only plain and unique indexes', 'fullText spatialIndex'],
  ['A field that is given again is changed', 'change'],
  ['A column is kept out of responses with hidden', 'invisible'],
  ['A key never changes', 'nullOnUpdate'],
]);

/** Modifiers whose value may follow a colon, as in `default:0`. */
export const VALUED = setOf(`default min max limit length precision scale onDelete onUpdate
  dependent comment after from charset collation storedAs virtualAs generatedAs`);

import { faker } from '@faker-js/faker';
import type { InputValue } from '../../src/core/command.js';

const { arrayElement: one, arrayElements: some } = faker.helpers;
const chance = (probability: number) => faker.datatype.boolean(probability);

const MODELS =
  `Post Content/Article Sheep Lens Status APIKey SalesPerson Café Group Order Response Date
  Relation Package Index Table Row Value Key Page Input Policy Factory Problem Client Transaction Test
  Billing/Invoice Shop/Product Comment Tag User Team Schema Query Caller Path PostPolicy`.split(
    /\s+/,
  );

const FIELDS =
  `title name body order class select größe line_2 2fa type key value data status email city
  price count table length default user_name slug age year rating notes input row`.split(/\s+/);

const TEXT = String.raw`it's "so", <b>: \ $& ${'${x}'} 😀`.replace(/["\\]/g, '\\$&');

/** Each type in a few forms, with the modifiers that it can take. */
const TYPES: [type: string, modifiers: string[]][] = [
  ['string', ['unique', 'index', `default("${TEXT}")`, 'min(3)', 'max(40)']],
  ['string(2)', ['unique', 'index', 'default(ab)']],
  ['text', [`default("${TEXT}")`, 'max(50)', 'min(2)']],
  ['integer', ['unique', 'index', 'unsigned', 'default(3)', 'min(-5)', 'max(5000)']],
  ['bigint', ['unique', 'index', 'unsigned', 'default(9007199254740993)', 'min(10)']],
  ['float', ['index', 'unsigned', 'default(0.1)', 'max(1)']],
  ['decimal(16,2)', ['unique', 'index', 'unsigned', 'default(1.5)', 'max(99.99)']],
  ['decimal(3,3)', ['index', 'default(0.125)']],
  ['decimal(5,0)', ['unique', 'default(7)']],
  ['boolean', ['index', 'default(true)']],
  ['date', ['unique', 'index', 'default(2041-02-28)']],
  ['time', ['unique', 'index', 'default(09:30)']],
  ['datetime', ['unique', 'index', 'default(now)']],
  ['json', ['default({"a":["it\'s",1]})']],
  ['uuid', ['unique', 'index', 'default(123e4567-e89b-12d3-a456-426614174000)']],
  ['email', ['unique', 'index', 'max(30)', 'default(a@b.co)']],
  ['url', ['unique', 'index', 'default("https://example.com/?a=1&b=2")']],
  ['password', ['min(12)']],
  [`enum(draft,live,"${TEXT}")`, ['index', 'default(live)']],
];

const RELATIONS: [kind: string, modifiers: string[]][] = [
  ['belongsTo', ['cascade', 'unique']],
  ['belongsTo', ['cascade', 'hidden']],
  ['hasOne', ['cascade']],
  ['hasMany', ['cascade', 'hidden']],
  ['belongsToMany', ['hidden', 'readonly']],
  ['morphMany', ['cascade']],
  ['morphToMany', ['hidden']],
];

function valueField(name: string): string {
  const [type, modifiers] = one(TYPES);
  const optional = chance(0.3);
  const picked = [...some(modifiers, { min: 0, max: 2 }), ...(chance(0.1) ? ['hidden'] : [])];
  return [
    `${name}${optional ? '?' : ''}`,
    type,
    ...picked,
    ...(optional && chance(0.2) ? ['readonly'] : []),
  ].join(':');
}

function relationField(name: string, models: string[]): string {
  const head = `${name}${chance(0.4) ? '?' : ''}`;
  if (chance(0.08)) return `${head}:morphTo`;
  const [kind, modifiers] = one(RELATIONS);
  return [head, kind, one(models), ...modifiers.filter(() => chance(0.2))].join(':');
}

/** The inputs of a few make:resource commands. Some may rightly be refused, such as a cycle. */
export function randomSchema(seed: number): Record<string, InputValue>[] {
  faker.seed(seed);
  const models = some(MODELS, 6);
  return models.map((name) => ({
    name,
    id: one(['increments', 'increments', 'uuid']),
    scope: /^(User|Team)$/.test(name) ? 'none' : one(['none', 'none', 'none', 'user', 'team']),
    access: one(['open', 'open', 'signed-in', 'closed']),
    softDeletes: chance(0.25),
    field: [
      ...some(FIELDS, { min: 0, max: 6 }).map(valueField),
      ...some(['owner', 'source', 'items', 'links', 'main'], { min: 0, max: 2 }).map((key) =>
        relationField(key, models),
      ),
    ],
  }));
}

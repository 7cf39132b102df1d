import type { DeclaredField } from './checks.js';

/** A Faker call for text, with the most characters that it gives. */
export type FakeText = [call: string, longest: number];

/** Text by the field's name. */
const TEXT: [name: RegExp, ...FakeText][] = [
  [/(^|_)e_?mail(_address)?$/, 'internet.email().toLowerCase()', 80],
  [/(^|_)(first|given)_name$/, 'person.firstName()', 30],
  [/(^|_)(last_name|family_name|surname)$/, 'person.lastName()', 50],
  [/(^|_)(user_?name|login|handle|nickname)$/, 'internet.username()', 70],
  [/(^|_)(full_name|display_name|author|contact|composer)(_name)?$/, 'person.fullName()', 90],
  [/(^|_)(company|organi[sz]ation|employer|vendor|brand)(_name)?$/, 'company.name()', 100],
  [/(^|_)job(_title)?$/, 'person.jobTitle()', 70],
  [/(^|_)(phone|mobile|fax|telephone)(_number)?$/, "phone.number({ style: 'international' })", 16],
  [/(^|_)ip(_address)?$/, 'internet.ipv4()', 15],
  [/(^|_)(street|address|line_?[12])$/, 'location.streetAddress()', 70],
  [/(^|_)(city|town)$/, 'location.city()', 50],
  [/(^|_)(province|region|county)$/, 'location.state()', 20],
  [/(^|_)country_code$/, 'location.countryCode()', 2],
  [/(^|_)country$/, 'location.country()', 60],
  [/(^|_)(zip|zip_code|postcode|postal_code)$/, 'location.zipCode()', 10],
  [/(^|_)time_?zone$/, 'location.timeZone()', 40],
  [/(^|_)currency(_code)?$/, 'finance.currencyCode()', 3],
  [/(^|_)iban$/, 'finance.iban()', 34],
  [/(^|_)isbn$/, 'commerce.isbn()', 17],
  [/(^|_)(avatar|image|photo|picture|thumbnail)(_url)?$/, 'image.url()', 150],
  [/(^|_)(url|website|homepage|link)$/, 'internet.url()', 80],
  [/(^|_)colou?r$/, 'color.human()', 15],
  [/(^|_)slug$/, 'lorem.slug()', 50],
  [/(^|_)file(_?name)?$/, 'system.commonFileName()', 70],
  [/(^|_)(sku|code|reference)$/, "string.alphanumeric({ length: 8, casing: 'upper' })", 8],
  [/(^|_)(token|secret|key|hash)$/, 'string.alphanumeric(32)', 32],
  [/(^|_)(title|subject|headline|heading)$/, 'book.title()', 120],
  [
    /(^|_)(description|summary|excerpt|caption|note|notes|bio|body|message|comment)$/,
    'lorem.sentence()',
    160,
  ],
];

/** What a field called `name` holds depends on its model. */
const NAMES: [model: RegExp, ...FakeText][] = [
  [
    /(user|person|author|customer|employee|member|contact|student|teacher|player|artist|owner|patient)$/,
    'person.fullName()',
    90,
  ],
  [/(company|organi[sz]ation|team|vendor|supplier|client|brand|publisher)$/, 'company.name()', 100],
  [/(product|item)$/, 'commerce.productName()', 50],
  [/(category|department)$/, 'commerce.department()', 20],
  [/(city|town)$/, 'location.city()', 50],
  [/country$/, 'location.country()', 60],
];

export function plausibleText({ name, model }: DeclaredField): FakeText | undefined {
  const [table, word] = name.snake === 'name' ? [NAMES, model.snake] : [TEXT, name.snake];
  const row = table.find(([pattern]) => pattern.test(word));
  return row && [row[1], row[2]];
}

const RANGES: [name: RegExp, min: number, max: number][] = [
  [/(^|_)age$/, 18, 90],
  [/(^|_)year$/, 1970, 2030],
  [/(^|_)(rating|stars)$/, 1, 5],
  [/(^|_)(quantity|qty|stock|position|rank|order|priority|percent|percentage)$/, 1, 100],
  [/(^|_)lat(itude)?$/, -90, 90],
  [/(^|_)(lng|lon|longitude)$/, -180, 180],
];

/** A likely range for a number, inside the range that it is allowed. */
export function plausibleRange(
  { name, unique }: DeclaredField,
  least: number,
  most: number,
): { min: number; max: number } {
  const named = unique ? undefined : RANGES.find(([pattern]) => pattern.test(name.snake));
  const [, from = 1, to = unique ? 1_000_000 : 1000] = named ?? [];
  const [min, max] = [Math.max(from, least), Math.min(to, most)];
  if (min < max) return { min, max };
  if (least >= from) return { min: least, max: Math.min(most, least + to) };
  return { min: Math.max(least, most - to), max: most };
}

import { code } from '../../../../core/code.js';
import type { FoundColumn } from '../../../../core/found-tables.js';
import type { Storage } from '../../../../core/table.js';
import { APP_COLUMNS, IMPORTED_COLUMNS } from '../../syntax.js';

// A SQLite column takes any value, whatever its type says. So the type gives a list of guesses,
// and the first that fits all the stored values is taken.

type Held = Pick<FoundColumn, 'storage' | 'otherwise' | 'empty'>;

export interface Guess extends Held {
  /** The condition that every value meets, with ? for the column. Absent where any value will do. */
  fits?: string;
  /** Some rows must bear it out: an empty column doesn't. */
  needsProof?: boolean;
}

const DAY = '[0-9][0-9][0-9][0-9]-[0-9][0-9]-[0-9][0-9]';
const IS_MOMENT_TEXT = `(? GLOB '${DAY}' OR ? GLOB '${DAY}[ T][0-9][0-9]:[0-9][0-9]*') AND datetime(?) IS NOT NULL`;

/** Until a row is deleted, this column has no value that could show what it holds. */
const DELETED_AT = /^deleted_?at$/i;

const TEXT: Guess = { storage: { kind: 'text' } };
const FLOAT: Guess = { storage: { kind: 'float' } };
const BINARY: Guess = {
  storage: {
    kind: 'native',
    exact: { sql: 'blob', builder: 'blob', options: { mode: 'buffer' }, form: 'bytes' },
  },
};
const UNKNOWN: Guess = {
  storage: { kind: 'native', exact: { sql: 'blob', builder: 'anyValue', from: IMPORTED_COLUMNS } },
  empty: code("''"),
};
const BIG: Storage = {
  kind: 'bigint',
  exact: {
    sql: 'integer',
    builder: 'integerString',
    from: IMPORTED_COLUMNS,
    counted: { sql: 'integer', builder: 'bigIncrements', from: APP_COLUMNS },
  },
};
const INTEGER: Guess = {
  storage: { kind: 'integer' },
  otherwise: BIG,
  fits: '? BETWEEN -2147483648 AND 2147483647',
};
const BIGINT: Guess = {
  storage: BIG,
  otherwise: { kind: 'integer' },
  fits: "typeof(?) = 'integer'",
};

function moment(stored: 'sql' | 'iso' | 'seconds' | 'milliseconds', fits: string): Guess {
  const exact = { sql: 'datetime', builder: 'moment', from: IMPORTED_COLUMNS, options: { stored } };
  return {
    storage: {
      kind: 'datetime',
      exact: { ...exact, wholeSeconds: stored === 'seconds' || undefined },
    },
    fits,
  };
}

const TEXT_MOMENTS = [
  moment('sql', `${IS_MOMENT_TEXT} AND ? NOT GLOB '*T*'`),
  moment('iso', IS_MOMENT_TEXT),
];
const MOMENTS = [
  ...TEXT_MOMENTS,
  moment('seconds', "typeof(?) = 'integer' AND abs(?) < 1e11"),
  moment('milliseconds', `(typeof(?) = 'integer' AND abs(?) < 8e15) OR (${IS_MOMENT_TEXT})`),
];

function decimal(precision: number, scale: number): Guess {
  const options = { precision, scale };
  const exact = {
    sql: `numeric(${precision},${scale})`,
    builder: 'decimal',
    from: IMPORTED_COLUMNS,
    options,
  };
  return {
    storage: { kind: 'decimal', precision, scale, exact },
    fits: `typeof(?) IN ('integer', 'real') AND abs(? - round(?, ${scale})) < 1e-9`,
  };
}

function textGuesses(name: string, length: number | undefined, initial: string): Guess[] {
  const isNow = /^\(?(current_timestamp|datetime\(|strftime\('%Y-%m-%d[ T]%H)/i.test(initial);
  const isDated = /(_at|_on|date|time|timestamp)$/i.test(name) || /[a-z]At$/.test(name);
  const hasClock = (guess: Guess): Guess => ({
    ...guess,
    fits: `(${guess.fits}) AND length(?) > 10`,
    needsProof: !isNow && !DELETED_AT.test(name),
  });
  const moments = isNow || isDated ? TEXT_MOMENTS.map(hasClock) : [];
  const plain: Guess = length ? { storage: { kind: 'string', length } } : TEXT;
  return [
    ...(/%dT%H/.test(initial) ? moments.toReversed() : moments),
    { ...plain, fits: "typeof(?) <> 'blob'" },
    UNKNOWN,
  ];
}

/** What a column of this declared type may hold, the likeliest first. The last fits any value. */
export function guessesFor(name: string, declared: string, initial: string): Guess[] {
  const type = declared.toLowerCase();
  const [size, scale = 0] = type.match(/\d+(?=\s*[,)])/g)?.map(Number) ?? [];
  const asText = textGuesses('', undefined, '');
  if (/^bool/.test(type) || /^(tinyint|bit)\(1\)/.test(type))
    return [{ storage: { kind: 'boolean' }, fits: '? IN (0, 1)' }, INTEGER, ...asText];
  if (/^(datetime|timestamp)/.test(type)) return [...MOMENTS, ...asText];
  if (type === 'date')
    return [{ storage: { kind: 'date' }, fits: `? GLOB '${DAY}'` }, ...MOMENTS, ...asText];
  if (/^time\b/.test(type))
    return [{ storage: { kind: 'time' }, fits: "? GLOB '[0-2][0-9]:[0-5][0-9]*'" }, ...asText];
  if (/^json/.test(type))
    return [
      { storage: { kind: 'json' }, fits: "typeof(?) <> 'blob' AND json_valid(?)" },
      ...asText,
    ];
  if (/^(uuid|guid)/.test(type))
    return [
      {
        storage: { kind: 'uuid' },
        fits: "typeof(?) = 'text' AND length(?) = 36 AND ? NOT GLOB '*[^0-9a-f-]*'",
      },
      ...asText,
    ];
  if (DELETED_AT.test(name) && type.includes('int')) return [...MOMENTS.slice(2), ...asText];
  if (/big ?int|int8/.test(type)) return [BIGINT, ...asText];
  if (/int(eger|\d)?\b/.test(type) && !type.includes('point')) return [INTEGER, BIGINT, ...asText];
  if (/char|clob|text|string/.test(type)) return textGuesses(name, size, initial);
  if (/blob|binary/.test(type)) return [{ ...BINARY, fits: "typeof(?) = 'blob'" }, UNKNOWN];
  if (!/real|floa|doub|numeric|decimal|number|money/.test(type)) return [UNKNOWN];
  const isExact =
    /numeric|decimal|number/.test(type) &&
    size !== undefined &&
    size > 0 &&
    size <= 65 &&
    scale <= Math.min(size, 30);
  return [
    ...(isExact ? [decimal(size, scale)] : []),
    { ...FLOAT, fits: "typeof(?) IN ('integer', 'real')" },
    ...asText,
  ];
}

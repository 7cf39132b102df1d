const CLOSERS = { '(': ')', '[': ']', '{': '}', '"': '"', "'": "'" };

/** Splits at the separators that stand outside brackets and quotes. */
function split(text, separators) {
  const parts = [''];
  const open = [];
  let previous = '';
  for (const character of text) {
    const isQuoted = ['"', "'"].includes(open.at(-1));
    const isApostrophe = character === "'" && /[\p{L}\p{N}]/u.test(previous);
    if (character === open.at(-1) && previous !== '\\') open.pop();
    else if (!isQuoted && !isApostrophe && CLOSERS[character]) open.push(CLOSERS[character]);

    if (open.length === 0 && separators.includes(character)) parts.push('');
    else parts[parts.length - 1] += character;
    previous = character;
  }
  return parts.map((part) => part.trim()).filter(Boolean);
}

export function emptyRow() {
  return { name: '', type: '', args: '', modifiers: '', optional: false, unique: false };
}

function rowOf(text, types) {
  const [name = '', ...parts] = split(text, ':');
  const [, word = '', args = ''] = /^(\w+)\s*(?:\((.*)\))?$/s.exec(parts[0] ?? '') ?? [];
  // What is no known type, such as another spelling of one, stays as it was written.
  const type = types.find((known) => known.toLowerCase() === word.toLowerCase()) ?? '';
  const modifiers = type ? parts.slice(1) : parts;
  return {
    name: name.replace(/\?$/, ''),
    type,
    args: type && args,
    modifiers: modifiers.filter((modifier) => modifier !== 'unique').join(':'),
    optional: name.endsWith('?'),
    unique: modifiers.includes('unique'),
  };
}

/** The editor's rows for a list of fields; undefined for the pipe form, which stays text. */
export function readFields(text, types) {
  if (split(`.${text}.`, '|').length > 1) return undefined;
  // The comma of decimal:8,3 ends no field.
  const bracketed = text.replace(/(:\s*decimal):(\d+),\s*(\d+)(?=$|[\s:,])/gi, '$1($2,$3)');
  return split(bracketed, ',\n').map((field) => rowOf(field, types));
}

function textOf({ name, type, args, modifiers, optional, unique }) {
  return [
    `${name.trim()}${optional ? '?' : ''}`,
    args.trim() ? `${type || 'string'}(${args.trim()})` : type,
    // A space may be part of a value or a model's name, so the server reads those.
    ...split(modifiers, ':,'),
    unique && 'unique',
  ]
    .filter(Boolean)
    .join(':');
}

export function writeFields(rows) {
  return rows
    .filter((row) => row.name.trim() !== '')
    .map(textOf)
    .join(', ');
}

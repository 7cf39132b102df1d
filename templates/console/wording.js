export function kebab(name) {
  return name.replace(/([a-z\d])([A-Z])/g, '$1-$2').toLowerCase();
}

/** `tableName` and `--table-name` both give "Table name". */
export function labelOf(name) {
  const words = kebab(name).replace(/-+/g, ' ').trim();
  return words.charAt(0).toUpperCase() + words.slice(1);
}

export function duration(ms) {
  if (ms === undefined) return '';
  if (ms < 1000) return `${ms} ms`;
  if (ms < 60_000) return `${(ms / 1000).toFixed(1)} s`;
  return `${Math.floor(ms / 60_000)} min ${Math.floor((ms % 60_000) / 1000)} s`;
}

export function moment(iso) {
  return new Date(iso).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'medium' });
}

export function inputsOf({ inputs }) {
  return Object.entries(inputs)
    .map(([name, value]) => (value === true ? kebab(name) : `${kebab(name)}=${value}`))
    .join('  ');
}

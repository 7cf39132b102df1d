const TOKEN = /"(?:[^"\\\n]|\\.)*"|[\w.+-]+|\S/g;

function isScalar(token: string): boolean {
  try {
    JSON.parse(token);
    return true;
  } catch {
    return false;
  }
}

/** Where a damaged JSON text goes wrong. `JSON.parse` gives no position for most faults. */
export function jsonFaultOffset(text: string): number {
  const closers: string[] = [];
  let expected: 'value' | 'key' | 'colon' | 'comma' = 'value';
  let previous = '';

  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    const mayClose = expected === 'comma' || previous === '{' || previous === '[';
    if (mayClose && token === closers.at(-1)) {
      closers.pop();
      expected = 'comma';
    } else if (expected === 'value' && (token === '{' || token === '[')) {
      closers.push(token === '{' ? '}' : ']');
      expected = token === '{' ? 'key' : 'value';
    } else if (expected === 'value' && isScalar(token)) {
      expected = 'comma';
    } else if (expected === 'key' && token.startsWith('"') && isScalar(token)) {
      expected = 'colon';
    } else if (expected === 'colon' && token === ':') {
      expected = 'value';
    } else if (expected === 'comma' && token === ',' && closers.length > 0) {
      expected = closers.at(-1) === '}' ? 'key' : 'value';
    } else {
      return index;
    }
    previous = token;
  }
  return text.trimEnd().length;
}

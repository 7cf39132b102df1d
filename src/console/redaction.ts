const MASK = '[hidden]';

/** Hides the secrets, and the password of any URL. */
export function redact(text: string, secrets: readonly string[]): string {
  return secrets
    .toSorted((a, b) => b.length - a.length)
    .reduce((rest, secret) => (secret === '' ? rest : rest.replaceAll(secret, MASK)), text)
    .replace(/(:\/\/[^\s:/@]*:)[^\s/]+@/g, `$1${MASK}@`);
}

/** The same, for every string in JSON data. */
export function redactDeep<T>(value: T, secrets: readonly string[]): T {
  if (typeof value === 'string') return redact(value, secrets) as T;
  if (Array.isArray(value)) return value.map((item: unknown) => redactDeep(item, secrets)) as T;
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [key, redactDeep(item, secrets)]),
  ) as T;
}

/** The length of the longest end of the text that the next chunk could make into a secret. */
function openEnd(text: string, secrets: readonly string[]): number {
  const lengths = secrets.map((secret) => {
    let length = Math.min(secret.length - 1, text.length);
    while (length > 0 && !text.endsWith(secret.slice(0, length))) length -= 1;
    return length;
  });
  return Math.max(0, ...lengths);
}

/** Redacts text that comes in chunks, where a secret may be cut in two. */
export function redactChunks(
  secrets: readonly string[],
  emit: (text: string) => void,
): { write(chunk: string): void; end(): void } {
  let held = '';
  return {
    write(chunk) {
      const text = redact(held + chunk, secrets);
      const cut = text.length - openEnd(text, secrets);
      held = text.slice(cut);
      if (cut > 0) emit(text.slice(0, cut));
    },
    end() {
      if (held !== '') emit(held);
    },
  };
}

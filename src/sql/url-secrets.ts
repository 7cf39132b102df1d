const SECRET_PARAMETER = /([?&;](?:\w*password|pwd|pass|\w*token|\w*key|\w*secret)=)([^&;]*)/gi;

/** Up to the last @, because people leave /, ? and # in a password unescaped. */
const CREDENTIALS = /^([a-z][\w+.-]*:\/\/[^:/]*:)(.*)(@[^@]*)$/is;

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** A database's URL as a message may show it. */
export function shownUrl(url: string): string {
  return url.replace(SECRET_PARAMETER, '$1***').replace(CREDENTIALS, '$1***$3');
}

/** Takes the secrets of a URL out of a driver's message. */
export function withoutSecrets(message: string, url: string): string {
  const parameters = [...url.matchAll(SECRET_PARAMETER)].map(([, , value]) => value);
  const password = CREDENTIALS.exec(url.replace(SECRET_PARAMETER, '$1'))?.[2];
  return [password, ...parameters]
    .flatMap((secret) => (secret ? [secret, decoded(secret), encodeURIComponent(secret)] : []))
    .sort((a, b) => b.length - a.length)
    .reduce((text, secret) => text.replaceAll(secret, '***'), message);
}

/** Whether a driver would read the URL's password as its host or path, and then print it. */
export function hasLoosePassword(url: string): boolean {
  const password = CREDENTIALS.exec(url.replace(SECRET_PARAMETER, '$1'))?.[2] ?? '';
  return /[/?#]/.test(password) && !/^\d+\/[^/?#]*\?\w+=/.test(password);
}

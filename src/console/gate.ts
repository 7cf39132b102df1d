import { createHash, timingSafeEqual } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';
import { BlockList, isIP } from 'node:net';
import type { Caller } from './access.js';
import { HttpError } from './http.js';
import { configError, type ConsoleSettings } from './settings.js';

interface Account extends Caller {
  token: string;
}

interface Visit {
  address: string;
  headers: IncomingHttpHeaders;
}

const MAX_FAILED_LOGINS = 10;
const LOGIN_WINDOW_MS = 60_000;

const digestOf = (token: string): Buffer => createHash('sha256').update(token).digest();
const familyOf = (address: string): 'ipv4' | 'ipv6' => (isIP(address) === 4 ? 'ipv4' : 'ipv6');

/** The start-up token's account and the config's. Each run must have one clear owner. */
export function accountsOf(startToken: string, tokens: ConsoleSettings['tokens']): Account[] {
  const accounts = [
    { name: 'admin', token: startToken, roles: ['admin'] },
    ...tokens.flatMap(({ name, token, roles = [] }) => (token ? { name, token, roles } : [])),
  ];
  for (const account of accounts) {
    if (!/^[!-~]+$/.test(account.token)) {
      throw configError(
        `The token of "${account.name}" can't be sent in an HTTP header.`,
        'Use ASCII letters, digits and punctuation, with no spaces.',
      );
    }
    const twin = accounts.find(
      ({ name, token }) => name === account.name || token === account.token,
    );
    if (twin !== account) {
      throw configError(
        `In console.tokens, "${account.name}" has the name or the token of "${twin?.name}".`,
        'Give each its own name and token. "admin" is the start-up token.',
      );
    }
  }
  return accounts;
}

/** Decides where a request may come from, and who sent it. */
export class Gate {
  readonly #trusted = new BlockList();
  readonly #failedLogins = new Map<string, { count: number; until: number }>();

  constructor(
    private readonly accounts: readonly Account[],
    private readonly settings: ConsoleSettings,
  ) {
    for (const range of ['127.0.0.0/8', '::1', ...settings.trustedAddresses]) {
      const [address = '', bits] = range.split('/');
      if (bits === undefined) this.#trusted.addAddress(address, familyOf(address));
      else this.#trusted.addSubnet(address, Number(bits), familyOf(address));
    }
  }

  /** The Host check stops DNS rebinding, and the Origin check stops other sites' scripts. */
  checkSource({ address, headers: { host = '', origin } }: Visit): void {
    const refuse = (what: string, key: string): never => {
      const hint = `If it is yours, add it to console.${key} in the config.`;
      throw new HttpError(403, 'forbidden', `This ${what} is not allowed.`, hint);
    };
    const isTrusted = isIP(address) !== 0 && this.#trusted.check(address, familyOf(address));
    if (!isTrusted) refuse('address', 'trustedAddresses');

    const { host: own, origins } = this.settings;
    const proxies = origins.map((url) => new URL(url).hostname);
    const hostNames = ['localhost', '127.0.0.1', '[::1]', own, `[${own}]`, ...proxies];
    if (!hostNames.includes(host.toLowerCase().replace(/:\d+$/, ''))) refuse('Host', 'origins');
    if (![undefined, `http://${host}`, ...origins].includes(origin)) refuse('Origin', 'origins');
  }

  identify({ address, headers }: Visit, now = Date.now()): Caller {
    for (const [other, { until }] of this.#failedLogins) {
      if (until <= now) this.#failedLogins.delete(other);
    }
    const failures = this.#failedLogins.get(address) ?? { count: 0, until: now + LOGIN_WINDOW_MS };
    // The right token waits too, or guessing could simply go on.
    if (failures.count >= MAX_FAILED_LOGINS) {
      const seconds = String(Math.ceil((failures.until - now) / 1000));
      const hint = `Try again in ${seconds} s.`;
      const retry = { 'Retry-After': seconds };
      throw new HttpError(429, 'rate-limited', 'Too many wrong tokens.', hint, retry);
    }

    const given = /^Bearer +(\S+)$/i.exec(headers.authorization ?? '')?.[1];
    const digest = digestOf(given ?? '');
    const account = this.accounts.find(({ token }) => timingSafeEqual(digestOf(token), digest));
    if (account) return { name: account.name, roles: account.roles };

    // Any web page can send a request with no token, and must not lock the user out that way.
    if (given) this.#failedLogins.set(address, { ...failures, count: failures.count + 1 });
    const message = given ? 'The token is wrong.' : 'The token is missing.';
    const hint = 'Send the header "Authorization: Bearer <token>".';
    throw new HttpError(401, 'unauthorized', message, hint, { 'WWW-Authenticate': 'Bearer' });
  }
}

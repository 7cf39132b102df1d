import { isIP } from 'node:net';
import type { ConsoleConfig } from '../core/console-config.js';
import { StubsmithError } from '../core/errors.js';

export type ConsoleSettings = Required<ConsoleConfig>;

const DEFAULTS: ConsoleSettings = {
  allow: [],
  deny: [],
  tokens: [],
  roles: {},
  trustedAddresses: [],
  host: '127.0.0.1',
  origins: [],
  timeoutSeconds: 300,
  historyLimit: 200,
  allowProduction: false,
  onRunEnd: () => undefined,
};

const EXPECTED: Record<string, string> = {
  allow: "a list of globs, such as ['db:*']",
  deny: "a list of globs, such as ['db:*']",
  tokens: 'a list of { name, token, roles }',
  roles: "lists of roles by glob, such as { 'db:*': ['ops'] }",
  trustedAddresses: "a list of addresses or ranges, such as ['10.0.0.0/8']",
  host: "an address, such as '127.0.0.1'",
  origins: "a list of origins with no path, such as ['https://example.com']",
  timeoutSeconds: 'a number of seconds above 0, and at most 86400',
  historyLimit: 'a whole number above 0',
};

function isRange(text: string): boolean {
  const [, address = '', bits = '0'] = /^([^/]+)(?:\/(\d+))?$/.exec(text) ?? [];
  return isIP(address) !== 0 && Number(bits) <= (isIP(address) === 4 ? 32 : 128);
}

export function configError(message: string, hint?: string): StubsmithError {
  return new StubsmithError(message, { code: 'invalid-config', hint, exitCode: 2 });
}

/** Fills in the defaults, and checks the values. Their shape was checked as the config loaded. */
export function readSettings(config: ConsoleConfig = {}): ConsoleSettings {
  const given = Object.entries(config).filter(([, value]) => value !== undefined);
  const settings: ConsoleSettings = { ...DEFAULTS, ...Object.fromEntries(given) };
  const isValid: Record<string, boolean> = {
    allow: !settings.allow.includes(''),
    deny: !settings.deny.includes(''),
    tokens: settings.tokens.every(({ name, roles }) => name !== '' && !roles?.includes('')),
    roles: !Object.values(settings.roles).flat().includes(''),
    trustedAddresses: settings.trustedAddresses.every(isRange),
    host: settings.host !== '',
    origins: settings.origins.every((url) => URL.canParse(url) && new URL(url).origin === url),
    timeoutSeconds: settings.timeoutSeconds > 0 && settings.timeoutSeconds <= 86_400,
    historyLimit: Number.isInteger(settings.historyLimit),
  };
  const [wrong] = given.find(([key]) => isValid[key] === false) ?? [];
  if (wrong) throw configError(`In the config, console.${wrong} must be ${EXPECTED[wrong]}.`);
  return settings;
}

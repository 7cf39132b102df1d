import { BlockList, isIP } from 'node:net';
import type { ConsoleConfig } from '../core/console-config.js';
import { StubsmithError, suggest } from '../core/errors.js';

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

type Test = (value: unknown) => boolean;

const isText = (value: unknown): value is string => typeof value === 'string' && value !== '';

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function listOf(test: Test): Test {
  return (value) => Array.isArray(value) && value.every(test);
}

function isToken(value: unknown): boolean {
  if (!isRecord(value)) return false;
  const { name, token = '', roles = [], ...unknown } = value;
  const isComplete = isText(name) && typeof token === 'string' && listOf(isText)(roles);
  return isComplete && Object.keys(unknown).length === 0;
}

function isRange(value: unknown): boolean {
  const [, address = '', bits = '0'] = /^([^/]+)(?:\/(\d+))?$/.exec(String(value)) ?? [];
  return isIP(address) !== 0 && Number(bits) <= (isIP(address) === 4 ? 32 : 128);
}

function isOrigin(value: unknown): boolean {
  return isText(value) && URL.canParse(value) && new URL(value).origin === value;
}

const RULES: Record<keyof ConsoleConfig, [Test, expected: string]> = {
  allow: [listOf(isText), "a list of globs, such as ['db:*']"],
  deny: [listOf(isText), "a list of globs, such as ['db:*']"],
  tokens: [listOf(isToken), 'a list of { name, token, roles }'],
  roles: [
    (value) => isRecord(value) && Object.values(value).every(listOf(isText)),
    "lists of roles by glob, such as { 'db:*': ['ops'] }",
  ],
  trustedAddresses: [listOf(isRange), "a list of addresses or ranges, such as ['10.0.0.0/8']"],
  host: [isText, "an address, such as '127.0.0.1'"],
  origins: [listOf(isOrigin), "a list of origins with no path, such as ['https://example.com']"],
  timeoutSeconds: [
    (value) => typeof value === 'number' && value > 0 && value <= 86_400,
    'a number of seconds above 0, and at most 86400',
  ],
  historyLimit: [(value) => Number.isInteger(value) && Number(value) > 0, 'a whole number above 0'],
  allowProduction: [(value) => typeof value === 'boolean', 'true or false'],
  onRunEnd: [(value) => typeof value === 'function', 'a function'],
};

export function configError(message: string, hint?: string): StubsmithError {
  return new StubsmithError(message, { code: 'invalid-config', hint, exitCode: 2 });
}

/** Checks the config's `console` key. A misspelt `deny` must not pass as no rule at all. */
export function readSettings(config: unknown = {}): ConsoleSettings {
  if (!isRecord(config)) throw configError('In the config, console must be an object.');
  const given = Object.entries(config).filter(([, value]) => value !== undefined);
  for (const [key, value] of given) {
    if (!Object.hasOwn(RULES, key)) {
      throw configError(`The config has no key console.${key}.`, suggest(key, Object.keys(RULES)));
    }
    const [test, expected] = RULES[key as keyof ConsoleConfig];
    if (!test(value)) throw configError(`In the config, console.${key} must be ${expected}.`);
  }
  return { ...DEFAULTS, ...Object.fromEntries(given) };
}

/** Tells whether an address is loopback or in one of the ranges. */
export function addressFilter(ranges: readonly string[]): (address: string) => boolean {
  const familyOf = (address: string): 'ipv4' | 'ipv6' => (isIP(address) === 4 ? 'ipv4' : 'ipv6');
  const trusted = new BlockList();
  for (const range of ['127.0.0.0/8', '::1', ...ranges]) {
    const [address = '', bits] = range.split('/');
    if (bits === undefined) trusted.addAddress(address, familyOf(address));
    else trusted.addSubnet(address, Number(bits), familyOf(address));
  }
  return (address) => isIP(address) !== 0 && trusted.check(address, familyOf(address));
}

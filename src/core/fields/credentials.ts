import type { FieldDefinition, ResourceDefinition } from '../definitions.js';
import { inputError } from '../errors.js';
import { namesOf } from '../names.js';
import { quoteForShell, spellField } from './spell.js';

const PASSWORD = 'password|passwd|pwd|passphrase';
/** Whose password it is, where the app itself checks it. An `smtp_password` must be read back. */
const SIGN_IN = 'user|login|account|admin|member|customer|new|current|plain|confirm';
const KEY = 'api|secret|private|access|encryption|signing|auth|master|session|totp|otp|recovery';
const CODE = 'recovery|backup|reset|otp|totp|verification';
/** What may follow a credential's name and still be the credential: `token_hash`, not `token_type`. */
const FORM =
  'hash|hashed|digest|salt|key|value|encrypted|enc|crypt|ciphertext|plain|plaintext|confirmation|confirm|\\d+';

const SIGN_IN_PASSWORD = new RegExp(`^((${SIGN_IN})_)?(${PASSWORD})(_confirm(ation)?)?$`);
const SECRET = new RegExp(
  `(^|_)(${PASSWORD}|token|secret|credential|salt|otp|(${KEY})_?key|(${CODE})_code|` +
    `(pass|pw|pin|remember|activation|reset)_?(hash|digest)|(access|refresh|auth|api)token)` +
    `(s|\\d+)?(_?(${FORM}))*$`,
);

/**
 * The field hashed or hidden, if its name says that it holds a credential and it is not so yet.
 * A user's own type is left to its author.
 */
function protectedForm(field: FieldDefinition): FieldDefinition | undefined {
  if (field.visible || !/^(string|text|uuid|json)$/.test(field.type)) return undefined;
  const { snake } = namesOf(field.key);
  // A length such as string(60) is that of another framework's hash.
  const { args, hidden, ...rest } = field;
  if (/^(string|text)$/.test(field.type) && SIGN_IN_PASSWORD.test(snake))
    return { ...rest, type: 'password' };
  return SECRET.test(snake) && !hidden ? { ...field, hidden: true } : undefined;
}

/** Hashes or hides a typed field by its name, unless it is `visible`. */
export function guessCredential(field: FieldDefinition, notices: string[]): FieldDefinition {
  const guessed = protectedForm(field);
  if (!guessed) return field;
  const plain = spellField({ ...field, hidden: undefined, visible: true });
  if (guessed.type === 'password' && (field.unique || field.index || field.default !== undefined)) {
    throw inputError(
      `"${field.key}" is stored as a hash, so it can have no index, unique or default.`,
      `Write ${field.key}:password, or ${plain} to store it as it is and send it out.`,
    );
  }
  notices.push(
    guessed.type === 'password'
      ? `"${field.key}" is of type password: hashed, and never sent out. Write ${plain} to store it as it is and send it out.`
      : `"${field.key}" looks like a secret, so it is hidden. Write ${plain} to send it out.`,
  );
  return guessed;
}

function commandFor(model: string, field: FieldDefinition): string {
  const spelt = spellField(field);
  return `stubsmith make:field ${model} ${/^[\w:]+$/.test(spelt) ? spelt : quoteForShell(spelt)}`;
}

/** Warns of stored fields that would be hashed or hidden if they were typed today. */
export function credentialWarnings({ name, fields }: ResourceDefinition): string[] {
  return fields.flatMap((field) => {
    const safe = field.existing ? undefined : protectedForm(field);
    if (!safe) return [];
    const isPassword = safe.type === 'password';
    // A hash can't be looked up, and no default is one.
    const { unique, index, default: initial, quotedDefault, ...hashed } = safe;
    const problem = isPassword
      ? `is stored in clear${field.hidden ? '' : ' and sent out'}. To hash new values and hide it`
      : 'looks like a secret, and is sent out. To hide it';
    const meant = field.hidden
      ? ''
      : ` (or, if that is meant: ${commandFor(name, { ...field, visible: true })})`;
    return `${name}'s ${field.key} ${problem}: ${commandFor(name, isPassword ? hashed : safe)}${meant}`;
  });
}

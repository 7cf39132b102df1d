import { describe, expect, it } from 'vitest';
import type { Storage } from '../../../src/core/table.js';
import { credentialsIn } from '../../../src/commands/import/credentials.js';

/** A column is text, unless its name is followed by a colon and a kind. The first is the key. */
function judge(table: string, ...columns: string[]) {
  const parts = columns.map((column) => column.split(':'));
  return credentialsIn({
    name: table,
    columns: parts.map(([name = '', kind = 'text']) => ({ name, storage: { kind } as Storage })),
    key: parts[0]?.[0],
  });
}

const cases = (byTable: Record<string, string>) =>
  Object.entries(byTable).flatMap(([table, columns]) =>
    columns.split(/\s+/).map((column) => [column, table] as const),
  );

describe('a credential', () => {
  it.each(
    cases({
      things: `password Password PASSWORD passwd pwd pw pass user_pass pass_crypt pass_salt passhash
        PasswordHash password_digest hashed_password crypted_password encrypted_password password2
        userpassword old_password_1 password_hint smtp_pass passphrase salt secret secret_first
        secret_second client_secret clientsecret SecretKey twofa_key 2fa_code two_factor_recovery_codes
        mfa_seed totp otp_secret otp:integer verification_key verification_code:integer api_key apikey
        APIKey api_keys:json aws_secret_access_key private_key privkey ssh_private_key_pem token
        tokens:json access_token accesstoken refresh_token id_token remember_token token_hash
        reset_password_token remember_digest activation_key user_activation_key auth_key
        session_key:native password:native credentials:json backup_codes security_answer
        SecurityStamp seed_phrase pin_hash cvv:integer webhook_secret encrypted_address
        unsubscribe_token:uuid jwt totp_uri license_key connection_string
        authentication_string Kennwort`,
      users: 'key hash pin pin:integer stripe_key rss_key confirmation_code',
      password_resets: 'key code hash selector value',
      PasswordResetRequests: 'key',
      password_history: 'hash',
      api_keys: 'key value hashed_key digest',
      authtoken_token: 'key',
      verification: 'value',
      email_confirmations: 'key code:integer',
      invitations: 'code',
      user_sessions_tokens: 'value',
    }),
  )('is %s in %s', (column, table) => {
    expect(judge(table, 'no:integer', column)).toEqual([column.split(':')[0]]);
  });

  it.each(
    cases({
      things: `token_count token_count:integer tokens:integer max_tokens token_type token_id token_url
        token_expires_at sort_key key cache_key public_key foreign_key idempotency_key s3_key
        access_key_id api_key_prefix passenger passenger_name passport_number compass bypass passage
        boarding_pass pass_rate passed secretary tokenizer password_changed_at
        password_changed_at:datetime password_reset_required:boolean has_password is_secret
        password_algorithm salt:float keyword keywords monkey hash content_hash commit_hash digest
        code country_code postal_code pin_code pin confirmation_code signature answer value session_id
        access_level auth_provider shipping spin license_code password_last_changed query_string`,
      settings: 'key value',
      user_settings: 'key value',
      wp_usermeta: 'meta_key',
      users: 'sort_key avatar_key public_key customer_key:integer code email last_login_ip',
      password_resets: 'email created_at:datetime user_id',
      api_keys: 'name key_prefix last_used_ip',
      sessions: 'title code',
      token_usage: 'key value',
    }),
  )('is not %s in %s', (column, table) => {
    expect(judge(table, 'no:integer', column)).toEqual([]);
  });

  it('is the id of a session that has no token', () => {
    expect(judge('sessions', 'id', 'ip_address', 'payload')).toEqual(['id', 'payload']);
    expect(judge('session', 'sid', 'sess:json', 'expire:datetime')).toEqual(['sid', 'sess']);
  });

  it("is not the id of a session that has a token, or that is a conference's", () => {
    expect(judge('session', 'id', 'token', 'expires_at:datetime')).toEqual(['token']);
    expect(judge('sessions', 'id:uuid', 'title', 'room')).toEqual([]);
  });
});

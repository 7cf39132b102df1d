import { expect, it } from 'vitest';
import { makePost } from './project.js';

const typesOf = async (names: string, type: string) => {
  const { post, said } = await makePost(names.split(/\s+/).map((name) => name + type));
  const read = post.fields.map((field) => `${field.type}${field.hidden ? ':hidden' : ''}`);
  return { read: [...new Set(read)], said, keys: post.fields.map(({ key }) => key) };
};

it.each(['', ':string', ':varchar(60)', ':text', ':string:hidden'])(
  'hashes a password that is typed as password%s',
  async (type) => {
    const names = 'password passwd userPassword admin_password password_confirmation';
    const { read, said, keys } = await typesOf(names, type);
    expect(read).toEqual(['password']);
    for (const key of keys) expect(said).toContain(`"${key}" is of type password`);
  },
);

it.each(['', ':string'])('hides a secret that is typed as name%s', async (type) => {
  const { read, said, keys } = await typesOf(
    `password_digest passwordHash encrypted_password hashed_password password_salt smtp_password
    pw_hash remember_digest reset_password_token token accessToken refresh_token_hash client_secret
    secret_key api_key mail_apikey stripe_api_key private_key otp_secret two_factor_recovery_codes`,
    type,
  );
  expect(read).toEqual(['string:hidden']);
  for (const key of keys) expect(said).toContain(`"${key}" looks like a secret`);
});

it('leaves alone a name that only resembles or describes a secret', async () => {
  const names = `password_hint token_type secret_name secretary passport public_key sort_key key
    content_digest commit_hash postal_code tokenizer basalt`;
  expect((await typesOf(names, ':string')).read).toEqual(['string']);
  expect((await typesOf('secret has_password', ':boolean')).read).toEqual(['boolean']);
});

it.each([':visible', ':string:visible'])('guesses nothing for name%s', async (type) => {
  const { read, said } = await typesOf('password password_digest token', type);
  expect(read).toEqual(['string']);
  expect(said).not.toMatch(/is of type password|looks like a secret/);
});

it('guesses again once visible is left out, and never warns of a visible field', async () => {
  const { project } = await makePost(['token:string:visible']);
  expect((await project.must('regenerate')).notices.join()).not.toContain('token');
  await project.must('make:field', { name: 'Post', field: ['token:string'] });
  expect(project.resource('post').fields[0]?.hidden).toBe(true);
});

it('changes nothing when the guessed fields are given again', async () => {
  const field = [
    'password:string',
    'password_digest:string',
    'rememberToken',
    'id:uuid',
    'softDeletes',
  ];
  const { project } = await makePost(field);
  const before = project.files();
  await project.must('make:model', { name: 'Post', field });
  expect(project.files()).toEqual(before);
});

import { describe, expect, it } from 'vitest';
import { keysOf, model, POST, projectOf, projectWith } from './project.js';

const JOURNAL = 'drizzle/meta/_journal.json';
const MAIL = model('Mail', 'subject, reply_to?, terms_and_rules?');

describe('make:migration', () => {
  it('makes the model and the table that create_…_table names, once', async () => {
    const project = projectOf();
    const inputs = { name: 'create_sales_people_table', fields: 'title:string, body:text' };
    await project.must('make:migration', inputs);
    await project.must('make:migration', inputs);
    expect(project.migrations()).toEqual(['drizzle/0000_create_sales_people_table.sql']);
    expect(project.resource('sales-person')).toMatchObject({ table: 'sales_people' });
    expect(project.read('src/models/sales-person.ts')).toContain("text('body')");
    expect(project.exists('src/controllers')).toBe(false);
  });

  it.each([
    ['add_cc_to_mails_table', 'cc?', ['subject', 'replyTo', 'termsAndRules', 'cc']],
    ['AddSentToToMails', 'sent_to?', ['subject', 'replyTo', 'termsAndRules', 'sentTo']],
    ['remove_subject_and_reply_to_from_mails_table', undefined, ['termsAndRules']],
    ['drop_terms_and_rules_from_mails', undefined, ['subject', 'replyTo']],
    ['remove_old_columns_from_mails', 'subject:string', ['replyTo', 'termsAndRules']],
    ['rename_reply_to_to_sender_in_mails_table', undefined, ['subject', 'sender', 'termsAndRules']],
    ['change_subject_in_mails_table', 'subject?', ['subject', 'replyTo', 'termsAndRules']],
  ])('reads %s', async (name, fields, keys) => {
    const project = await projectWith(MAIL);
    await project.must('make:migration', { name, fields }, { yes: true });
    expect(keysOf(project.resource('mail'))).toEqual(keys);
    expect(project.migrations()[1]?.replaceAll('_', '')).toBe(
      `drizzle/0001${name.toLowerCase().replaceAll('_', '')}.sql`,
    );
    expect(project.lastSql()).toContain('mails');
  });

  it('drops a table together with its model', async () => {
    const project = await projectWith(MAIL);
    expect(await project.fails('make:migration', { name: 'drop_mails_table' })).toMatch(/--yes/);
    await project.must('make:migration', { name: 'drop_mails_table' }, { yes: true });
    expect(project.lastSql()).toMatch(/DROP TABLE .mails./);
    expect(project.exists('src/models/mail.ts')).toBe(false);
  });

  it('gives a model its table', async () => {
    const project = projectOf();
    await project.must('make:model', { name: 'Shop/Item', fields: 'name' });
    await project.must('make:migration', { name: 'Shop/Item' });
    await project.must('make:migration', { name: 'Note', fields: 'body' });
    expect(project.migrations()).toEqual([
      'drizzle/0000_create_items.sql',
      'drizzle/0001_create_notes.sql',
    ]);
  });

  it.each([
    'backfill_slugs',
    '2041_cleanup',
    'create_search_index',
    'add_trigger_to_mails',
    'remove_spam_from_mails',
  ])('journals an empty migration for %s', async (name) => {
    const project = await projectWith(MAIL);
    const record = project.resource('mail');
    await project.must('make:migration', { name });
    expect(project.lastSql()).toMatch(/^--.*\nSELECT 1;\n$/);
    expect(JSON.parse(project.read(JOURNAL)).entries[1]).toMatchObject({ tag: `0001_${name}` });
    expect(project.exists('drizzle/meta/0001_snapshot.json')).toBe(true);
    expect(project.resource('mail')).toEqual(record);
  });

  it.each([
    [{ name: 'add_a_to_psots_table', fields: 'a' }, /No resource has the table psots.*"posts"/],
    [{ name: 'create_posts_table', fields: 'title' }, /created already/],
    [{ name: 'backfill_slugs', fields: 'a' }, /doesn't say what to do/],
    [{ name: 'add_a_to_posts', fields: 'a', scope: 'user' }, /make:resource Post/],
    [{ name: 'drop_posts_table' }, /stubsmith destroy Post/],
    [{ name: '../up' }, /is a path/],
    [{ name: '' }, /no letters/],
  ])('refuses %j', async (inputs, message) => {
    const failure = await (await projectWith(POST)).fails('make:migration', inputs, { yes: true });
    expect(failure).toMatch(/^2: /);
    expect(failure).toMatch(message);
  });
});

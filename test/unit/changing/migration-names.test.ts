import { describe, expect, it } from 'vitest';
import { keysOf, model, POST, projectOf, projectWith } from './project.js';

const JOURNAL = 'drizzle/meta/_journal.json';
const LETTER = model('Letter', 'subject, reply_to?, terms_and_rules?');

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
    ['add_cc_to_letters_table', 'cc?', ['subject', 'replyTo', 'termsAndRules', 'cc']],
    ['AddSentToToLetters', 'sent_to?', ['subject', 'replyTo', 'termsAndRules', 'sentTo']],
    ['remove_subject_and_reply_to_from_letters_table', undefined, ['termsAndRules']],
    ['drop_terms_and_rules_from_letters', undefined, ['subject', 'replyTo']],
    ['remove_old_columns_from_letters', 'subject:string', ['replyTo', 'termsAndRules']],
    [
      'rename_reply_to_to_sender_in_letters_table',
      undefined,
      ['subject', 'sender', 'termsAndRules'],
    ],
    ['change_subject_in_letters_table', 'subject?', ['subject', 'replyTo', 'termsAndRules']],
  ])('reads %s', async (name, fields, keys) => {
    const project = await projectWith(LETTER);
    await project.must('make:migration', { name, fields }, { yes: true });
    expect(keysOf(project.resource('letter'))).toEqual(keys);
    expect(project.migrations()[1]?.replaceAll('_', '')).toBe(
      `drizzle/0001${name.toLowerCase().replaceAll('_', '')}.sql`,
    );
    expect(project.lastSql()).toContain('letters');
  });

  it('drops a table together with its model', async () => {
    const project = await projectWith(LETTER);
    expect(await project.fails('make:migration', { name: 'drop_letters_table' })).toMatch(/--yes/);
    await project.must('make:migration', { name: 'drop_letters_table' }, { yes: true });
    expect(project.lastSql()).toMatch(/DROP TABLE .letters./);
    expect(project.exists('src/models/letter.ts')).toBe(false);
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
    'add_trigger_to_letters',
    'remove_spam_from_letters',
  ])('journals an empty migration for %s', async (name) => {
    const project = await projectWith(LETTER);
    const record = project.resource('letter');
    await project.must('make:migration', { name });
    expect(project.lastSql()).toMatch(/^--.*\nSELECT 1;\n$/);
    expect(JSON.parse(project.read(JOURNAL)).entries[1]).toMatchObject({ tag: `0001_${name}` });
    expect(project.exists('drizzle/meta/0001_snapshot.json')).toBe(true);
    expect(project.resource('letter')).toEqual(record);
  });

  it('says why a name with a misspelt table gave an empty migration', async () => {
    const project = await projectWith(LETTER);
    const { notices } = await project.must('make:migration', { name: 'drop_leters_table' });
    expect(notices.join()).toMatch(/is empty.*the table leters. Did you mean "letters"/);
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

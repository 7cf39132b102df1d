import { afterEach, describe, expect, it } from 'vitest';
import { createApp, type App } from '../../support/app.js';

const flags = { format: false, yes: true };
let app: App;
afterEach(() => app.remove());

async function importing(...statements: string[]) {
  app = await createApp('sqlite');
  await app.must('init', { install: false }, flags);
  for (const statement of statements) await app.db!.query(statement);
  await app.must('import:database', { url: app.db!.url }, flags);
}

const query = (sql: string) => app.db!.query(sql);
const migrate = () => app.db!.migrate(`${app.root}/drizzle`);
const addField = (name: string, field: string) =>
  app.must('make:field', { name, fields: [field] }, flags);

describe('a change to an imported SQLite table', () => {
  const PARTS = [
    'CREATE TABLE makers (id INTEGER PRIMARY KEY, code TEXT UNIQUE)',
    'CREATE TABLE notes (what TEXT)',
    `CREATE TABLE parts (
      id INTEGER PRIMARY KEY,
      sku VARCHAR(9) NOT NULL UNIQUE COLLATE NOCASE, -- as printed
      sold BOOLEAN DEFAULT NULL,
      stock INT CONSTRAINT some CHECK (stock >= 0) NOT NULL,
      size TEXT CHECK (size IN ('s', 'l')),
      maker_id INT REFERENCES makers ON DELETE SET NULL,
      maker_code TEXT REFERENCES makers (code) ON DELETE SET NULL NOT DEFERRABLE,
      UNIQUE (stock, size),
      CHECK (stock < 100)
    )`,
    'CREATE UNIQUE INDEX one_sold ON parts (sold) WHERE sold',
    'CREATE TRIGGER noted AFTER INSERT ON parts BEGIN INSERT INTO notes VALUES (new.sku); END',
    "INSERT INTO parts (sku, stock, size, sold) VALUES ('a', 1, 's', 1)",
  ];

  it('adds a required column in place, so that other programs can still insert', async () => {
    await importing(...PARTS);
    await addField('Part', 'weight:integer');
    await migrate();
    await query("INSERT INTO parts (sku, stock) VALUES ('b', 2)");

    expect(await query('SELECT weight FROM parts')).toEqual([{ weight: 0 }, { weight: 0 }]);
  });

  it('keeps, through two rebuilds and a rename, all that the model leaves out', async () => {
    await importing(...PARTS);
    await app.must('rename:field', { name: 'Part', old: 'stock', new: 'held' }, flags);
    await addField('Part', 'made:datetime:default(now)');
    await addField('Part', 'seen:datetime:default(now)');
    await migrate();

    const insert = (values: string) =>
      query(`INSERT INTO parts (sku, held, size, sold, maker_code) VALUES (${values})`);
    await expect(insert("'A', 2, 'l', 0, NULL")).rejects.toThrow('parts.sku');
    await expect(insert("'b', -1, 'l', 0, NULL")).rejects.toThrow('failed: some');
    await expect(insert("'b', 100, 'l', 0, NULL")).rejects.toThrow('failed: held');
    await expect(insert("'b', 2, 'm', 0, NULL")).rejects.toThrow('size IN');
    await expect(insert("'b', 1, 's', 0, NULL")).rejects.toThrow('parts.held, parts.size');
    await expect(insert("'b', 2, 'l', 1, NULL")).rejects.toThrow('parts.sold');
    await expect(insert("'b', 2, 'l', 0, 'none'")).rejects.toThrow('FOREIGN KEY');
    await insert("'b', 2, 'l', 0, NULL");
    expect(await query('SELECT what FROM notes')).toEqual([{ what: 'a' }, { what: 'b' }]);
    expect(await query("SELECT 1 FROM pragma_foreign_key_list('parts')")).toHaveLength(2);
    expect(await query("SELECT type FROM pragma_table_info('parts') WHERE cid IN (1, 2)")).toEqual([
      { type: 'VARCHAR(9)' },
      { type: 'BOOLEAN' },
    ]);
  });

  it('drops a column with its own check, and refuses one that another rule uses', async () => {
    await importing(...PARTS, "ALTER TABLE parts ADD grade TEXT CHECK (grade IN ('a', 'b'))");
    await app.must('remove:field', { name: 'Part', field: ['grade'] }, flags);
    await migrate();
    const refused = await app.run('remove:field', { name: 'Part', field: ['sold'] }, flags);

    expect((await query('SELECT * FROM parts'))[0]).not.toHaveProperty('grade');
    expect(refused.error?.message).toContain('one_sold of the imported database uses parts.sold');
  });

  it('gives a STRICT table only the types that it takes', async () => {
    await importing('CREATE TABLE bins (id INTEGER PRIMARY KEY, filled_at TEXT) STRICT');
    await addField('Bin', 'label?:string(9)');
    await addField('Bin', 'made:datetime:default(now)');
    await migrate();

    expect(await query("SELECT strict, ncol FROM pragma_table_list('bins')")).toEqual([
      { strict: 1, ncol: 4 },
    ]);
  });
});

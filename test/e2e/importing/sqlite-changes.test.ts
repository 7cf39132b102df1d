import { describe, expect, it } from 'vitest';
import { importing, QUICKLY } from '../../support/imported.js';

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
    const { addField, migrate, query } = await importing('sqlite', ...PARTS);
    await addField('Part', 'weight:integer');
    await migrate();
    await query("INSERT INTO parts (sku, stock) VALUES ('b', 2)");

    expect(await query('SELECT weight FROM parts')).toEqual([{ weight: 0 }, { weight: 0 }]);
  });

  it('keeps, through two rebuilds and a rename, all that the model leaves out', async () => {
    const { app, addField, migrate, query } = await importing('sqlite', ...PARTS);
    await app.must('rename:field', { name: 'Part', old: 'stock', new: 'held' }, QUICKLY);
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
    const { app, migrate, query } = await importing(
      'sqlite',
      ...PARTS,
      "ALTER TABLE parts ADD grade TEXT CHECK (grade IN ('a', 'b'))",
    );
    await app.must('remove:field', { name: 'Part', field: ['grade'] }, QUICKLY);
    await migrate();
    const refused = await app.run('remove:field', { name: 'Part', field: ['sold'] }, QUICKLY);

    expect((await query('SELECT * FROM parts'))[0]).not.toHaveProperty('grade');
    expect(refused.error?.message).toContain('one_sold of the imported database uses parts.sold');
  });

  it("keeps a new column's default and a deferred key through a rebuild", async () => {
    const { addField, migrate, query } = await importing(
      'sqlite',
      'CREATE TABLE owners (id INTEGER PRIMARY KEY)',
      'CREATE TABLE items (id INTEGER PRIMARY KEY, title TEXT NOT NULL, owner_id INTEGER REFERENCES owners (id) DEFERRABLE INITIALLY DEFERRED)',
    );
    await addField('Item', 'rank:integer');
    await addField('Item', 'title?:text');
    await migrate();
    await query('INSERT INTO items DEFAULT VALUES');

    expect(await query('SELECT rank FROM items')).toEqual([{ rank: 0 }]);
    const [table] = await query("SELECT sql FROM sqlite_master WHERE name = 'items'");
    expect(table!.sql).toMatch(/FOREIGN KEY .* DEFERRABLE INITIALLY DEFERRED/);
  });

  it("stores a moment in the rows' form, not in that of the default", async () => {
    const { app, query } = await importing(
      'sqlite',
      'CREATE TABLE notes (id INTEGER PRIMARY KEY, createdAt DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP)',
      'INSERT INTO notes VALUES (1, 1600000000000)',
    );
    await app.script('src/db/seed.ts');

    expect(await query('SELECT DISTINCT typeof(createdAt) AS form FROM notes')).toEqual([
      { form: 'integer' },
    ]);
  });

  it("names a join table's relation after its model when the columns are A and B", async () => {
    const { app } = await importing(
      'sqlite',
      'CREATE TABLE Post (id INTEGER PRIMARY KEY)',
      'CREATE TABLE Tag (id INTEGER PRIMARY KEY)',
      'CREATE TABLE _PostToTag (A INTEGER NOT NULL REFERENCES Post (id), B INTEGER NOT NULL REFERENCES Tag (id))',
    );

    expect(app.read('src/validators/post.ts')).toContain(' tagIds:');
  });

  it('gives a STRICT table only the types that it takes', async () => {
    const { addField, migrate, query } = await importing(
      'sqlite',
      'CREATE TABLE bins (id INTEGER PRIMARY KEY, filled_at TEXT) STRICT',
    );
    await addField('Bin', 'label?:string(9)');
    await addField('Bin', 'made:datetime:default(now)');
    await migrate();

    expect(await query("SELECT strict, ncol FROM pragma_table_list('bins')")).toEqual([
      { strict: 1, ncol: 4 },
    ]);
  });
});

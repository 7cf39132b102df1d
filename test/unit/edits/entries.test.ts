import { describe, expect, it } from 'vitest';
import { addEntry, removeEntry, updateEntry } from '../../../src/merge/entries.js';
import { changed } from './outcome.js';

const PATH = 'src/routes.ts';
const IMPORT = "import { postController } from './controllers/post.js';\n";
const ROUTE = "routes.route('/posts', postController);\n";
const route = { text: ROUTE, imports: { './controllers/post.js': ['postController'] } };
const HONO = "import { Hono } from 'hono';\n";
const ROUTER = '\nexport const routes = new Hono();\n';

/** A file whose new lines start with `+`, as it is before and after. */
function versions(diff: string) {
  return { before: diff.replace(/^\+.*\r?\n/gm, ''), after: diff.replace(/^\+/gm, '') };
}

describe('a route', () => {
  it.each([
    ['the first of its file', `${HONO}+${IMPORT}${ROUTER}+\n+${ROUTE}`],
    [
      'among sorted imports, after the last route',
      `${HONO}import { a } from './controllers/a.js';\n+${IMPORT}import { z } from './controllers/z.js';\n${ROUTER}\nroutes.route('/z', z);\nroutes.route('/a', a); // last\n+${ROUTE}routes.notFound(a);\n`,
    ],
    [
      'after unsorted imports',
      `import { z } from './z.js';\nimport { a } from './a.js';\n${HONO}+${IMPORT}${ROUTER}+\n+${ROUTE}`,
    ],
    ['before a default export', `${HONO}+${IMPORT}${ROUTER}+\n+${ROUTE}\nexport default routes;\n`],
    [
      'after middleware, before a catch-all',
      `${HONO}+${IMPORT}${ROUTER}routes.use('*', auth());\n+${ROUTE}routes.all('*', missing);\n`,
    ],
    [
      'on an imported router',
      `import { routes } from './app.js';\n+${IMPORT}\n+${ROUTE}+\n/** All. */\nexport default routes;\n`,
    ],
    [
      'below a header, with no imports',
      `// @ts-check\n\n+${IMPORT}+\n/** All. */\nconst routes = make();\n+\n+${ROUTE}`,
    ],
    [
      'beside a commented-out copy',
      `${HONO}+${IMPORT}// ${IMPORT}${ROUTER}+${ROUTE}/*\n${ROUTE}*/\n`,
    ],
    ["beside '$&'", `${HONO}+${IMPORT}${ROUTER}routes.route('$&', a);\n+${ROUTE}`],
    [
      'with tabs, double quotes, no semicolons and a wrapped import',
      'import {\n\tHono,\n\ttype Context,\n} from "hono"\n+import { postController } from "./controllers/post.js"\n\nconst routes = new Hono()\n\nroutes.route("/a", a)\n// b\nroutes.route(\n\t"/b",\n\tb,\n)\n+routes.route("/posts", postController)\n',
    ],
    [
      'with an alias when its name is taken',
      `${HONO}+import { postController as postController2 } from './controllers/post.js';\nimport { postController } from './legacy.js';\n${ROUTER}routes.route('/old', postController);\n+routes.route('/posts', postController2);\n`,
    ],
  ])('is added %s, once, and removed byte for byte', async (_, diff) => {
    const { before, after } = versions(diff);
    expect(await changed(addEntry(PATH, before, route))).toBe(after);
    expect(await addEntry(PATH, after, route)).toEqual({ status: 'present' });
    expect(await changed(removeEntry(PATH, after, route))).toBe(before);
    expect(await removeEntry(PATH, before, route)).toEqual({ status: 'present' });
  });

  it.each(['', 'if (a) {}\n'])(
    'keeps a BOM, CRLF and a missing last new line (with %j)',
    async (more) => {
      const saved = (text: string) => `\uFEFF${text.trimEnd().replaceAll('\n', '\r\n')}`;
      const { before, after } = versions(`${HONO}+${IMPORT}// größe\n${more}${ROUTER}+\n+${ROUTE}`);
      expect(await changed(addEntry(PATH, saved(before), route))).toBe(saved(after));
      expect(await changed(removeEntry(PATH, saved(after), route))).toBe(saved(before));
    },
  );

  it("goes before Express's final handlers", async () => {
    const use = { ...route, text: ROUTE.replace('.route', '.use') };
    const { before, after } = versions(
      `+${IMPORT}+\nconst routes = Router();\nroutes.use(json());\n+${use.text}routes.use(notFound);\nmodule.exports = routes;\n`,
    );
    expect(await changed(addEntry(PATH, before, use))).toBe(after);
  });

  it('is aliased after its namespace', async () => {
    const item = {
      text: "routes.route('/items', itemController);",
      imports: { './controllers/game/item.js': ['itemController'] },
    };
    const source = `import { itemController } from './controllers/shop/item.js';\n${ROUTER}`;
    expect(await changed(addEntry(PATH, source, item))).toContain(
      "routes.route('/items', gameItemController);",
    );
  });

  it.each([
    `${IMPORT}${ROUTER}routes\n  .route(\n    "/posts", /* all */\n    postController,\n  )`,
    `import { postController as posts } from './controllers/post';\n${ROUTER}routes.route('/posts', posts);`,
    `import { postController } from '@/controllers/post';\n${ROUTER}${ROUTE}`,
    `${IMPORT}${ROUTER}routes.route('/posts', auth, guard(postController));`,
    `${IMPORT}const routes = new Hono().route('/posts', postController);`,
  ])('is present in %j', async (source) => {
    expect(await addEntry(PATH, source, route)).toEqual({ status: 'present' });
  });

  it('is impossible without its router', async () => {
    expect(await addEntry(PATH, 'export const app = new Hono();\n', route)).toEqual({
      status: 'impossible',
      reason: 'src/routes.ts has no "routes" to add this to.',
      lines: `${IMPORT}\n${ROUTE}`.trim(),
    });
  });

  it.each(["routes.route('/a', a;", "routes.route('/a, a);", '<<<<<<< HEAD'])(
    'names the line of the syntax error %s',
    async (line) => {
      await expect(addEntry(PATH, `${HONO}${ROUTER}${line}\n`, route)).rejects.toMatchObject({
        exitCode: 1,
        message: expect.stringContaining('src/routes.ts:4 has a syntax error'),
      });
    },
  );

  it.each([
    "routes.route('/posts', guard(postController));\n",
    "routes.route('/articles', postController);\n",
  ])('that became %j is removed only by force', async (line) => {
    const source = `${HONO}${IMPORT}${ROUTER}${line}`;
    expect(await removeEntry(PATH, source, route)).toMatchObject({
      status: 'impossible',
      lines: line.trim(),
    });
    expect(await changed(removeEntry(PATH, source, route, { force: true }))).toBe(HONO + ROUTER);
  });

  it('is not forced out of a chain of other routes', async () => {
    const source = `${IMPORT}${ROUTER}routes.route('/a', a).route('/posts', postController);\n`;
    expect(await removeEntry(PATH, source, route, { force: true })).toMatchObject({
      status: 'impossible',
    });
  });

  it('moves to a new path', async () => {
    const moved = { ...route, text: ROUTE.replace('/posts', '/articles') };
    const text = await changed(updateEntry(PATH, IMPORT + ROUTER + ROUTE, route, moved));
    expect(text).toBe(IMPORT + ROUTER + moved.text);
    expect(await updateEntry(PATH, text, route, moved)).toEqual({ status: 'present' });
  });
});

describe('a re-export', () => {
  const post = { text: "export * from '../models/post.js';\n", imports: {} };

  it('replaces the placeholder, which comes back', async () => {
    const empty = '// Every model.\nexport {};\n';
    const text = await changed(addEntry(PATH, empty, post));
    expect(text).toBe(`// Every model.\n${post.text}`);
    expect(await changed(removeEntry(PATH, text, post))).toBe(empty);
  });

  it('follows the last one, and is present whatever its ending', async () => {
    const { before, after } = versions(
      'export * from "./a"\n+export * from "../models/post.js"\n\nexport const b = 1\n',
    );
    expect(await changed(addEntry(PATH, before, post))).toBe(after);
    expect(await addEntry(PATH, 'export * from "../models/post"', post)).toEqual({
      status: 'present',
    });
  });
});

describe('a model in a shared file', () => {
  const model = (columns: string, names: string[]) => ({
    text: `/** A post. */\nexport const posts = table('posts', {\n${columns}});\n\nexport type Post = Row<typeof posts>;\n`,
    imports: { orm: names },
  });
  const TITLE = "  title: text('title'),\n";
  const VIEWS = "  views: integer('views'),\n";
  const post = model(TITLE, ['table', 'text', 'type Row']);
  const USERS =
    "import { table } from 'orm';\n\nexport const users = table('users', {\n  text: 1,\n});\n";

  it('is appended with the imports that are missing, and removed byte for byte', async () => {
    const text = await changed(addEntry(PATH, USERS, post));
    expect(text).toBe(
      `${USERS.replace('\n', "\nimport { text, type Row } from 'orm';\n")}\n${post.text}`,
    );
    expect(await addEntry(PATH, text, post)).toEqual({ status: 'present' });
    expect(await changed(removeEntry(PATH, text, post))).toBe(USERS);
  });

  it('replaces the placeholder, which comes back', async () => {
    const text = await changed(addEntry(PATH, '// Models\nexport {};\n', post));
    expect(text).toBe(`// Models\nimport { table, text, type Row } from 'orm';\n\n${post.text}`);
    expect(await changed(removeEntry(PATH, text, post))).toBe('// Models\nexport {};\n');
  });

  it("takes the file's indentation, and aliases a name in keys, shorthand and templates", async () => {
    const entry = {
      text: 'export const a = {\n  text,\n  b: { text: `\n  ${text}` },\n};',
      imports: { orm: ['text'] },
    };
    expect(await changed(addEntry(PATH, 'const text = [\n\t1,\n];\n', entry))).toBe(
      "import { text as text2 } from 'orm';\n\nconst text = [\n\t1,\n];\n\nexport const a = {\n\ttext: text2,\n\tb: { text: `\n  ${text2}` },\n};\n",
    );
  });

  it('is impossible when its name is declared otherwise', async () => {
    expect(await addEntry(PATH, 'const { posts } = other;\n', post)).toMatchObject({
      status: 'impossible',
      reason: 'src/routes.ts already has another "posts".',
    });
  });

  it("is updated around the user's edit, with its imports", async () => {
    const mine = '  // Mine.\n  rank: 1,\n';
    const source = (await changed(addEntry(PATH, USERS, post))).replace(TITLE, mine + TITLE);
    const next = model(VIEWS, ['integer', 'table', 'type Row']);
    const text = await changed(updateEntry(PATH, source, post, next));
    expect(text).toBe(
      `${USERS.replace('\n', "\nimport { type Row } from 'orm';\nimport { integer } from 'orm';\n")}\n${model(mine + VIEWS, []).text}`,
    );
    expect(await removeEntry(PATH, text, next)).toMatchObject({ status: 'impossible' });
    expect(await changed(removeEntry(PATH, text, next, { force: true }))).toBe(USERS);
  });

  it('is not updated over a conflicting edit, nor brought back once deleted', async () => {
    const source = (await changed(addEntry(PATH, USERS, post))).replace(
      "text('title')",
      "text('name')",
    );
    const next = model("  title: text('title').unique(),\n", post.imports.orm);
    expect(await updateEntry(PATH, source, post, next)).toMatchObject({
      reason: expect.stringContaining('routes.ts:10 has an edit'),
    });
    expect(await updateEntry(PATH, USERS, post, next)).toMatchObject({ status: 'impossible' });
  });
});

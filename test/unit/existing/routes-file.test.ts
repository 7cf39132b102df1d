import { diffLines } from 'diff';
import { expect, it } from 'vitest';
import { POST, projectWith } from '../changing/project.js';

const ROUTES = 'src/routes.ts';
const TAG = { name: 'Tag', fields: 'name' };

/** The lines that make:resource adds to the user's routes file, but for blank ones. It must change no other. */
async function addedTo(lines: string[], newline = '\n') {
  const project = await projectWith(POST);
  const theirs = lines.join(newline);
  project.write(ROUTES, theirs);
  await project.must('make:resource', TAG);
  const first = project.files();
  await project.must('make:resource', TAG, { force: true });
  expect(project.files()).toEqual(first);

  const parts = diffLines(theirs + newline, project.read(ROUTES) + newline);
  expect(parts.filter(({ removed }) => removed)).toEqual([]);
  return parts
    .filter(({ added }) => added)
    .map(({ value }) =>
      value
        .split(/(?<=\n)/)
        .filter((line) => line !== newline)
        .join(''),
    );
}

const HEAD = ["import { Hono } from 'hono';", '', 'export const routes = new Hono();', ''];
const IMPORT = "import { tagController } from './controllers/tag.js';";
const ROUTE = "routes.route('/tags', tagController);";
const HEALTH = "routes.get('/health', (c) => c.text('ok'));";

it('keeps CRLF, a BOM and a missing last new line', async () => {
  const added = await addedTo(['\uFEFF// größe', ...HEAD, HEALTH], '\r\n');

  expect(added).toEqual([`${IMPORT}\r\n`, `${ROUTE}\r\n`]);
});

it('follows a file with tabs, double quotes and no semicolons', async () => {
  const added = await addedTo([
    'import {\n\tHono,\n} from "hono"',
    'export const routes = new Hono()',
    '// Probes',
    'routes.get("/health", (c) => {\n\treturn c.text("ok")\n})',
    '',
  ]);

  expect(added).toEqual(
    [IMPORT, ROUTE].map((line) => `${line.replaceAll("'", '"').slice(0, -1)}\n`),
  );
});

it.each([`// ${ROUTE}`, `/* ${ROUTE} */`, "routes.get('/x', (c) => c.text('$&'));"])(
  'adds the route beside %s',
  async (line) => {
    expect(await addedTo([...HEAD, HEALTH, line, ''])).toEqual([`${IMPORT}\n`, `${ROUTE}\n`]);
  },
);

it('gives the import an alias when its name is taken', async () => {
  const added = await addedTo(["import { tagController } from './old.js';", ...HEAD, HEALTH, '']);

  expect(added.join('')).toMatch(/tagController as (\w+) }[^]*'\/tags', \1\)/);
});

it('names the line of a syntax error, and writes nothing', async () => {
  const project = await projectWith(POST);
  project.write(ROUTES, [...HEAD, "routes.get('/a', (c) => ;", ''].join('\n'));

  expect(await project.fails('make:resource', TAG)).toMatch(/^1: .*src\/routes\.ts:5/);
});

import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Job } from './timing.js';
import { writeFiles } from './workspace.js';

/** Kept between runs, and apart from our own packages: the Nest CLI needs TypeScript 5. */
const HOME = resolve('.tmp/bench');
const PACKAGES = 'plop@4 hygen@6 @nestjs/cli@11 @nestjs/schematics@11 typescript@5 autocannon@8';

export function installPeers(): void {
  if (existsSync(join(HOME, 'node_modules/autocannon'))) return;
  writeFiles(HOME, { 'package.json': '{}' });
  execSync(`npm install --no-audit --no-fund ${PACKAGES}`, { cwd: HOME, stdio: 'inherit' });
}

export function programOf(name: string): string {
  const folder = join(HOME, 'node_modules', name);
  const { bin } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as {
    bin: string | Record<string, string>;
  };
  return join(folder, typeof bin === 'string' ? bin : (Object.values(bin)[0] ?? ''));
}

/** About the size of one of our generated files. `name` is the peer's own placeholder. */
function moduleText(name: string): string {
  const method = (at: number): string => `  part${at}(): number {\n    return ${at};\n  }\n`;
  return `export class ${name} {\n${Array.from({ length: 12 }, (_, at) => method(at)).join('\n')}}\n`;
}

export function nestResource(): Job {
  const from = writeFiles(join(HOME, 'nest'), {
    // With this package listed, Nest starts no install of its own.
    'package.json': '{ "dependencies": { "@nestjs/mapped-types": "*" } }',
    'nest-cli.json': '{ "sourceRoot": "src" }',
    'src/app.module.ts': `import { Module } from '@nestjs/common';\n\n@Module({})\nexport class AppModule {}\n`,
  });
  const args = [programOf('@nestjs/cli'), 'generate', 'resource', 'post'];
  return { from, args, writes: 'src/post/post.controller.ts' };
}

/** Nine new files, and a line in each of two others. */
export function hygenResource(): Job {
  const files: Record<string, string> = {};
  for (let at = 1; at <= 9; at += 1) {
    files[`_templates/resource/new/file${at}.t`] =
      `---\nto: src/layer${at}/<%= name %>.ts\n---\n${moduleText('<%= Name %>')}`;
  }
  for (const shared of ['routes', 'schema']) {
    files[`src/${shared}.ts`] = 'export {};\n';
    files[`_templates/resource/new/${shared}.t`] =
      `---\nto: src/${shared}.ts\ninject: true\nappend: true\n---\nimport './layer1/<%= name %>.js';`;
  }
  const args = [programOf('hygen'), 'resource', 'new', 'post'];
  return { from: writeFiles(join(HOME, 'hygen'), files), args, writes: 'src/layer9/post.ts' };
}

export function plopFile(): Job {
  const generator = {
    prompts: [{ name: 'name', type: 'input' }],
    actions: [{ type: 'add', templateFile: 'file.hbs', path: 'src/{{kebabCase name}}.ts' }],
  };
  const from = writeFiles(join(HOME, 'plop'), {
    'file.hbs': moduleText('{{pascalCase name}}'),
    'plopfile.mjs': `export default (plop) => void plop.setGenerator('file', ${JSON.stringify(generator)});`,
  });
  return { from, args: [programOf('plop'), 'file', 'Timing'], writes: 'src/timing.ts' };
}

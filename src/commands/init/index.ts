import { resolve } from 'node:path';
import { defineCommand } from '../../core/define.js';
import { inputError } from '../../core/errors.js';
import { runOf, type Rooted } from '../../pipeline/access.js';

const command = defineCommand({
  name: 'init',
  description: 'Lay the base app, or add what an existing project lacks of it',
  group: 'Set-up',
  effect: 'config',
  examples: ['stubsmith init my-app', 'stubsmith init --database postgres --http express'],
  inputs: {
    dir: { argument: true, format: 'path', description: 'The folder, if not this one' },
    database: {
      choices: ['sqlite', 'postgres', 'mysql'],
      description: "The database (default: the project's own, else sqlite)",
    },
    http: {
      choices: ['hono', 'express'],
      description: "The HTTP framework (default: the project's own, else hono)",
    },
    install: { type: 'boolean', default: true, description: 'Install the packages' },
  },
  async run(context) {
    const run = runOf(context);
    const { dir, database, http, install } = context.inputs;
    const { layBaseApp } = await import('./base-app.js');
    const wanted = { ...(database && { database }), ...(http && { http }) };
    for (const [key, value] of Object.entries(wanted)) {
      const current = run.conventions[key as keyof typeof wanted];
      if (run.base && current !== value) {
        throw inputError(
          `This project is set up for ${current}, and init can't move it to ${value}.`,
          `Leave out --${key}.`,
        );
      }
    }
    await layBaseApp(run, wanted);
    const { packageManager } = run.conventions;
    if (install && run.nextSteps.has(`${packageManager} install`))
      run.followUps.push({ command: packageManager, args: ['install'] });
    if (dir !== undefined && run.project.root !== run.location.cwd)
      run.nextSteps.add(`cd ${/\s/.test(dir) ? JSON.stringify(dir) : dir}`);
    run.nextSteps.add('stubsmith make:resource Post --fields="title:string,body:text"');
  },
});

const rooted: Rooted = {
  rootOf: ({ cwd, root, mayLayBase }, { dir }) =>
    typeof dir === 'string' ? resolve(cwd, dir) : mayLayBase ? cwd : root,
};

export const init = { ...command, ...rooted };

import { resolve } from 'node:path';
import { inputError } from '../../core/errors.js';
import { builtInCommand } from '../../pipeline/built-in.js';
import { httpTargets } from '../../targets/http/index.js';

export const init = builtInCommand({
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
      choices: httpTargets.map(({ name }) => name),
      description: `The HTTP framework (default: the project's own, else ${httpTargets[0].name})`,
    },
    layout: {
      choices: ['layers', 'features'],
      description:
        "A folder for each layer or each feature (default: the project's own, else layers)",
    },
    install: { type: 'boolean', default: true, description: 'Install the packages' },
  },
  rootOf: ({ cwd, root, mayLayBase, app }, { dir }) =>
    typeof dir === 'string' ? resolve(cwd, dir) : (app ?? (mayLayBase ? cwd : root)),
  async run(context, workspace) {
    const { project, location, report } = workspace;
    const { dir, database, http, layout, install } = context.inputs;
    const { layBaseApp } = await import('./base-app.js');
    const wanted = { ...(database && { database }), ...(http && { http }) };
    for (const [key, value] of Object.entries(wanted)) {
      const current = project.conventions[key as keyof typeof wanted];
      if (project.base && current !== value) {
        throw inputError(
          `This project is set up for ${current}, and init can't move it to ${value}.`,
          `Leave out --${key}.`,
        );
      }
    }
    const { mayStoreLayout, storeLayout } = await import('./layout.js');
    const storesLayout = await mayStoreLayout(project, layout);
    await layBaseApp(workspace, wanted);
    if (storesLayout) await storeLayout(workspace, layout);
    const { packageManager } = project.conventions;
    if (install && report.nextSteps.has(`${packageManager} install`))
      report.followUps.push({ command: packageManager, args: ['install'] });
    if (dir !== undefined && project.root !== location.cwd)
      report.nextSteps.add(`cd ${/\s/.test(dir) ? JSON.stringify(dir) : dir}`);
    report.nextSteps.add('stubsmith make:resource Post --fields="title:string,body:text"');
  },
});

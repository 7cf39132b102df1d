import type { InputValue } from '../../../src/core/command.js';
import type { Config } from '../../../src/core/config.js';
import { spellField } from '../../../src/core/fields/spell.js';
import { model, projectOf, projectWith } from '../changing/project.js';

/** A project that is set up, and has one model that no test is about. */
export async function startedProject(config?: Config) {
  return projectOf((await projectWith(model('Seed', 'label'))).files(), config);
}

/** Makes the model Post with these arguments. Gives what was stored, and what was said. */
export async function makePost(
  field: string[],
  more: Record<string, InputValue> = {},
  config?: Config,
) {
  const project = await startedProject(config);
  const { notices } = await project.must('make:model', { name: 'Post', field, ...more });
  const post = project.resource('post');
  return { project, post, fields: post.fields.map(spellField), said: notices.join('\n') };
}

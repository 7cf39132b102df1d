import { inputError, nearest } from '../../core/errors.js';
import type { GeneratorContext } from '../../core/plugins.js';
import type { Resource } from '../../core/resource.js';
import type { View } from '../view.js';

export const MODEL_INPUT = {
  model: { description: 'The model, where the name does not give it', format: 'name' },
} as const;

/** The model that `--model` names, else the one of the generator's name, if there is one. */
export function modelFor(
  context: GeneratorContext<typeof MODEL_INPUT>,
  { catalog }: View,
): Resource | undefined {
  const wanted = context.inputs.model;
  const found = context.findResource(wanted ?? context.fullName);
  if (found && found.fullName !== context.fullName) {
    context.notice(
      `${context.destination} is written once. To have it follow changes of ${found.fullName}, give it that name.`,
    );
  }
  if (found !== undefined || wanted === undefined) return found;
  const match = nearest(wanted, catalog.keys());
  throw inputError(
    `There is no model "${wanted}".`,
    match ? `Did you mean "${match}"?` : `Make it first: stubsmith make:model ${wanted}`,
  );
}

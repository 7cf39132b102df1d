import type { EditResult } from '../../../src/source/result.js';

/** The new text of an edit that must have changed the file. */
export async function changed(edit: EditResult | Promise<EditResult>): Promise<string> {
  const result = await edit;
  if (result.status !== 'changed') throw new Error(`Expected a change: ${JSON.stringify(result)}`);
  return result.text;
}

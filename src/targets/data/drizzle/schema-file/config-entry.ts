import { literal } from '../../../../core/code.js';
import type { ExistingData } from '../../../../core/existing-data.js';
import { codeOf } from '../../../../project/survey/sources.js';
import { addToList } from '../../../../source/lists.js';
import { literalsOf } from '../../../../source/literals.js';
import { impossible, type EditResult } from '../../../../source/result.js';
import { splice } from '../../../../source/syntax/splice.js';
import { applyStyle, styleOf } from '../../../../source/syntax/style.js';
import { findDrizzleConfig, readDrizzleConfig } from '../survey/drizzle-config.js';
import { matcher } from '../survey/schema.js';

/** Makes a module of a JSON file, so that both are edited in one way. */
const AS_MODULE = 'export default ';

/** Adds an item to `schema`. Where that is one path, it becomes a list of two. */
async function addToSchema(
  file: string,
  source: string,
  item: string,
  isKnown: boolean,
): Promise<EditResult> {
  const literals = await literalsOf(file, source);
  const { ts } = literals;
  const property = literals
    .exportedObject()
    ?.properties.findLast((each) => literals.keyOf(each) === 'schema');
  if (property) {
    const added = await addToList(file, source, { list: { configKey: 'schema' }, item });
    if (added.status !== 'impossible') return added;
  }
  if (!property || !isKnown)
    return impossible(
      'its "schema" is not written out there',
      `schema: [/* what it is now */, ${item}],`,
    );

  const value = ts.isPropertyAssignment(property) ? property.initializer : property;
  const list = `[${value.getText(literals.file)}, ${applyStyle(item, styleOf(source))}]`;
  const text = value === property ? `schema: ${list}` : list;
  return {
    status: 'changed',
    text: splice(source, value.getStart(literals.file), value.end, text),
  };
}

export const showToDrizzleKit: ExistingData['showToTools'] = async (tree, path) => {
  const file = findDrizzleConfig(tree);
  if (file === undefined) return undefined;
  // This spares the parser, and also finds the path in a list that is computed.
  if (codeOf(tree, file).replace(/["`]/g, "'").replaceAll("'./", "'").includes(`'${path}'`))
    return undefined;
  const { schema } = (await readDrizzleConfig(tree)) ?? {};
  if (schema && (await matcher(schema))(path)) return undefined;

  const source = tree.read(file) ?? '';
  const item = literal(/['"`]\.\//.test(source) && !path.startsWith('.') ? `./${path}` : path);
  const isJson = file.endsWith('.json');
  const module = isJson ? source.replace('{', `${AS_MODULE}{`) : source;
  const result = await addToSchema(file, module, item, Boolean(schema));
  if (result.status === 'impossible') return { file, problem: result.reason, lines: result.lines };
  if (result.status === 'present') return undefined;
  return { file, text: isJson ? result.text.replace(AS_MODULE, '') : result.text };
};

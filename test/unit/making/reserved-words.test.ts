import ts from 'typescript';
import { expect, it } from 'vitest';
import { RESERVED } from '../../../src/core/resources/reserved.js';
import { memoryProject } from '../../support/in-memory.js';

// Every name of ours holds "zz", so any other identifier comes from a stub or a printer.
const VALUES =
  `string text integer bigint float decimal(8,2) boolean date time datetime json uuid email
  url password enum(a,b) string:unique bigint:default(1) json:default({}) datetime:default(now)
  integer:index:nullable`.split(/\s+/);
const RESOURCES = [
  { name: 'Aazz', id: 'uuid', field: VALUES.map((type, at) => `zz${at}:${type}`) },
  {
    name: 'Bbzz',
    scope: 'user',
    softDeletes: true,
    fields:
      'aazz:belongsTo,cczzs:belongsToMany,ddzzs:morphMany,eezzs:morphToMany,ffzz:hasOne,ggzzs:hasMany',
  },
  { name: 'Hhzz', scope: 'team', fields: 'zz:unique,parentZz?:belongsTo:Hhzz' },
];
const OWNERS = /^(users?|teams?|User|Team)(Factory|Transformer|Relations|Id)?$/;
// Fastify's handlers use these and name no model beside them, as e2e/api/fastify-names.test.ts shows.
const HARMLESS = /^(app|request|reply|acceptJson)$/;

/** The names that a file declares or refers to, without those of properties. */
function identifiersIn(text: string): string[] {
  const found: string[] = [];
  const visit = (node: ts.Node, parent?: ts.Node) => {
    const { name, propertyName, right } = (parent ?? {}) as Record<string, unknown>;
    const isMember =
      parent &&
      (ts.isPropertyAccessExpression(parent) ||
        ts.isPropertyAssignment(parent) ||
        ts.isMethodDeclaration(parent) ||
        ts.isTypeElement(parent));
    const isProperty =
      (isMember && node === name) ||
      node === propertyName ||
      (parent && ts.isQualifiedName(parent) && node === right);
    if (ts.isIdentifier(node) && !isProperty) found.push(node.text);
    node.forEachChild((child) => visit(child, node));
  };
  visit(ts.createSourceFile('file.ts', text, ts.ScriptTarget.Latest));
  return found;
}

it.each([
  ['sqlite', 'hono', 'api'],
  ['postgres', 'express', 'api'],
  ['mysql', 'hono', 'api'],
  ['sqlite', 'fastify', 'api'],
  ['sqlite', 'hono', 'web'],
])(
  "keeps a model's identifiers clear of those of the stubs, on %s and %s with %s",
  async (database, http, template) => {
    const project = memoryProject();
    await project.must('init', { database, http, install: false });
    for (const inputs of RESOURCES) await project.must('make:resource', { ...inputs, template });
    for (const part of ['repository', 'seeder'])
      await project.must(`make:${part}`, { name: 'Bbzz' });

    const used = Object.entries(project.snapshot())
      .filter(([path]) => /zz[^/]*(?<!config)\.ts$|routes\.ts$/.test(path))
      .flatMap(([, text]) => identifiersIn(text ?? ''));
    const unreserved = used.filter(
      (word) =>
        !/zz/i.test(word) &&
        !OWNERS.test(word) &&
        !RESERVED.has(word) &&
        !(http === 'fastify' && HARMLESS.test(word)),
    );
    expect(used).toContain('findPage');
    expect([...new Set(unreserved)].sort().join(' ')).toBe('');
  },
);

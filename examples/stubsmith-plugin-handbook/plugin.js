import { code, definePlugin, join } from 'stubsmith';

export default definePlugin({
  fieldTypes: [
    {
      name: 'slug',
      description: 'Small letters and digits, with hyphens between words',
      extends: 'string(80)',
      rule: (_field, { previous }) => code`${previous()}.regex(/^[a-z0-9]+(-[a-z0-9]+)*$/)`,
      factory: () => code('faker.lorem.slug(5)'),
      invalid: () => code("'Not a slug'"),
    },
  ],
  printers: [
    {
      name: 'fieldRows',
      description: 'A row of a Markdown table for each field',
      print: ({ fields }) =>
        join(
          fields.map(
            ({ key, type, required }) => `| ${key} | ${type} | ${required ? 'yes' : 'no'} |`,
          ),
        ),
    },
  ],
  generators: [
    {
      name: 'handbook',
      description: 'Make the handbook page of a resource',
      stub: 'handbook.md.hbs',
      to: 'handbook/{{path}}.md',
    },
  ],
  templates: [{ name: 'documented', extends: 'api', add: ['handbook'] }],
});

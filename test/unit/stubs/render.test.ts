import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { StubsmithError } from '../../../src/core/errors.js';
import { data, errorOf, options, render, stubsOf } from './setup.js';

describe('a stub prints', () => {
  it.each([
    ['{{text}}', data.text],
    ['{{name}} {{name.camel}} {{fields.length}} {{fields.[1].key}}', 'BlogPost blogPost 2 body'],
    ['<{{scope}}>', '<>'],
    ['{ id: {{name.camel}}}', '{ id: blogPost}'],
    ['/{{{name.camel}}}/edit', '/{blogPost}/edit'],
    ['`${{{name.camel}}.id}`', '`${blogPost.id}`'],
    ['a={{{{name.camel}}}}', 'a={{blogPost}}'],
    ['{{{#if words}}x{{/if}}}', '{x}'],
    ['{{{! note }}}', '{}'],
    ['{{default scope "}}}"}}}', '}}}}'],
    ['a=\\{{ b: {{name}} }}', 'a={{ b: BlogPost }}'],
    [
      '{{#each fields}}{{name}}.{{key}}{{#unless @last}},{{/unless}}{{/each}}',
      'BlogPost.title,BlogPost.body',
    ],
    [
      '{{#each words as |word at|}}{{at}}{{word}}{{this}}{{../table.id}} {{/each}}',
      '0aauuid 1bbuuid ',
    ],
    ['{{#each table}}{{@key}}={{.}};{{/each}}', 'name=posts;id=uuid;'],
    ['{{#each scope}}x{{else}}none{{/each}}', 'none'],
    ['{{#with table}}{{name}} {{@root.name}}{{/with}}', 'posts BlogPost'],
    ['{{#if options.x}}a{{else if variables.y}}b{{else}}c{{/if}}', 'c'],
    ['{{#if scope.owner}}a{{else}}b{{/if}}', 'b'],
    ['{{#if (and (eq options.version 2) (not options.x) (ne name "A"))}}yes{{/if}}', 'yes'],
    ['{{#if (or scope (print "nothing"))}}a{{else}}b{{/if}}', 'b'],
    ['{{default options.x "v1"}} {{default options.version "v1"}}', 'v1 2'],
    [
      '{{pascal "a b"}} {{camel name}} {{snake name}} {{kebab name}}',
      'AB blogPost blog_post blog-post',
    ],
    ['{{constant name}} {{upper "a"}} {{lower name}}', 'BLOG_POST A blogpost'],
    ['{{plural "SalesPerson"}} {{singular "blog_posts"}}', 'SalesPeople blog_post'],
    [
      '{{join words}} {{join words "|"}} {{literal words}} {{literal name}}',
      "a, b a|b ['a', 'b'] 'BlogPost'",
    ],
    ['{{print "echo" a=1 b=table.id}}', '{"a":1,"b":"uuid"}'],
    ['{{specifier "~/src/db/client.ts"}}', '../db/client.js'],
  ])('%s', (stub, expected) => expect(render(stub)).toBe(expected));
});

describe('layout', () => {
  it('indents the later lines of a value like the line of its tag', () => {
    expect(render('{{imports}}\n\nf({\n  {{print "columns"}}\n});\n')).toBe(
      "import { integer, text } from 'orm';\n\nf({\n  id: integer(),\n  title: text(),\n});\n",
    );
  });

  it('leaves out a line whose tags print nothing, and keeps blank lines', () => {
    const stub =
      'a\n  {{print "nothing"}}\n  {{#if scope}}x{{/if}}\n{{#if scope}}\nx\n{{/if}}\n\nb\n';
    expect(render(stub)).toBe('a\n\nb\n');
  });

  it('collapses blank lines, but not inside a template literal', () => {
    expect(render('\nf({\n\n  a,\n\n});\n\n\n\n`{\n\n\n\n}`;\n\n')).toBe(
      'f({\n  a,\n});\n\n`{\n\n\n\n}`;\n',
    );
  });

  it('indents a partial on its own line, and joins one inside a line', () => {
    const partials = { two: '{{key}}\n  {{name}}\n', one: '{{key}}\n' };
    expect(render('a\n  {{> two key=1}}\nb({{> one fields.[0]}})\n', partials)).toBe(
      'a\n  1\n    BlogPost\nb(title)\n',
    );
  });

  it('renders a stub with a BOM and CRLF like a clean one', () => {
    expect(render('\uFEFFa\r\n{{#if words}}\r\nb\r\n{{/if}}\r\n')).toBe('a\nb\n');
  });

  it('keeps any text that is put through a variable', () => {
    const stubs = stubsOf({ 'stubs/a.hbs': '<{{text}}>' });
    const keepsText = fc.property(fc.string({ unit: 'binary' }), (text) => {
      expect(stubs.render('a.hbs', { text }, { ...options, destination: 'a.txt' })).toBe(
        `<${text}>`,
      );
    });
    fc.assert(keepsText, { seed: 1 });
  });
});

describe('an error names the file, the line and a way out', () => {
  it.each([
    ['{{nmae}}', 'Unknown variable "nmae"', 'Did you mean "name"?'],
    ['{{name.pascl}}', 'Unknown variable "name.pascl"', '"pascal"'],
    ['{{#if feilds}}x{{/if}}', '"feilds"', '"fields"'],
    ['{{#each fields}}{{nulable}}{{/each}}', '"nulable"', '"nullable"'],
    ['{{#if (eq tabel 1)}}x{{/if}}', '"tabel"', '"table"'],
    ['{{constructor}}', 'Unknown variable', 'Choose from'],
    ['{{options.x}}', '"options.x" is not set', '--options x:value'],
    ['{{upper variables.x}}', 'is not set', "config's variables"],
    ['{{scope.owner}}', '"scope" has no value', '{{#if scope}}'],
    ['{{table}}', 'is an object', 'name, id'],
    ['{{words}}', 'is a list', '#each'],
    ['{{print "colums"}}', 'Unknown printer', '"columns"'],
    ['{{print "broken"}}', 'The printer "broken" failed: out of ink', ''],
    ['{{pascl name}}', 'Unknown helper', '"pascal"'],
    ['{{upper plural name}}', 'takes 1 argument', 'brackets'],
    ['{{#if eq name 1}}x{{/if}}', 'exactly one value', 'brackets'],
    ['{{#eahc words}}x{{/eahc}}', 'Unknown block', '"each"'],
    ['{{> heder}}', 'no stub "partials/heder.hbs"', '"partials/header.hbs"'],
    ['{{#if name}}\nx\n', 'never closed', '{{/if}}'],
    ['{{#if name}}\n{{/each}}', 'closed by {{/each}}', '{{/if}}'],
    ["style={{ color: 'red', a }", 'not valid Handlebars', '\\{{'],
    ['{{#imports}}const a = 1;{{/imports}}', 'not an import', 'move the rest'],
  ])('%s', (stub, message, hint) => {
    const error = errorOf(() => render(`first\n${stub}`, { header: '' }));
    expect(error.message).toMatch(/^stubs\/a\.hbs:2: /);
    expect(error.message).toContain(message);
    expect(error.hint ?? '').toContain(hint);
    expect(error.exitCode).toBe(1);
  });

  it.each(['{{nmae}}', '{{#if}', '{{> p}}'])('points into a partial with %s', (text) => {
    const error = errorOf(() => render('{{> p}}', { p: `\n\n${text}` }));
    expect(error.message).toMatch(/^stubs\/partials\/p\.hbs:3: [^:]/);
  });

  it('gives text or an error of ours for any mix of tags', () => {
    const pieces = '{{ }} { } # / > if each else name . ../ @ ( ) " \\ ! ~ this imports = \n'.split(
      ' ',
    );
    const stubs = fc.array(fc.constantFrom(...pieces, ' '), { maxLength: 12 });
    const neverCrashes = fc.property(stubs, (parts) => {
      try {
        expect(render(parts.join(''))).not.toContain('\uFDD0');
      } catch (error) {
        expect(error).toBeInstanceOf(StubsmithError);
        expect((error as Error).cause ?? {}).not.toBeInstanceOf(TypeError);
      }
    });
    fc.assert(neverCrashes, { seed: 2, numRuns: 500 });
  });
});

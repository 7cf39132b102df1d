// The parser alone loads several times faster than all of Handlebars.
declare module 'handlebars/dist/cjs/handlebars/compiler/base.js' {
  export function parse(source: string): unknown;
}

import { code, imported, literal, type Code } from '../../core/code.js';
import { definePrinter } from '../../core/define.js';
import { namesOf } from '../../core/names.js';
import type { PrinterContext } from '../../core/plugins.js';
import type { Column } from '../../core/resource.js';
import { lines, object, unlessAbsent } from '../printers/shapes.js';
import { columnsOfPart, isColumn, labelOf, partsOf, type Part } from './parts.js';

/** How many columns a table has after a row's label. */
const MOST_COLUMNS = 5;

const shownParts = (resource: PrinterContext): Part[] =>
  partsOf(resource).filter(({ hidden }) => !hidden);

/** A type with no display of its own is shown as the API gives it. */
function displayOf({ types, symbols }: PrinterContext, column: Column): Code {
  const { display, output } = types.of(column);
  return unlessAbsent(code`${symbols.row}.${column.key}`, column.nullable && 'null', (value) => {
    const shown = display(column, value);
    return shown.text === value.text ? output(column, value) : shown;
  });
}

function showOf(resource: PrinterContext, part: Part): Code {
  return isColumn(part)
    ? code`(${resource.symbols.row}) => ${displayOf(resource, part)}`
    : code`related.${part.key}`;
}

function entry(part: Part, show: Code, isSortable = false): Code {
  return object([
    `label: ${literal(labelOf(part))}`,
    isSortable && `sort: ${literal(part.key)}`,
    code`show: ${show}`,
  ]);
}

const isLong = (part: Part): boolean => isColumn(part) && part.storage.kind === 'text';

const isPlain = (resource: PrinterContext, column: Column): boolean =>
  displayOf(resource, column).text === `${resource.symbols.row.text}.${column.key}`;

/** The fields that fit a cell. Long text comes in only where there is room. */
function tabled(candidates: Part[]): Part[] {
  const fitting = candidates.filter((part) =>
    isColumn(part)
      ? part.role === 'value' && part.storage.kind !== 'json'
      : columnsOfPart(part).some(({ role }) => role !== 'owner'),
  );
  const best = fitting.toSorted((a, b) => Number(isLong(a)) - Number(isLong(b)));
  return fitting.filter((part) => best.indexOf(part) < MOST_COLUMNS);
}

const adminColumns = definePrinter({
  name: 'adminColumns',
  description: "The columns of the admin pages' table",
  print(resource) {
    const { types, symbols } = resource;
    const shown = shownParts(resource);
    const first = resource.label ?? resource.key;
    const isSortable = (part: Part): boolean =>
      isColumn(part) && !part.hidden && types.of(part).sortable;
    const cell = (part: Part): Code =>
      isColumn(part) && isLong(part) && isPlain(resource, part)
        ? code`(${symbols.row}) => ${imported('excerptOf', '~/src/admin/html.ts')}(${symbols.row}.${part.key})`
        : showOf(resource, part);

    const link = code`${imported('rowLink', '~/src/admin/links.ts')}(${symbols.adminViews}, ${symbols.row})`;
    const others = tabled(shown.filter(({ key }) => key !== first.key));
    const made = shown.filter((part) => isColumn(part) && part.role === 'timestamp').slice(0, 1);
    const rest = [...others, ...made].slice(0, MOST_COLUMNS);
    return lines([
      entry(first, code`(${symbols.row}) => ${link}`, isSortable(first)),
      ...rest.map((part) => entry(part, cell(part), isSortable(part))),
    ]);
  },
});

const adminDetails = definePrinter({
  name: 'adminDetails',
  description: "The lines of a row's admin page",
  print: (resource) =>
    lines(shownParts(resource).map((part) => entry(part, showOf(resource, part)))),
});

const adminTitle = definePrinter({
  name: 'adminTitle',
  description: "The resource's name in the admin menu, quoted",
  print({ name, namespace, route, fullName }) {
    // A route of its own is what tells Game/Item from Shop/Item.
    const isQualified = namespace !== '' && route !== name.pluralKebab;
    return code(literal((isQualified ? namesOf(fullName.replaceAll('/', ' ')) : name).pluralLabel));
  },
});

export const entryPrinters = [adminTitle, adminColumns, adminDetails];

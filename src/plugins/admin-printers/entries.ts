import { code, literal, namesOf } from '../../core/api.js';
import type { Code, Column, Printer, PrinterContext } from '../../core/api.js';
import { appCall, lines, object, unlessAbsent } from '../printers/shapes.js';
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
  if (!isColumn(part)) return code`related.${part.key}`;
  return code`(${resource.symbols.row}) => ${displayOf(resource, part)}`;
}

function entry(part: Part, show: Code, isSortable = false): Code {
  const sort = isSortable && `sort: ${literal(part.key)}`;
  return object([`label: ${literal(labelOf(part))}`, sort, code`show: ${show}`]);
}

const isLong = (part: Part): boolean => isColumn(part) && part.storage.kind === 'text';

/** A table shows only the start of long text, unless its type has a display of its own. */
function cellOf(resource: PrinterContext, part: Part): Code {
  const { row } = resource.symbols;
  const value = `${row.text}.${part.key}`;
  const isCut = isColumn(part) && isLong(part) && displayOf(resource, part).text === value;
  if (!isCut) return showOf(resource, part);
  return code`(${row}) => ${appCall('excerptOf', 'admin/html', value)}`;
}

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

export const entryPrinters: Printer[] = [
  {
    name: 'adminTitle',
    description: "The resource's name in the admin menu, quoted",
    print({ name, namespace, route, fullName }) {
      // A route of its own is what tells Game/Item from Shop/Item.
      const isQualified = namespace !== '' && route !== name.pluralKebab;
      const title = isQualified ? namesOf(fullName.replaceAll('/', ' ')) : name;
      return code(literal(title.pluralLabel));
    },
  },
  {
    name: 'adminColumns',
    description: "The columns of the admin pages' table",
    print(resource) {
      const { types, symbols } = resource;
      const shown = shownParts(resource);
      const first = resource.label ?? resource.key;
      const isSortable = (part: Part): boolean =>
        isColumn(part) && !part.hidden && types.of(part).sortable;

      const link = appCall('rowLink', 'admin/links', symbols.adminViews, symbols.row);
      const others = tabled(shown.filter(({ key }) => key !== first.key));
      const made = shown.filter((part) => isColumn(part) && part.role === 'timestamp').slice(0, 1);
      const rest = [...others, ...made].slice(0, MOST_COLUMNS);
      return lines([
        entry(first, code`(${symbols.row}) => ${link}`, isSortable(first)),
        ...rest.map((part) => entry(part, cellOf(resource, part), isSortable(part))),
      ]);
    },
  },
  {
    name: 'adminDetails',
    description: "The lines of a row's admin page",
    print: (resource) =>
      lines(shownParts(resource).map((part) => entry(part, showOf(resource, part)))),
  },
];

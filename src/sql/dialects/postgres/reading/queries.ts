// Lists travel as JSON text, which every driver leaves alone.

const namesAt = (table: string, numbers: string): string => `(
  SELECT coalesce(json_agg(attname ORDER BY place), '[]')::text
  FROM unnest(${numbers}) WITH ORDINALITY AS part (number, place)
  JOIN pg_attribute ON attrelid = ${table} AND attnum = part.number
)`;

const IS_OURS = `owner.relnamespace = 'public'::regnamespace`;

export const TABLES = `
  SELECT relname AS name, relkind::text AS kind, relrowsecurity AS secured
  FROM pg_class AS owner
  WHERE ${IS_OURS} AND relkind IN ('r', 'p', 'v', 'm', 'f') AND NOT relispartition
    AND NOT EXISTS (SELECT FROM pg_depend WHERE classid = 'pg_class'::regclass AND objid = owner.oid AND deptype = 'e')
  ORDER BY relname`;

/** A domain is read as the type that it is built on. Objects from 16384 up are not built in. */
const columns = `
  WITH RECURSIVE bases (start, type, size, required, initial) AS (
    SELECT oid, oid, -1, false, NULL::text FROM pg_type
    UNION ALL
    SELECT start, typbasetype, greatest(size, typtypmod), required OR typnotnull, coalesce(initial, typdefault COLLATE "default")
    FROM bases JOIN pg_type ON oid = type WHERE typtype = 'd'
  )
  SELECT owner.relname AS "table", attname AS name, attnotnull OR required AS required,
    format_type(base.oid, greatest(atttypmod, size)) AS type, base.typname AS "typeName",
    base.typcategory = 'A' AS "isArray", base.typnamespace = 'pg_catalog'::regnamespace AS "isBuiltIn",
    base.typnamespace = 'public'::regnamespace AS "isPublic",
    (SELECT json_agg(enumlabel ORDER BY enumsortorder)::text FROM pg_enum WHERE enumtypid = base.oid) AS labels,
    attidentity::text <> '' AS "isIdentity", attgenerated::text <> '' AS "isComputed",
    coalesce(pg_get_expr(adbin, adrelid), initial) AS initial,
    EXISTS (
      SELECT FROM pg_depend WHERE classid = 'pg_attrdef'::regclass AND objid = pg_attrdef.oid
        AND refclassid IN ('pg_proc'::regclass, 'pg_type'::regclass, 'pg_operator'::regclass, 'pg_class'::regclass)
        AND refobjid >= 16384 AND refobjid <> attrelid
    ) AS "usesOwnObjects",
    (
      SELECT json_agg(DISTINCT ev_class::regclass::text)::text
      FROM pg_depend JOIN pg_rewrite ON classid = 'pg_rewrite'::regclass AND objid = pg_rewrite.oid
      WHERE refobjid = attrelid AND refobjsubid = attnum AND ev_class <> attrelid
    ) AS views
  FROM pg_attribute
  JOIN pg_class AS owner ON owner.oid = attrelid
  JOIN bases ON start = atttypid
  JOIN pg_type AS base ON base.oid = bases.type AND base.typtype <> 'd'
  LEFT JOIN pg_attrdef ON adrelid = attrelid AND adnum = attnum
  WHERE ${IS_OURS} AND owner.relkind IN ('r', 'p', 'v', 'm', 'f') AND attnum > 0 AND NOT attisdropped
  ORDER BY attrelid, attnum`;

const constraints = `
  SELECT owner.relname AS "table", conname AS name, contype::text AS kind,
    ${namesAt('conrelid', 'conkey')} AS columns, ${namesAt('confrelid', 'confkey')} AS "references",
    CASE WHEN target.relnamespace = owner.relnamespace THEN target.relname::text ELSE target.oid::regclass::text END AS target,
    confdeltype::text AS "onDelete", confupdtype::text AS "onUpdate",
    pg_get_constraintdef(pg_constraint.oid) AS definition
  FROM pg_constraint
  JOIN pg_class AS owner ON owner.oid = conrelid
  LEFT JOIN pg_class AS target ON target.oid = confrelid
  WHERE ${IS_OURS} AND conparentid = 0
  ORDER BY conname`;

const indexes = `
  SELECT owner.relname AS "table", own.relname AS name, indisunique AS "isUnique",
    ${namesAt('indrelid', '(indkey::int2[])[0:indnkeyatts - 1]')} AS columns,
    indexprs IS NULL AND indpred IS NULL AND indisvalid AND amname = 'btree' AS "isPlain",
    EXISTS (SELECT FROM pg_constraint WHERE conindid = indexrelid AND contype = 'u') AS "isConstraint"
  FROM pg_index
  JOIN pg_class AS owner ON owner.oid = indrelid
  JOIN pg_class AS own ON own.oid = indexrelid
  JOIN pg_am ON pg_am.oid = own.relam
  WHERE ${IS_OURS} AND NOT indisprimary AND NOT indisexclusion
  ORDER BY own.relname`;

/** A trigger that runs before each new row (type 7) and returns null keeps it out of the table. */
const triggers = `
  SELECT owner.relname AS "table", tgname AS name,
    tgtype & 7 = 7 AND tgenabled <> 'D' AND prosrc ~* 'return[[:space:]]+null'
      AND (owner.relhassubclass OR prosrc !~* 'return[[:space:]]+new') AS diverts
  FROM pg_trigger
  JOIN pg_class AS owner ON owner.oid = tgrelid
  JOIN pg_proc ON pg_proc.oid = tgfoid
  WHERE ${IS_OURS} AND NOT tgisinternal
  ORDER BY tgname`;

const rules = `
  SELECT owner.relname AS "table", rulename AS name, is_instead AND ev_enabled <> 'D' AS diverts
  FROM pg_rewrite JOIN pg_class AS owner ON owner.oid = ev_class
  WHERE ${IS_OURS} AND rulename <> '_RETURN'
  ORDER BY rulename`;

export const PARTS = { columns, constraints, indexes, triggers, rules };

export const otherSchemasQuery = (migrationLog: string): string => `
  SELECT DISTINCT nspname AS name
  FROM pg_class JOIN pg_namespace ON pg_namespace.oid = relnamespace
  WHERE relkind IN ('r', 'p', 'v', 'm', 'f') AND relname <> '${migrationLog}'
    AND nspname NOT IN ('public', 'information_schema') AND nspname !~ '^pg_'
  ORDER BY nspname`;

export const TABLES = `
  SELECT table_name AS name, table_type AS kind FROM information_schema.tables
  WHERE table_schema = database() AND table_type <> 'SEQUENCE' ORDER BY table_name`;
const columns = `
  SELECT table_name AS 'table', column_name AS name, column_type AS type, is_nullable AS nullable,
    column_default AS initial, extra AS extra, generation_expression AS expression,
    collation_name AS collated, column_comment AS remark
  FROM information_schema.columns WHERE table_schema = database() ORDER BY ordinal_position`;
const indexes = `
  SELECT table_name AS 'table', index_name AS name, column_name AS part, non_unique AS repeats,
    column_name IS NOT NULL AND sub_part IS NULL AND index_type = 'BTREE' AS plain
  FROM information_schema.statistics WHERE table_schema = database() ORDER BY index_name, seq_in_index`;
const foreignKeys = `
  SELECT used.table_name AS 'table', used.constraint_name AS name, used.column_name AS part,
    IF(used.referenced_table_schema = database(), used.referenced_table_name,
      concat(used.referenced_table_schema, '.', used.referenced_table_name)) AS target,
    used.referenced_column_name AS referenced, rules.delete_rule AS onDelete, rules.update_rule AS onUpdate
  FROM information_schema.key_column_usage AS used
  JOIN information_schema.referential_constraints AS rules
    ON rules.constraint_schema = database() AND rules.table_name = used.table_name AND rules.constraint_name = used.constraint_name
  WHERE used.table_schema = database() AND used.referenced_table_name IS NOT NULL
  ORDER BY used.constraint_name, used.ordinal_position`;
const triggers = `
  SELECT event_object_table AS 'table', trigger_name AS name, action_statement AS body,
    action_timing = 'BEFORE' AND event_manipulation = 'INSERT' AS precedes
  FROM information_schema.triggers
  WHERE trigger_schema = database() ORDER BY trigger_name`;

export const PARTS = { columns, indexes, foreignKeys, triggers };

/** A server holds the databases of strangers too, so only those that a table points into count. */
export const OTHER_SCHEMAS = `
  SELECT DISTINCT referenced_table_schema AS name FROM information_schema.key_column_usage
  WHERE table_schema = database() AND referenced_table_schema <> database() ORDER BY 1`;

/** A check's name is unique in its table for MariaDB, and in its database for MySQL. */
export const checksQuery = (isMariaDb: boolean): string => `
  SELECT table_name AS 'table', constraint_name AS name, check_clause AS clause
  FROM information_schema.check_constraints
  ${isMariaDb ? '' : 'JOIN information_schema.table_constraints USING (constraint_schema, constraint_name)'}
  WHERE constraint_schema = database() ORDER BY constraint_name`;

CREATE SCHEMA auth;
CREATE TABLE auth.users (id uuid PRIMARY KEY);
CREATE TABLE notes (
  id serial PRIMARY KEY,
  title text NOT NULL,
  note text NOT NULL,
  code char(5),
  price numeric,
  ratio double precision,
  born date,
  wakes time,
  seen timestamptz,
  extra json,
  more jsonb NOT NULL DEFAULT '{}',
  parent_id int REFERENCES notes,
  photo bytea NOT NULL,
  nicknames varchar(5)[] NOT NULL,
  scores int[],
  address inet NOT NULL,
  network cidr UNIQUE,
  modified_at timestamp,
  deleted_at timestamptz
);
CREATE TABLE labels (code numeric PRIMARY KEY, title text NOT NULL);
CREATE TABLE members (id smallserial PRIMARY KEY, title text NOT NULL, pass_crypt text NOT NULL, twofa_key bytea, token_count int);
CREATE TABLE password_resets (id serial PRIMARY KEY, member_id smallint NOT NULL REFERENCES members, key text);
CREATE TABLE blobs (digest bytea PRIMARY KEY, title text);
CREATE TABLE hosts (address inet PRIMARY KEY);
CREATE TABLE spans (during tstzrange PRIMARY KEY);
CREATE TABLE uses (id serial PRIMARY KEY, digest bytea NOT NULL REFERENCES blobs, is_deleted boolean);
CREATE TABLE profiles (id uuid PRIMARY KEY DEFAULT gen_random_uuid() REFERENCES auth.users, title text);
CREATE TABLE shapes (id serial PRIMARY KEY, title text, outline polygon NOT NULL, mac macaddr NOT NULL UNIQUE, span int4range NOT NULL UNIQUE);
CREATE TABLE events (id serial PRIMARY KEY, title text);
CREATE TABLE events_2021 () INHERITS (events);
CREATE RULE divert AS ON INSERT TO events WHERE NEW.title <> '' DO INSTEAD INSERT INTO events_2021 VALUES (NEW.*);
CREATE TABLE visits (id serial PRIMARY KEY, title text);
CREATE FUNCTION divert() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RETURN NULL; END';
CREATE TRIGGER divert BEFORE INSERT ON visits FOR EACH ROW EXECUTE FUNCTION divert();
CREATE TABLE diaries (id serial PRIMARY KEY, title text);
ALTER TABLE diaries ENABLE ROW LEVEL SECURITY;
-- After the import:
INSERT INTO auth.users VALUES ('00000000-0000-4000-8000-00000000000a');
INSERT INTO notes (title, note, code, price, ratio, born, wakes, seen, extra, more, photo, nicknames, scores, address, modified_at, deleted_at) VALUES
  ('odd', '', 'ab', 0.123456789012345678, 'NaN', '0001-01-01', '24:00:00', '2021-03-04 05:06:07.123456+02', '{ "b": 1.0, "a": 12345678901234567890 }', 'null', '\x00ff', '{a,NULL}', '{{1},{2}}', '::1', '2021-03-04 05:06:07.123456', NULL),
  ('odder', ' padded ', '', 'NaN', '-Infinity', 'infinity', '09:30:00.5', 'infinity', 'null', '1.50', '', '{}', NULL, '192.0.2.1/24', NULL, NULL),
  ('deleted', 'x', NULL, 1.5, NULL, NULL, NULL, NULL, NULL, '{}', '', '{}', NULL, '::1', NULL, now());
INSERT INTO labels VALUES (1.123456789012, '');
INSERT INTO members VALUES (1, '', 'crypted', 'seed', 3);
INSERT INTO password_resets VALUES (1, 1, 'guess me');
INSERT INTO shapes VALUES (1, 'dot', '((1,1))', '02:00:00:00:00:01', 'empty');

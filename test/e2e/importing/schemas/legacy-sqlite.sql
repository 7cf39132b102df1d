CREATE TABLE notes (
  id INTEGER PRIMARY KEY,
  title TEXT NOT NULL,
  note TEXT NOT NULL,
  code VARCHAR(3),
  price NUMERIC(6,2),
  ratio REAL,
  born DATE,
  wakes TIME,
  seen DATETIME,
  extra JSON,
  state TEXT CHECK (state IN ('new', 'old')),
  parent_id INT REFERENCES notes,
  photo BLOB NOT NULL,
  modified_at DATETIME,
  deleted_at TEXT
);
CREATE TABLE labels (code VARCHAR(3) PRIMARY KEY, title TEXT NOT NULL);
CREATE TABLE members (id INTEGER PRIMARY KEY, title TEXT NOT NULL, pass_crypt TEXT NOT NULL, twofa_key TEXT, token_count INT);
CREATE TABLE password_resets (id INTEGER PRIMARY KEY, member_id INT NOT NULL REFERENCES members, "key" TEXT);
CREATE TABLE blobs (digest BLOB PRIMARY KEY, title TEXT);
CREATE TABLE uses (id INTEGER PRIMARY KEY, digest BLOB NOT NULL REFERENCES blobs, is_deleted BOOLEAN);
CREATE TABLE profiles (id UUID PRIMARY KEY REFERENCES elsewhere, title TEXT);
CREATE TABLE shapes (id INTEGER PRIMARY KEY, title TEXT, outline NOT NULL UNIQUE);
CREATE TABLE events (id INTEGER PRIMARY KEY, title TEXT);
CREATE TRIGGER divert BEFORE INSERT ON events BEGIN SELECT RAISE(IGNORE); END;
-- After the import:
PRAGMA foreign_keys = OFF;
PRAGMA ignore_check_constraints = ON;
CREATE TABLE elsewhere (id TEXT PRIMARY KEY);
INSERT INTO elsewhere VALUES ('00000000-0000-4000-8000-00000000000a');
INSERT INTO notes VALUES
  (1, 'odd', '', 'too long', 1.005, 1e300, '31.01.1990', '25:61', '2021-03-04T05:06:07.123456+02:00', '{ "b": 1.0, "a": 12345678901234567890 }', 'gone', 77, x'00ff', '2021-03-04 05:06:07.123456', NULL),
  (2, 'odder', ' padded ', '', 123456789, 'n/a', '0000-00-00', '09:30:00.5', 'never', 'null', NULL, NULL, x'', NULL, NULL),
  (3, 'deleted', 'x', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, x'', NULL, '2021-03-04 05:06:07');
INSERT INTO labels VALUES ('longer', '');
INSERT INTO members VALUES (1, '', 'crypted', 'seed', 3);
INSERT INTO password_resets VALUES (1, 1, 'guess me');
INSERT INTO shapes VALUES (5000000000, 'dot', x'01');

CREATE TABLE countries (code CHAR(2) PRIMARY KEY, iso INT NOT NULL UNIQUE, name TEXT NOT NULL);

CREATE TABLE "Customer List" (
  [Cust No] INTEGER PRIMARY KEY,
  email VARCHAR(80) NOT NULL UNIQUE COLLATE NOCASE,
  "2fa" BOOLEAN NOT NULL DEFAULT 0,
  "unit cost" NUMERIC(10,2) NOT NULL DEFAULT 1.5,
  "it's ""<b>"" `${x}`?" TEXT DEFAULT 'R&D''s \ <b>',
  constructor TEXT,
  password_hash TEXT,
  photo BLOB NOT NULL,
  status TEXT NOT NULL DEFAULT 'new' CHECK (status IN ('new', 'on hold')),
  joined DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
  ticket TEXT NOT NULL DEFAULT (lower('T-' || 'X')),
  shout TEXT GENERATED ALWAYS AS (upper(email)) VIRTUAL,
  settings JSON,
  born DATE,
  seen TIMESTAMP,
  rank INT CHECK (rank > -5),
  anything,
  country_code CHAR(2) REFERENCES Countries ON UPDATE CASCADE,
  created_at TEXT NOT NULL,
  updated_at DATETIME
);
CREATE INDEX by_status ON "Customer List" (status, joined);
CREATE INDEX recent ON "Customer List" (joined) WHERE status = 'new';

CREATE TABLE profiles (customer_id INTEGER PRIMARY KEY REFERENCES "Customer List" ("cust no") ON DELETE CASCADE, bio TEXT);

CREATE TABLE orders (
  id UUID PRIMARY KEY,
  customer_id BIGINT NOT NULL REFERENCES "Customer List",
  ships_to INT NOT NULL REFERENCES countries (iso),
  weight REAL
);
CREATE TABLE tags (id BIGINT PRIMARY KEY, label TEXT NOT NULL) WITHOUT ROWID;
CREATE TABLE order_tags (order_id UUID NOT NULL REFERENCES orders ON DELETE CASCADE, tag_id BIGINT NOT NULL REFERENCES tags, PRIMARY KEY (order_id, tag_id));

CREATE TABLE teams (id INTEGER PRIMARY KEY AUTOINCREMENT, captain_id INT NOT NULL UNIQUE REFERENCES players);
CREATE TABLE players (id INTEGER PRIMARY KEY AUTOINCREMENT, team_id INT NOT NULL REFERENCES teams, mentor_id INT NOT NULL REFERENCES players);

CREATE TABLE order_lines (order_id UUID NOT NULL REFERENCES orders, line INT NOT NULL, note TEXT, PRIMARY KEY (order_id, line));
CREATE TABLE audit_log (at DATETIME, what TEXT);
CREATE TABLE sessions (token TEXT PRIMARY KEY, started DATETIME);
CREATE TABLE schema_migrations (version TEXT PRIMARY KEY);
CREATE VIEW big_orders AS SELECT id, weight * 2 AS doubled FROM orders;

INSERT INTO countries VALUES ('de', 276, 'Germany');
INSERT INTO "Customer List" (email, "2fa", "unit cost", password_hash, photo, joined, settings, born, seen, country_code, created_at)
VALUES ('ada@example.com', 1, 2, 'secret', x'00ff', '2021-03-04 05:06:07', '{"a":[1]}', '1990-01-31', 1614834367, 'de', '2021-03-04T05:06:07.000Z');
INSERT INTO orders VALUES ('00000000-0000-4000-8000-00000000000a', 1, 276, 1.5);
INSERT INTO tags VALUES (5000000000, 'gift');
INSERT INTO order_tags VALUES ('00000000-0000-4000-8000-00000000000a', 5000000000);

SET foreign_key_checks = 0, time_zone = '+00:00', sql_mode = '';

CREATE TABLE countries (code char(2) PRIMARY KEY, iso smallint unsigned NOT NULL UNIQUE, name tinytext NOT NULL);

CREATE TABLE `Customer List` (
  `Cust No` int unsigned AUTO_INCREMENT PRIMARY KEY,
  email varchar(80) NOT NULL UNIQUE,
  `2fa` tinyint(1) NOT NULL DEFAULT 0,
  `unit cost` decimal(10,2) NOT NULL DEFAULT 1.5,
  `it's "<b>" ``${x}``?` varchar(40) DEFAULT 'R&D''s \\ <b>',
  constructor text DEFAULT ('plain'),
  password_hash varchar(100),
  photo blob NOT NULL,
  status enum('new', 'on hold') NOT NULL DEFAULT 'new',
  joined datetime NOT NULL DEFAULT CURRENT_TIMESTAMP,
  ticket varchar(20) NOT NULL DEFAULT (lower(concat('T-', 'X'))),
  shout varchar(80) AS (upper(email)) VIRTUAL,
  settings json,
  born date,
  seen timestamp(3) NULL,
  `rank` mediumint DEFAULT -1 CHECK (`rank` > -5),
  size enum('it''s', 'a,b'),
  anything set('a', 'b') NOT NULL DEFAULT '',
  place point,
  lapsed datetime NOT NULL DEFAULT '0000-00-00 00:00:00',
  country_code char(2),
  created_at timestamp NULL,
  updated_at timestamp NOT NULL DEFAULT CURRENT_TIMESTAMP ON UPDATE CURRENT_TIMESTAMP,
  INDEX by_status (status, joined),
  INDEX recent (constructor(10)),
  FOREIGN KEY (country_code) REFERENCES countries (code) ON UPDATE CASCADE
);

CREATE TABLE profiles (
  customer_id int unsigned PRIMARY KEY,
  bio text,
  since year,
  ratio double(8,2) unsigned,
  wakes time,
  FOREIGN KEY (customer_id) REFERENCES `Customer List` (`Cust No`) ON DELETE CASCADE
);

CREATE TABLE orders (
  id char(36) PRIMARY KEY DEFAULT (uuid()),
  customer_id int unsigned NOT NULL,
  ships_to smallint unsigned NOT NULL,
  weight float,
  FOREIGN KEY (customer_id) REFERENCES `Customer List` (`Cust No`),
  FOREIGN KEY (ships_to) REFERENCES countries (iso)
);
CREATE TABLE tags (id bigint PRIMARY KEY, label varchar(20) NOT NULL);
CREATE TABLE order_tags (
  order_id char(36),
  tag_id bigint,
  PRIMARY KEY (order_id, tag_id),
  FOREIGN KEY (order_id) REFERENCES orders (id) ON DELETE CASCADE,
  FOREIGN KEY (tag_id) REFERENCES tags (id)
);

CREATE TABLE teams (id bigint unsigned AUTO_INCREMENT PRIMARY KEY, captain_id int NOT NULL UNIQUE, FOREIGN KEY (captain_id) REFERENCES players (id));
CREATE TABLE players (
  id int AUTO_INCREMENT PRIMARY KEY,
  team_id bigint unsigned NOT NULL,
  mentor_id int NOT NULL,
  FOREIGN KEY (team_id) REFERENCES teams (id),
  FOREIGN KEY (mentor_id) REFERENCES players (id)
);

CREATE TABLE order_lines (order_id char(36), line int, note text, PRIMARY KEY (order_id, line), FOREIGN KEY (order_id) REFERENCES orders (id));
CREATE TABLE audit_log (at datetime, what text);
CREATE TABLE sessions (token varchar(40) PRIMARY KEY, started datetime);
CREATE TABLE schema_migrations (version varchar(20) PRIMARY KEY);
CREATE VIEW big_orders AS SELECT id, weight * 2 AS doubled FROM orders;

INSERT INTO countries VALUES ('de', 276, 'Germany');
INSERT INTO `Customer List` (email, `2fa`, `unit cost`, password_hash, photo, joined, settings, born, seen, anything, place, country_code, created_at)
VALUES ('ada@example.com', 1, 2, 'secret', x'00ff', '2021-03-04 05:06:07', '{"a":[1]}', '1990-01-31', '2021-03-04 05:06:07', 'a', point(1, 2), 'de', '2021-03-04 05:06:07');
INSERT INTO orders VALUES ('00000000-0000-4000-8000-00000000000a', 1, 276, 1.5);
INSERT INTO tags VALUES (5000000000, 'gift');
INSERT INTO order_tags VALUES ('00000000-0000-4000-8000-00000000000a', 5000000000);
SET foreign_key_checks = 1;

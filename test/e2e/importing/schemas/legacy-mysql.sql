SET foreign_key_checks = 0, time_zone = '+00:00', sql_mode = '';
CREATE TABLE notes (
  id int unsigned AUTO_INCREMENT PRIMARY KEY,
  title varchar(40) NOT NULL,
  note text NOT NULL,
  code char(5),
  price decimal(6,2),
  ratio float,
  born date,
  wakes time(6),
  seen datetime(6),
  lapsed datetime NOT NULL DEFAULT '0000-00-00 00:00:00',
  extra json,
  state enum('new', 'old'),
  flag tinyint(1),
  since year,
  views bigint unsigned,
  parent_id int unsigned,
  photo blob NOT NULL,
  modified_at timestamp(6) NULL,
  deleted_at datetime,
  KEY fk_parent (parent_id),
  CONSTRAINT fk_parent FOREIGN KEY (parent_id) REFERENCES notes (id)
);
CREATE TABLE labels (code int unsigned PRIMARY KEY, title text NOT NULL);
CREATE TABLE members (id tinyint AUTO_INCREMENT PRIMARY KEY, title text NOT NULL, pass_crypt text NOT NULL, twofa_key varbinary(20), token_count int);
CREATE TABLE password_resets (
  id tinyint(1) AUTO_INCREMENT PRIMARY KEY,
  member_id tinyint NOT NULL,
  `key` text,
  KEY fk_member (member_id, id),
  CONSTRAINT fk_member FOREIGN KEY (member_id) REFERENCES members (id)
);
CREATE TABLE blobs (digest binary(4) PRIMARY KEY, title text);
CREATE TABLE uses (id int AUTO_INCREMENT PRIMARY KEY, digest binary(4) NOT NULL, is_deleted boolean, FOREIGN KEY (digest) REFERENCES blobs (digest));
CREATE TABLE accounts (id char(36), region int, PRIMARY KEY (id, region));
CREATE TABLE profiles (id char(36) PRIMARY KEY DEFAULT (uuid()), title text, FOREIGN KEY (id) REFERENCES accounts (id));
CREATE TABLE shapes (id int AUTO_INCREMENT PRIMARY KEY, title text, outline point NOT NULL);
CREATE TABLE events (id varchar(36) PRIMARY KEY, title text);
CREATE TRIGGER divert BEFORE INSERT ON events FOR EACH ROW SET NEW.id = uuid();
-- After the import:
INSERT INTO accounts VALUES ('00000000-0000-4000-8000-00000000000a', 1);
INSERT INTO notes VALUES
  (1, 'odd', '', 'ab', 1.5, 0.1234567, '0000-00-00', '838:59:59', '2021-03-04 05:06:07.123456', DEFAULT, '{ "b": 1.0, "a": 12345678901234567890 }', 'gone', 3, 0, 18446744073709551615, 77, x'00ff', '2021-03-04 05:06:07.123456', NULL),
  (2, 'odder', ' padded ', '', NULL, NULL, '2021-00-00', '-09:30:00.5', '2021-00-00', '0001-01-01', 'null', NULL, NULL, NULL, NULL, NULL, '', '0000-00-00', NULL),
  (3, 'deleted', 'x', NULL, NULL, NULL, NULL, NULL, NULL, DEFAULT, NULL, NULL, NULL, NULL, NULL, NULL, '', NULL, now());
INSERT INTO labels VALUES (4000000000, '');
INSERT INTO members VALUES (1, '', 'crypted', 'seed', 3);
INSERT INTO password_resets VALUES (1, 1, 'guess me');
INSERT INTO shapes VALUES (1, 'dot', point(1, 2));

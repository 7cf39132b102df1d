CREATE TABLE `categories` (
	`id` integer PRIMARY KEY AUTOINCREMENT NOT NULL,
	`name` text(255),
	`created_at` integer NOT NULL DEFAULT (cast(round((julianday('now') - 2440587.5) * 86400000) as integer)),
	`updated_at` integer NOT NULL DEFAULT (cast(round((julianday('now') - 2440587.5) * 86400000) as integer))
);
--> statement-breakpoint
CREATE TABLE `posts` (
	`id` integer PRIMARY KEY AUTOINCREMENT NOT NULL,
	`title` text(255) NOT NULL,
	`category_id` integer NOT NULL,
	`created_at` integer NOT NULL DEFAULT (cast(round((julianday('now') - 2440587.5) * 86400000) as integer)),
	`updated_at` integer NOT NULL DEFAULT (cast(round((julianday('now') - 2440587.5) * 86400000) as integer)),
	CONSTRAINT `posts_category_id_fk` FOREIGN KEY (`category_id`) REFERENCES `categories` (`id`) ON DELETE RESTRICT
);
--> statement-breakpoint
CREATE INDEX `posts_category_id_index` ON `posts` (`category_id`);

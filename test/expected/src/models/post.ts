import { relations } from 'drizzle-orm';
import {
  foreignKey,
  index,
  integer,
  sqliteTable,
  text,
  type SQLiteTableExtraConfigValue,
} from 'drizzle-orm/sqlite-core';
import { now } from '../db/columns.js';
import { categories } from './category.js';

export const posts = sqliteTable(
  'posts',
  {
    id: integer('id').primaryKey({ autoIncrement: true }),
    title: text('title', { length: 255 }).notNull(),
    categoryId: integer('category_id').notNull(),
    createdAt: integer('created_at', { mode: 'timestamp_ms' }).notNull().default(now),
    updatedAt: integer('updated_at', { mode: 'timestamp_ms' })
      .notNull()
      .default(now)
      .$onUpdate(() => new Date()),
  },
  (table): SQLiteTableExtraConfigValue[] => [
    foreignKey({
      name: 'posts_category_id_fk',
      columns: [table.categoryId],
      foreignColumns: [categories.id],
    }).onDelete('restrict'),
    index('posts_category_id_index').on(table.categoryId),
  ],
);

export const postsRelations = relations(posts, ({ one }) => ({
  category: one(categories, { fields: [posts.categoryId], references: [categories.id] }),
}));

export type Post = typeof posts.$inferSelect;
export type NewPost = typeof posts.$inferInsert;

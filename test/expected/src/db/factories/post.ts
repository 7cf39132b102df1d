import { faker } from '@faker-js/faker';
import { posts } from '../../models/post.js';
import { defineFactory, type Factory } from '../factory.js';
import { categoryFactory } from './category.js';

export const postFactory: Factory<typeof posts> = defineFactory(posts, {
  values: async (given) => ({
    title: faker.book.title(),
    categoryId: given.categoryId ?? (await categoryFactory.parent()).id,
  }),
});

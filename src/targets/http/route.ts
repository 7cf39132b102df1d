import { builtInGenerator } from '../../pipeline/built-in.js';

/** Adds to the plain `route` generator what a routes file of the user's own needs. */
export const route = builtInGenerator({
  name: 'route',
  run: async (...given) => (await import('./route-file.js')).addRoute(...given),
});

import { defineGenerator } from '../../core/api.js';

export const event = defineGenerator({
  name: 'event',
  description: 'Make a typed event that listeners can hear',
  examples: ['stubsmith make:event OrderShipped'],
  subject: 'name',
  suffix: 'Event',
  to: '~/src/events/{{path}}.ts',
  stub: 'event.ts.hbs',
});

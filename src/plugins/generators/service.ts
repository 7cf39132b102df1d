import { defineGenerator, inputError, isIdentifier, namesOf } from '../../core/api.js';

export const service = defineGenerator({
  name: 'service',
  description: 'Make a class for logic that several callers share',
  examples: ['stubsmith make:service Billing --methods charge,refund'],
  subject: 'name',
  suffix: 'Service',
  to: '~/src/services/{{path}}.ts',
  inputs: { methods: { type: 'list', description: 'Its methods', default: ['handle'] } },
  async run({ inputs, render }) {
    const methods = inputs.methods.map((given) => {
      const { camel } = namesOf(given);
      if (isIdentifier(camel) && camel !== 'constructor') return camel;
      throw inputError(`"${given}" can't be a method's name.`, 'Give a name such as sendInvoice.');
    });
    await render('service.ts.hbs', { data: { methods: [...new Set(methods)] } });
  },
});

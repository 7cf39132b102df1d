import { base, en, Faker } from '@faker-js/faker';
import type { FieldDefinition, ResourceDefinition } from '../../../src/core/definitions.js';
import type { LiveApp } from './project.js';

/** What the user wrote, known by a word that stands nowhere else. */
export interface Edit {
  model: string;
  path: string;
  word: string;
  /** The field whose own line was edited, so that changing that field is a true conflict. */
  field?: string;
}

/** One random sequence: its app, its choices, and what it has done so far. */
export class Sequence {
  readonly log: string[] = [];
  edits: Edit[] = [];
  /** The commands that succeeded and changed a file. */
  succeeded = 0;
  readonly #faker = new Faker({ locale: [en, base] });
  #count = 0;

  constructor(
    readonly app: LiveApp,
    seed: number,
  ) {
    this.#faker.seed(seed);
  }

  pick<T>(items: readonly T[]): T {
    return this.#faker.helpers.arrayElement(items);
  }

  /** A name that was not used before: `extraB`, `extraC`, … */
  fresh(stem: string): string {
    const letters = (++this.#count).toString(20);
    const word = letters.replace(/./g, (digit) => 'bcdfghjklmnpqrtvwzae'[parseInt(digit, 20)]!);
    return stem + word[0]!.toUpperCase() + word.slice(1);
  }

  models(): ResourceDefinition[] {
    return this.app.records().map(({ resource }) => resource);
  }

  /** A model that has all of its layers. */
  served(): ResourceDefinition | undefined {
    const served = this.models().filter(({ generators }) => generators.test);
    return served.length > 0 ? this.pick(served) : undefined;
  }

  field(wanted: (field: FieldDefinition) => unknown = () => true) {
    const all = this.models().flatMap((model) =>
      model.fields.filter(wanted).map((field) => ({ model, field })),
    );
    return all.length > 0 ? this.pick(all) : undefined;
  }
}

export type Step = (sequence: Sequence) => Promise<unknown>;

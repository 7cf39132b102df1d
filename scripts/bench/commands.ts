import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Benchmark } from './benchmark.js';
import { hygenResource, nestResource, plopFile } from './peers.js';
import { compareJobs, runOnce, type Job } from './timing.js';
import { project, STUBSMITH } from './workspace.js';

const INIT = 'init --no-install';
const CATEGORY = 'make:resource Category name';

/** Category is rendered again too, since it gains the other side of the relation. */
function makePost(from: string, ...flags: string[]): Job {
  const args = [
    STUBSMITH,
    'make:resource',
    'Post',
    '--fields=title:string,body:text,category:belongsTo',
    ...flags,
  ];
  return { from, args, writes: 'test/post.test.ts' };
}

function withEditedRoutes(): string {
  const root = project([CATEGORY]);
  appendFileSync(join(root, 'src/routes.ts'), "\nroutes.get('/health', (c) => c.text('ok'));\n");
  return root;
}

/** Each model has three fields, and all but every fifth belong to the one before. */
function draftOf(count: number): Record<string, string> {
  const models = Array.from({ length: count }, (_, at) => {
    const parent = at % 5 === 0 ? {} : { parent: `belongsTo:Model${at - 1}` };
    return [`Model${at}`, { title: 'string', body: 'text', rank: 'integer', ...parent }] as const;
  });
  return { 'draft.yaml': JSON.stringify({ models: Object.fromEntries(models) }) };
}

function build(count: number): Job {
  return {
    from: project([INIT], draftOf(count)),
    args: [STUBSMITH, 'build'],
    writes: `src/models/model${count - 1}.ts`,
  };
}

function peakMegabytes(job: Job): number {
  const report = `process.on('exit', () => console.log(process.resourceUsage().maxRSS))`;
  const { output } = runOnce({
    ...job,
    args: ['--import', `data:text/javascript,${report}`, ...job.args, '--quiet'],
  });
  return Number(output) / 1024;
}

export const commandBenchmarks: Benchmark[] = [
  {
    id: 'resource',
    work: 'make:resource',
    against: 'nest generate resource',
    unit: 'ms',
    target: { atMost: 0.65 },
    measure: () => compareJobs(makePost(project([CATEGORY])), nestResource()),
  },
  {
    id: 'new-parent',
    work: 'make:resource, making the related model too',
    against: 'nest generate resource',
    unit: 'ms',
    target: { atMost: 0.65 },
    measure: () => compareJobs(makePost(project([INIT])), nestResource()),
  },
  {
    id: 'edited',
    work: 'make:resource, edited routes',
    against: 'nest generate resource',
    unit: 'ms',
    target: { atMost: 1 },
    measure: () => compareJobs(makePost(withEditedRoutes()), nestResource()),
  },
  {
    id: 'no-format',
    work: 'make:resource --no-format',
    against: 'Hygen',
    unit: 'ms',
    target: { atMost: 1 },
    measure: () => compareJobs(makePost(project([CATEGORY]), '--no-format'), hygenResource(), 21),
  },
  {
    id: 'middleware',
    work: 'make:middleware',
    against: 'Plop, one file',
    unit: 'ms',
    target: { atMost: 0.9 },
    measure: () =>
      compareJobs(
        {
          from: project([INIT]),
          args: [STUBSMITH, 'make:middleware', 'Timing'],
          writes: 'src/middleware/timing.ts',
        },
        plopFile(),
      ),
  },
  {
    id: 'help',
    work: '--help',
    against: 'node -e 0',
    unit: 'ms',
    target: { atMost: 2 },
    measure() {
      const from = project([INIT]);
      return compareJobs({ from, args: [STUBSMITH, '--help'] }, { from, args: ['-e', '0'] }, 21);
    },
  },
  {
    id: 'build',
    work: 'build, 200 models',
    against: '20 models',
    unit: 'ms',
    target: { atMost: 10 },
    measure: () => compareJobs(build(200), build(20), 3),
  },
  {
    id: 'memory',
    work: 'build, 200 models: peak memory',
    against: 'the limit',
    unit: 'MB',
    target: { atMost: 1 },
    measure() {
      const ours = peakMegabytes(build(200));
      return { ours, theirs: 600, ratio: ours / 600 };
    },
  },
  {
    id: 'large',
    work: 'make:resource among 200 resources',
    against: 'an empty project',
    unit: 'ms',
    target: { atMost: 1.5 },
    measure: () =>
      compareJobs(makePost(project([INIT, 'build'], draftOf(200))), makePost(project([INIT]))),
  },
];

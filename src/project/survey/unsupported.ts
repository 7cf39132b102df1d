import { failure, type StubsmithError } from '../../core/errors.js';
import type { Files } from '../../core/files.js';
import { readManifest, versionOf } from './manifest.js';

/** These decide how the app runs, even where Hono or Express is there too. */
const PLATFORMS = {
  '@nestjs/core': 'NestJS',
  '@adonisjs/core': 'AdonisJS',
  wrangler: 'Cloudflare Workers',
};

const OTHER_SERVERS = {
  fastify: 'Fastify',
  koa: 'Koa',
  elysia: 'Elysia',
  '@hapi/hapi': 'hapi',
  restify: 'restify',
  next: 'Next.js',
  nuxt: 'Nuxt',
  '@sveltejs/kit': 'SvelteKit',
  h3: 'h3',
};

const OTHER_ORMS = {
  '@prisma/client': 'Prisma',
  prisma: 'Prisma',
  typeorm: 'TypeORM',
  sequelize: 'Sequelize',
  mongoose: 'Mongoose',
  '@mikro-orm/core': 'MikroORM',
  kysely: 'Kysely',
  knex: 'Knex',
};

/** The oldest version that generated code runs on, and the first that it doesn't. */
const VERSIONS: { name: string; label: string; from: number[]; below?: number; use: string }[] = [
  { name: 'drizzle-orm', label: 'Drizzle', from: [0, 44], below: 1, use: '0.45' },
  { name: 'drizzle-kit', label: 'drizzle-kit', from: [0, 30], below: 1, use: '0.31' },
  { name: 'express', label: 'Express', from: [5, 0], use: '5' },
  { name: 'hono', label: 'Hono', from: [4, 0], use: '4' },
  { name: 'zod', label: 'Zod', from: [4, 0], use: '4' },
];

export function unsupported(problem: string, way?: string): StubsmithError {
  const still =
    'Nothing was written. Generators and stubs of your own work here all the same: start with stubsmith make:generator.';
  return failure('unsupported-stack', problem, way === undefined ? still : `${way}\n${still}`);
}

function labelOf(labels: Record<string, string>, packages: object): string | undefined {
  return Object.entries(labels).find(([name]) => name in packages)?.[1];
}

export function refuseOtherServer(files: Files): void {
  const { packages } = readManifest(files);
  const hasOurs = 'hono' in packages || 'express' in packages;
  const other =
    labelOf(PLATFORMS, packages) ?? (hasOurs ? undefined : labelOf(OTHER_SERVERS, packages));
  if (other === undefined) return;
  throw unsupported(
    `This project runs on ${other}, and the built-in templates are for Hono and Express on Node.js.`,
  );
}

/** Throws if what the built-in templates generate would not run in this project. */
export function refuseUnsupported(files: Files, root: string, http: string): void {
  refuseOtherServer(files);
  const { packages } = readManifest(files);
  const orm = 'drizzle-orm' in packages ? undefined : labelOf(OTHER_ORMS, packages);
  if (orm !== undefined)
    throw unsupported(`This project uses ${orm}, and the built-in templates are for Drizzle.`);

  const unused = http === 'hono' ? 'express' : 'hono';
  for (const { name, label, from, below, use } of VERSIONS.filter(({ name }) => name !== unused)) {
    const isPreview = below !== undefined && /^(beta|rc|next)$/.test(packages[name] ?? '');
    const [major, minor = 0] = isPreview ? [below] : (versionOf(files, root, name) ?? []);
    if (major === undefined) continue;
    const [oldestMajor = 0, oldestMinor = 0] = from;
    const isOld = major < oldestMajor || (major === oldestMajor && minor < oldestMinor);
    if (!isOld && major < (below ?? Infinity)) continue;
    const version = below === undefined ? major : `${major}.${minor}`;
    throw unsupported(
      `This project uses ${label} ${version}, and the built-in templates are for ${label} ${use}.`,
      isOld ? `Upgrade to ${name}@${use}, then run this command again.` : undefined,
    );
  }
}

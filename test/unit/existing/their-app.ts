import { memfs } from 'memfs';
import type { Conventions } from '../../../src/core/conventions.js';
import { Project } from '../../../src/pipeline/project.js';
import { Report } from '../../../src/pipeline/report.js';
import type { Workspace } from '../../../src/pipeline/workspace.js';
import { loadSetup } from '../../../src/project/setup.js';
import { loadDataTarget } from '../../../src/targets/data/index.js';
import { httpTargets } from '../../../src/targets/http/index.js';
import { mountInApp } from '../../../src/targets/http/mount-in-app.js';
import { surveyApp } from '../../../src/targets/http/survey-app.js';
import type { FileSystem } from '../../../src/tree/file-system.js';
import { Tree } from '../../../src/tree/tree.js';
import { silentUi } from '../../support/in-memory.js';

export type Files = Record<string, string>;

/** An adopted project whose app is in src/app.ts. No command runs, so that many apps are quick to try. */
export async function adopted(http: string, files: Files, given: Partial<Conventions> = {}) {
  const { fs, vol } = memfs();
  vol.fromJSON(files, '/app');
  const tree = new Tree('/app', fs as unknown as FileSystem);
  async function open(found: Partial<Conventions>) {
    const conventions = {
      http,
      existing: true,
      app: 'src/app.ts',
      imports: { ending: '' as const },
      paths: { 'src/app.ts': 'test/support/api.ts' },
      ...found,
      ...given,
    };
    const source = { given: { project: conventions }, api: {} };
    const setup = await loadSetup('/app', tree, { plugins: [], httpTargets }, source as never);
    return new Project(setup, tree, await loadDataTarget(), () => {});
  }
  const first = await open({});
  const found = await surveyApp(first.sources, first.http, first.conventions, given.apiPath);
  const project = await open(found);

  /** Mounts the API, and gives what the run says. */
  async function mount() {
    const report = new Report({}, silentUi);
    const wanted = { at: project.conventions.apiPath, name: 'api', module: 'src/http/api.ts' };
    await mountInApp({ project, report } as Workspace, wanted);
    return [...report.notices].join('\n');
  }
  return { project, found, mount, read: (path: string) => tree.read(path) };
}

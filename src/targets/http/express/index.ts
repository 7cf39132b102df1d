import { code, join, literal } from '../../../core/code.js';
import type { HttpTarget } from '../../../core/http-target.js';

const CREATES_APP = /= express \( \)|require \( ['"]express['"] \) \( \)/;

const CREATES_ROUTER =
  /^((\w+\.)?createApp\(|(express|(express\.)?Router)\(\)|require\(.express.\)(\.Router)?\(\))/;

export const express: HttpTarget = {
  name: 'express',
  framework: { name: 'express', label: 'Express', from: [4, 17], use: '4', older: [4] },
  packages: {
    dependencies: { express: '^5.2.0' },
    devDependencies: { '@types/express': '^5.0.6' },
  },
  findApps: (candidates) => candidates.filter(({ code }) => CREATES_APP.test(code)),
  findRouter: async (path, source) =>
    (await import('../outer-router.js')).findRouter(path, source, CREATES_ROUTER),
  routing: {
    makesRouter: /^express(-promise-router)?:(Router)?$/,
    nextParameter: 2,
    mountsLive: true,
    hasErrorMiddleware: true,
  },
  mount: (router, path, routes) => code`${router}.use(${literal(path)}, ${routes});`,
  // Express compares a mount path with the address as it was sent.
  encodePath: encodeURI,
  addMiddleware: (handler, prefix) =>
    code`middleware.use(${join([prefix && literal(prefix), handler], ', ')});`,
};

import { publicApi } from './run.js';
import { createSession, type Session, type SessionOptions } from './session.js';

/** Opens a project for a front end. */
export const openSession = (options: SessionOptions): Promise<Session> =>
  createSession(options, publicApi);

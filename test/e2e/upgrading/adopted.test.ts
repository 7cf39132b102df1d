import { describe } from 'vitest';
import { releasedProject } from './released.js';
import { testUpgrade } from './upgrade.js';

describe('an existing app that the release adopted', () => testUpgrade(releasedProject('adopted')));

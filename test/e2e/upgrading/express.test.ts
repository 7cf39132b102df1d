import { describe } from 'vitest';
import { releasedProject } from './released.js';
import { testUpgrade } from './upgrade.js';

describe('a released app on Express', () => testUpgrade(releasedProject('express')));

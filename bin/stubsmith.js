#!/usr/bin/env node
import { launch } from '../dist/lib/launch.js';

await launch(process.argv.slice(2));

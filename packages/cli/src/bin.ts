#!/usr/bin/env node
import { loadBundle } from './load-bundle';

loadBundle(import.meta.url).main();

// These helpers find the project's examples for tests, and the shared folder, which only CI must have.

import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { test } from '@playwright/test';

export const ROOT = path.resolve(__dirname, '../../..');

export function example(name: string) {
  return readFileSync(path.join(ROOT, 'examples', name), 'utf8');
}

/** A path in ../shared. Without that folder the test is skipped, except under CI. */
export function shared(name: string) {
  const file = path.join(ROOT, '../shared', name);
  if (!existsSync(file)) {
    if (process.env.CI) throw new Error(`${file} is missing`);
    console.log(`${file} is missing, so this test is skipped.`);
    test.skip();
  }
  return file;
}

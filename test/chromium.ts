import { onTestFinished } from 'vitest';
import { findProgram } from './needs';

/** A page in a Chromium that makes no connections of its own, and closes with the test. */
export async function newPage() {
  const { chromium } = await import('playwright-core');
  const args = [
    '--disable-gpu',
    '--disable-quic',
    '--disable-background-networking',
    '--disable-component-update',
  ];
  const browser = await chromium.launch({ executablePath: findProgram('chromium'), args });
  onTestFinished(() => browser.close());
  return browser.newPage();
}

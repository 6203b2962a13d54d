import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium, type Browser } from 'playwright-core';
import puppeteer, { type Browser as Firefox } from 'puppeteer-core';

function find(variable: string, ...names: string[]): string {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const onPath = names.flatMap((name) => folders.map((folder) => join(folder, name)));
  const found = process.env[variable] || onPath.find((path) => existsSync(path));
  if (!found) throw new Error(`${names[0]} is not on PATH. Install it, or set ${variable} to it.`);
  return found;
}

/** Headless, with WebGL in software so that every machine draws the same. */
export function launchChromium(...args: string[]): Promise<Browser> {
  return chromium.launch({
    executablePath: find('CHROMIUM', 'chromium', 'chromium-browser', 'google-chrome'),
    args: ['--use-angle=swiftshader', '--enable-unsafe-swiftshader', ...args],
  });
}

/** Through Puppeteer, since Playwright drives only a Firefox of its own making. */
export function launchFirefox(): Promise<Firefox> {
  return puppeteer.launch({
    browser: 'firefox',
    executablePath: find('FIREFOX', 'firefox-esr', 'firefox'),
    timeout: 120_000,
    // Together they give it Mesa's WebGL without a display.
    extraPrefsFirefox: { 'webgl.force-enabled': true },
    env: { ...process.env, MOZ_WEBGL_FORCE_EGL: '1', EGL_PLATFORM: 'surfaceless' },
  });
}

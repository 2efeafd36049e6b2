import type { Locator, Page } from '@playwright/test';
import { mkdirSync, writeFileSync } from 'node:fs';
import { scriptProject } from '../src/core/linux/new-project';
import { pwmProject, step, valueOf } from '../src/core/testing';
import { writeLink } from '../src/formats/link';
import { writeProject } from '../src/formats/project';
import { TWO_TRACKS } from '../src/formats/tunes/testing';
import { button, expect, field, openTab, test } from './app';

const title = (page: Page) => page.getByRole('button', { name: /^Projects: / });
const workspace = (page: Page) =>
  page.getByRole('tablist', { name: 'Workspace' }).getByRole('tab', { selected: true });

async function start(page: Page) {
  await page.goto('/');
  await expect(button(page, 'Play')).toBeVisible();
}

const paste = (target: Locator, text: string) =>
  target.evaluate((element, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text', text);
    element.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }));
  }, text);

const open = (page: Page, name: string, buffer: Buffer) =>
  page.locator('input[type=file]').first().setInputFiles({ name, mimeType: 'text/plain', buffer });

/** As the system does it, which alone gives the entries of a folder. */
async function drop(target: Locator, what: { files: string[] } | { text: string }) {
  const { x, y } = (await target.boundingBox())!;
  const browser = await target.page().context().newCDPSession(target.page());
  const items = 'text' in what ? [{ mimeType: 'text/plain', data: what.text }] : [];
  const data = { items, files: 'files' in what ? what.files : [], dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const)
    await browser.send('Input.dispatchDragEvent', { type, x: x + 20, y: y + 10, data });
}

test('a paste is known by its content, and a field offers to open what belongs elsewhere', async ({
  page,
}) => {
  await start(page);
  const named = (name: string) => ({ ...pwmProject([step('440')]), name });
  for (const [text, name, tab] of [
    ['Ring:d=4,o=5,b=120:c,e,g', 'Ring', 'PWM'],
    ['F1000D100 d50 f', 'Pasted text', 'Linux'],
    ['Table\nnote\tduration (ms)\nA4\t250', 'Table', 'PWM'],
    ["awk 'BEGIN { print 1e9 / 440 }'", 'Pasted text', 'Linux'],
    [writeProject(named('Blog')).replace(/"([^"]*)"/g, '“$1”'), 'Blog', 'PWM'],
    ['tempo 90 C4 E4 G4:2', 'Pasted text', 'PWM'],
    [valueOf(writeLink('http://localhost/', { project: named('Linked') })), 'Linked', 'PWM'],
  ] as const) {
    await paste(page.locator('body'), text);
    await expect(title(page)).toHaveText(name);
    await expect(workspace(page)).toHaveText(tab);
  }
  await paste(page.locator('body'), 'Dear all');
  await expect(page.getByRole('dialog')).toContainText('in no format that Tickscope reads');
  await page.keyboard.press('Escape');

  await openTab(page, 'Linux');
  await paste(field(page, 'Script'), 'Astray:d=4,o=5,b=120:c,e,g');
  await button(page, 'Open it').click();
  await expect(title(page)).toHaveText('Astray');
});

test('a drop is known by its content, also on the script editor', async ({ page }, info) => {
  mkdirSync(info.outputPath('vendor'), { recursive: true });
  writeFileSync(info.outputPath('vendor/a.dts'), '/dts-v1/;\n/ { model = “Folder”; };');
  writeFileSync(info.outputPath('song.txt'), TWO_TRACKS);
  await start(page);
  for (const [file, name] of [
    ['vendor', 'Folder'],
    ['song.txt', 'song'],
  ] as const) {
    await openTab(page, 'Linux');
    await drop(field(page, 'Script'), { files: [info.outputPath(file)] });
    await expect(title(page)).toHaveText(name);
  }
  await drop(page.getByRole('banner'), { text: 'Dragged:d=4,o=5,b=120:c' });
  await expect(title(page)).toHaveText('Dragged');
});

test('a code page is named, and a file past a limit is refused', async ({ page }) => {
  await start(page);
  await open(page, 'a.txt', Buffer.from('F\xfcr \x8aara:d=4,o=5,b=120:c', 'latin1'));
  await expect(title(page)).toHaveText('Für Šara');
  await expect(page.getByRole('alert')).toContainText('Windows-1252');
  for (const [buffer, message] of [
    [Buffer.alloc(32e6 + 1), 'larger than 32 MB'],
    [Buffer.alloc(1e6, '['), 'nested more than 64 deep'],
    [Buffer.alloc(3e6, 'C4 '), 'longer than 1000000 characters'],
    [Buffer.alloc(3e6, 'echo 1\n'), 'longer than 2,000,000 characters'],
  ] as const) {
    await open(page, 'huge', buffer);
    await expect(page.getByRole('dialog')).toContainText(message);
    await page.keyboard.press('Escape');
  }
  await expect(title(page)).toHaveText('Für Šara');
});

const NAME = `=<b id="leak">'x'</b>&amp; $end */`;
const quoted = `'${NAME.replaceAll("'", "'\\''")}'`;
const edge = (signal: string) => ({ signal, direction: 'rises' });

const PROJECTS = {
  PWM: { ...pwmProject([step('440')]), tune: { remarks: [{ message: NAME, remedy: NAME }] } },
  Linux: {
    ...scriptProject('', `echo ${quoted}; cd /sys/class/pwm/pwmchip0; echo ${quoted} > export; pwm_get "$1"`),
    arguments: [NAME],
    lookup: [{ consumer: NAME, chip: 0, channel: 0, period: '1 ms' }],
    files: [{ path: NAME.replaceAll('/', ''), text: NAME }],
    terminal: [`echo ${quoted}; sleep 1`],
  },
  Power: {
    kind: 'power',
    resources: [
      { type: 'regulator', name: NAME, voltage: '3.3 V' },
      { type: 'gpio', name: `${NAME} line` },
    ],
    sequences: [{ name: NAME, steps: [{ action: 'enable', resource: NAME, delayAfter: '1 ms' }] }],
    domainProviders: [{ name: `${NAME} provider`, domains: [{ name: `${NAME} domain` }] }],
    devices: [{ name: `${NAME} device`, domains: [`${NAME} domain`], resetLine: `${NAME} line` }],
    scenario: [
      { action: 'run', sequence: NAME },
      { action: 'enable', resource: `${NAME} line` },
      { action: 'power-on', part: `${NAME} device` },
    ],
    rules: [{ kind: 'delay', from: edge(NAME), to: edge(`${NAME} line`), min: '5 ms', source: NAME }],
    imported: {
      findings: [{ severity: 'warning', message: NAME, remedy: NAME, node: NAME }],
      notModelled: [{ node: NAME, what: NAME }],
    },
  },
};

for (const [tab, project] of Object.entries(PROJECTS))
  test(`names stay text in every view of ${tab}`, async ({ page }) => {
    await start(page);
    const file = { format: 'tickscope', version: 1, ...project, name: NAME };
    await open(page, 'names.json', Buffer.from(JSON.stringify(file)));
    await expect(title(page)).toHaveText(NAME);
    await expect(workspace(page)).toHaveText(tab);
    const main = page.getByRole('main');
    await expect(main.locator('.scope:visible canvas')).toBeVisible();
    const isText = async () => {
      await expect(page.locator('#leak')).toHaveCount(0);
      // Where markup was swallowed or escaped twice, the end of the name would stand without the rest.
      const text = (await page.locator('body').textContent())!;
      expect(text).not.toMatch(/'x'&|&lt;b|&amp;amp;/);
    };

    let showing = 0;
    const views = main.getByRole('tab');
    for (let index = 0; index < (await views.count()); index++) {
      await views.nth(index).click();
      await expect(main.locator('[role=tabpanel]:visible:empty')).toHaveCount(0);
      await isText();
      if ((await main.innerText()).includes(NAME)) showing++;
    }
    expect(showing).toBeGreaterThan(0);

    for (const opener of [title(page), button(page, 'Export'), button(page, 'Share')]) {
      await opener.click();
      await expect(page.getByRole('dialog').getByRole('button').nth(1)).toBeVisible();
      await isText();
      await page.keyboard.press('Escape');
    }
  });

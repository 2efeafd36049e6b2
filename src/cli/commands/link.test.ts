import { expect, test } from 'vitest';
import { tickscope } from '../testing';

test.each(['c-major-scale', 'led-fade', 'edp-panel'])('a link to %s runs as the example does', async (id) => {
  const { out: link } = await tickscope(`link example:${id} --base https://school.example/t/`);
  expect(link).toMatch(/^https:\/\/school\.example\/t\/#project\/\S+\n$/);
  const expected = (await tickscope(`run example:${id}`)).out;
  expect(await tickscope(['run', link.trim()])).toMatchObject({ status: 0, out: expected });
  expect(await tickscope('run -', { stdin: link })).toMatchObject({ status: 0, out: expected });
  const cut = await tickscope(['check', link.slice(0, -30)]);
  expect([cut.status, cut.err]).toEqual([2, expect.stringContaining('This link was cut short')]);
});

test('an embed takes the controls of its kind', async () => {
  expect((await tickscope('link example:rc-dac --embed play,duty')).out).toMatch(
    /^http:\/\/127.0.0.1:3620\/#embed\//,
  );
  expect((await tickscope('link example:rc-dac --embed dutty')).err).toContain('Did you mean duty?');
  expect((await tickscope('link example:sd-card --embed duty')).status).toBe(2);
  expect((await tickscope('link example:sd-card --base school')).status).toBe(2);
});

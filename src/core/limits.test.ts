import { expect, test } from 'vitest';
import { scriptProject } from './linux/new-project';
import type { Project } from './project';
import { simulate } from './simulate';
import { pwmProject, step } from './testing';

const script = (text: string, terminal?: string[]) => ({ ...scriptProject('Test', text), terminal });

test.each<[string, () => Project]>([
  ['more than 100,000 steps', () => pwmProject(Array.from({ length: 100_001 }, () => step('440')))],
  ['more than 400,000 words', () => script(':;'.repeat(400_001))],
  ['more than 10,000 here-documents', () => script(`cat ${'<<a '.repeat(10_001)}`)],
  ['nested more than 100 deep', () => script(`echo ${'$('.repeat(1e5)}`)],
  ['session is longer than 200,000', () => script(`$ echo ${'a'.repeat(2e5)}`)],
  ['script is longer than 2,000,000', () => script('f1d1 '.repeat(2e6))],
  ['More than 10,000 lines', () => script('', Array<string>(10_001).fill(':'))],
  ['5 before it passed a limit', () => script('', Array<string>(6).fill('echo {1..600000}'))],
])('a project is refused with "%s"', (message, project) => {
  const run = simulate(project());
  expect((run.ok ? run.value.problems : run.fault).at(-1)?.message).toContain(message);
});

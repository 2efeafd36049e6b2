// Where the learner is, and what they have set, chosen and solved.
import * as z from 'zod/mini';
import { create } from 'zustand';
import type { Lesson } from '../../content/lessons/lesson';
import { notify } from '../keep/notices';
import { readItem, removeItem, watchItems, writeItem } from '../keep/storage';

const ITEM = 'learn';

const workSchema = z.object({
  values: z.optional(z.record(z.string(), z.string())),
  guess: z.optional(z.string()),
  hints: z.optional(z.number()),
});
const schema = z.object({
  /** The ids of challenges. */
  solved: z.array(z.string()),
  /** The page that each lesson is open at. */
  at: z.record(z.string(), z.number()),
  /** By "lesson/page". */
  work: z.record(z.string(), workSchema),
});

export type Work = z.infer<typeof workSchema>;
type Progress = z.infer<typeof schema>;

const NONE: Progress = { solved: [], at: {}, work: {} };

function read(text: string | undefined): Progress {
  try {
    return text === undefined ? NONE : schema.parse(JSON.parse(text));
  } catch {
    notify('learn', { text: 'Your progress in the lessons could not be read, so the course starts afresh.' });
    return NONE;
  }
}

export const useProgress = create<Progress>(() => read(readItem(ITEM)));

watchItems((name, text) => {
  if (name !== ITEM) return;
  // Another browser tab must not turn this one's page.
  const { solved, work } = read(text);
  useProgress.setState({ solved, work });
});

function change(update: (progress: Progress) => Partial<Progress>): void {
  useProgress.setState(update);
  writeItem(ITEM, JSON.stringify(useProgress.getState()));
}

export const turnTo = (lesson: string, page: number) =>
  change(({ at }) => ({ at: { ...at, [lesson]: page } }));

export const changeWork = (key: string, update: (work: Work) => Work) =>
  change(({ work }) => ({ work: { ...work, [key]: { ...work[key], ...update(work[key] ?? {}) } } }));

export const markSolved = (id: string) => change(({ solved }) => ({ solved: [...new Set([...solved, id])] }));

export function forgetProgress(): void {
  useProgress.setState(NONE);
  removeItem(ITEM);
}

export const isDone = ({ pages }: Lesson, solved: readonly string[]) =>
  pages.every(({ challenge }) => !challenge || solved.includes(challenge.id));

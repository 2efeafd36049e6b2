import { useCallback, useEffect, useMemo, useState } from 'react';
import { fail, ok, type Result } from '../../core/problem';
import type { Project } from '../../core/project';
import type { Export, Refusal } from '../../formats/export';
import { writeProject } from '../../formats/project';
import type { Selection } from '../../formats/waveforms/scene';
import type { Format } from './formats';
import type { Offer } from './offered';
import { drawPng } from './png';

export type Plan = Result<Export, Refusal>;

function planOf(
  format: Format,
  project: Project,
  { run, stale, variant }: Offer,
  selection: Selection,
): Plan {
  // Work that does not run yet is worth keeping too.
  if (format.extension === '.json') return ok({ chunks: [writeProject(project)] });
  // A diagram leaves the page, so its title says which run it is.
  const titled = variant && format.isPicture ? { ...project, name: `${project.name}, ${variant}` } : project;
  if (run && (!stale || format.isWaveform)) return format.exporter(titled, run, selection);
  if (!stale)
    return fail({
      message: 'There is no run to export',
      remedy: 'Mend the problems, or wait for the run to end.',
    });
  return fail({
    message: 'The project has an error',
    why: `${stale.message}.`,
    remedy: `Mend ${stale.place.label} first.`,
  });
}

/** `plan` is to look at, and is absent while a PNG is drawn. A plan is good for one reading, so `fresh` makes another. */
export function usePlan(format: Format, project: Project, offer: Offer, selection: Selection) {
  const make = useCallback(
    () => planOf(format, project, offer, selection),
    [format, project, offer, selection],
  );
  const made = useMemo(() => make(), [make]);
  const isPng = format.extension === '.png';
  const svg = made.ok && (isPng || format.extension === '.svg') ? [...made.value.chunks].join('') : undefined;

  const [png, setPng] = useState<{ svg: string; plan: Plan }>();
  useEffect(() => {
    if (!isPng || svg === undefined) return;
    let isWanted = true;
    void drawPng(svg)
      .catch(() => fail({ message: 'The browser could not draw the picture', remedy: 'Export an SVG.' }))
      .then((plan) => isWanted && setPng({ svg, plan }));
    return () => void (isWanted = false);
  }, [isPng, svg]);

  if (!isPng || svg === undefined) return { plan: made, fresh: make, svg };
  const plan = png?.svg === svg ? png.plan : undefined;
  return { plan, fresh: () => plan, svg };
}

import { useEffect, useRef } from 'react';

/** A heading that takes the focus which a turn of the page has dropped, for keyboards and screen readers. */
export function useHeading(place: unknown) {
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => {
    // Someone who is walking the workspace tabs keeps their place.
    if (!document.activeElement?.closest('.top')) heading.current?.focus({ preventScroll: true });
    const top = heading.current?.closest('.learn')?.getBoundingClientRect().top ?? 0;
    if (top < 0) scrollBy(0, top);
  }, [place]);
  return heading;
}

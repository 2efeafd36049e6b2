import { useEffect, useEffectEvent, useRef, type PointerEvent, type RefObject } from 'react';

/** A press that moves less than this many pixels is a click. */
const SLOP = 4;
const WHEEL_PIXELS = [1, 16, 400];

export interface Point {
  x: number;
  y: number;
}

interface Handlers {
  /** `factor` scales the view's length about `x`, and then it moves by `dx` pixels. */
  onMove: (change: { x: number; factor: number; dx: number }) => void;
  onClick: (point: Point) => void;
  onHover: (point: Point | undefined) => void;
}

/** Wheel, drag and pinch on the plot. A plain wheel and a vertical swipe are left to scroll. */
export function useGestures(element: RefObject<HTMLElement | null>, { onMove, onClick, onHover }: Handlers) {
  const pointers = useRef(new Map<number, Point>());
  const travel = useRef(0);
  const pointOf = ({ clientX, clientY }: { clientX: number; clientY: number }): Point => {
    const { left, top } = element.current!.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  };

  const onWheel = useEffectEvent((event: WheelEvent) => {
    const [dx, dy] = [event.deltaX, event.deltaY].map((delta) => delta * WHEEL_PIXELS[event.deltaMode]!) as [
      number,
      number,
    ];
    const { x } = pointOf(event);
    // A touchpad's pinch comes as many small Ctrl+wheel steps, and a mouse's notch as one large one.
    if (event.ctrlKey || event.metaKey)
      onMove({ x, factor: Math.exp(Math.sign(dy) * Math.min(Math.abs(dy) / 100, 0.4)), dx: 0 });
    else if (event.shiftKey || Math.abs(dx) > Math.abs(dy)) onMove({ x, factor: 1, dx: dx || dy });
    else return;
    event.preventDefault();
  });
  useEffect(() => {
    // React's own wheel listener is passive, so it could not keep the page from zooming.
    const target = element.current!;
    target.addEventListener('wheel', onWheel, { passive: false });
    return () => target.removeEventListener('wheel', onWheel);
  }, [element]);

  return {
    onPointerDown(event: PointerEvent) {
      if (event.button !== 0) return;
      event.currentTarget.setPointerCapture(event.pointerId);
      travel.current = pointers.current.size > 0 ? Infinity : 0;
      pointers.current.set(event.pointerId, pointOf(event));
    },
    onPointerMove(event: PointerEvent) {
      const now = pointOf(event);
      const before = pointers.current.get(event.pointerId);
      if (!before) return onHover(now);
      pointers.current.set(event.pointerId, now);
      travel.current += Math.abs(now.x - before.x);
      onHover(undefined);
      const other = [...pointers.current].find(([id]) => id !== event.pointerId)?.[1];
      if (!other) return onMove({ x: now.x, factor: 1, dx: before.x - now.x });
      const apart = (point: Point) => Math.max(10, Math.hypot(point.x - other.x, point.y - other.y));
      onMove({ x: (before.x + other.x) / 2, factor: apart(before) / apart(now), dx: (before.x - now.x) / 2 });
    },
    onPointerUp(event: PointerEvent) {
      if (!pointers.current.delete(event.pointerId) || travel.current >= SLOP) return;
      onClick(pointOf(event));
      onHover(pointOf(event));
    },
    onPointerCancel: (event: PointerEvent) => pointers.current.delete(event.pointerId),
    // A finger leaves as it lifts, and what it tapped should stay readable.
    onPointerLeave: (event: PointerEvent) => event.pointerType !== 'touch' && onHover(undefined),
  };
}

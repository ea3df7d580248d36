import type { RefObject } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { ToPage } from '../../shared/messages';
import { listen, save, saved } from '../host';

/** State that outlives a reload of the window. */
export function useSaved<T>(name: string, initial: T): [T, (value: T) => void] {
  const [value, setValue] = useState(() => (saved(name) as T | undefined) ?? initial);
  useEffect(() => save(name, value), [name, value]);
  return [value, setValue];
}

export function useMessages(receive: (message: ToPage) => void): void {
  const current = useRef(receive);
  useLayoutEffect(() => {
    current.current = receive;
  });
  useLayoutEffect(() => listen(message => current.current(message)), []);
}

/** `value`, once it has stayed the same for `delay` milliseconds. */
export function useSettled<T>(value: T, delay: number): T {
  const [settled, setSettled] = useState(value);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(value), delay);
    return () => clearTimeout(timer);
  }, [value, delay]);
  return settled;
}

export interface Size {
  width: number;
  height: number;
}

/** The size of the element's box, scroll bars included. It is zero while the element is hidden. */
export function useSize(element: RefObject<HTMLElement | null>): Size {
  const [size, setSize] = useState({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const target = element.current;
    if (!target) return;
    const observer = new ResizeObserver(() => setSize({ width: target.offsetWidth, height: target.offsetHeight }));
    observer.observe(target, { box: 'border-box' });
    return () => observer.disconnect();
  }, [element]);
  return size;
}

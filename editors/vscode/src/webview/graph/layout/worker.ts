// The layout runs here, off the page's main thread. Each task gets one reply.

import { Arranger } from './arranger';
import type { Task } from './model';

const arranger = new Arranger();

self.onmessage = ({ data }: MessageEvent<Task>): void => self.postMessage(arranger.arrange(data));

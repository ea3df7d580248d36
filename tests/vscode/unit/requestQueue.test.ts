// These tests check that the preview sends only its newest request, so that typing builds no backlog.

import { expect, test } from '@playwright/test';
import { RequestQueue } from '../../../editors/vscode/src/webview/common/requestQueue';

function recordedQueue() {
  const queue = new RequestQueue();
  const log: string[] = [];
  const answer: Record<string, () => void> = {};
  const add = (topic: string, name: string) =>
    queue.add(topic, done => {
      log.push(`start ${name}`);
      answer[name] = done;
      return () => log.push(`cancel ${name}`);
    });
  return { log, answer, add };
}

test('of the requests made while one runs, only the newest is sent', () => {
  const { log, answer, add } = recordedQueue();
  for (const name of ['a', 'b', 'c']) add('same', name);
  answer.a();
  answer.c();
  expect(log).toEqual(['start a', 'start c']);
});

test('a new topic cancels the running request and drops the waiting one', () => {
  const { log, answer, add } = recordedQueue();
  add('old', 'a');
  add('old', 'b');
  add('new', 'c');
  answer.c();
  expect(log).toEqual(['start a', 'cancel a', 'start c']);
});

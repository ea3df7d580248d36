// These tests check the arithmetic by which the preview scrolls and pages a list of millions of rows.

import { expect, test } from '@playwright/test';
import {
  clampedTop,
  contentHeight,
  pageAround,
  pixelsPerRow,
  topShowing,
} from '../../../editors/vscode/src/webview/triples/geometry';

const TWENTY_IN_VIEW = { rows: 1000, rowHeight: 20, height: 400 };

test('rows that are in view do not move the list', () => {
  expect(topShowing(TWENTY_IN_VIEW, 100.5, 101, 119)).toBe(100.5);
});

test('rows just outside the view are brought in with a margin', () => {
  expect(topShowing(TWENTY_IN_VIEW, 100, 120, 120)).toBe(103);
  expect(topShowing(TWENTY_IN_VIEW, 100, 99, 99)).toBe(97);
});

test('rows that do not fit are shown from their start, unless some are in view', () => {
  expect(topShowing(TWENTY_IN_VIEW, 0, 300, 400)).toBe(300);
  expect(topShowing(TWENTY_IN_VIEW, 350, 300, 400)).toBe(350);
});

test('showing the same rows twice moves the list at most once', () => {
  for (const height of [10, 30, 400, 413]) {
    for (const [first, last] of [[0, 0], [5, 24], [5, 25], [500, 501], [970, 999], [999, 999]]) {
      const geometry = { ...TWENTY_IN_VIEW, height };
      const top = clampedTop(geometry, topShowing(geometry, 200.25, first, last));
      expect(topShowing(geometry, top, first, last), `${height} ${first} ${last}`).toBe(top);
    }
  }
});

test('the last of fifty million rows can be scrolled to', () => {
  const geometry = { ...TWENTY_IN_VIEW, rows: 50_000_000 };
  expect(contentHeight(geometry)).toBeLessThan(2 ** 24);
  expect((contentHeight(geometry) - geometry.height) / pixelsPerRow(geometry)).toBeCloseTo(50_000_000 - 20);
});

test('a page covers the view and little more', () => {
  for (const top of [0, 19.9, 20, 777.7]) {
    const { offset, limit } = pageAround(TWENTY_IN_VIEW, top);
    expect(offset).toBeLessThanOrEqual(top);
    expect(offset + limit).toBeGreaterThanOrEqual(top + 20);
    expect(limit).toBeLessThan(100);
  }
});

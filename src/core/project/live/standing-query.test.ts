import { expect, it } from 'vitest';
import { StandingQuery } from './standing-query';

const parts = (names) =>
  names
    .split(' ')
    .filter(Boolean)
    .map((path) => ({ path, group: path[0], kind: path.slice(2) }));
const names = (found) => found.map(({ path }) => path).join(' ');

it.each([
  ['its group is new and matches', '', 'a_co a_nohq', 'a_co a_nohq', ''],
  ['it completes its group, or was there already', 'a_co b_co', 'a_co b_co a_no', 'a_co a_no', ''],
  [
    'its group matched, and its kind is requested',
    'a_co a_no',
    'a_co a_no a_nohq a_as a_x',
    'a_nohq a_as',
    '',
  ],
  ['a required part goes', 'a_co a_no a_as', 'a_co a_as', '', 'a_co a_no a_as'],
  ['one of a family goes', 'a_co a_no a_nohq', 'a_co a_nohq', '', 'a_no'],
  ['no group is whole', '', 'a_co b_nohq', '', ''],
])('reports the difference when %s', (_, before, after, joined, left) => {
  const query = new StandingQuery({ required: [['co'], ['no', 'nohq']], optional: ['as'] });
  query.update(parts(before));
  const difference = query.update(parts(after));
  expect([names(difference.joined), names(difference.left)]).toEqual([joined, left]);
});

import type { Arrival } from '../../../core/project/live/arrivals';
import { askGraph, useGraphQuery } from '../../session/graph';
import { outdate } from '../../session/queries';
import './arrivals.css';

const NONE: readonly Arrival[] = [];

/** The texture sets that other programs have completed or changed. */
export function useArrivals(): readonly Arrival[] {
  return useGraphQuery(['arrivals'], (graph) => graph.arrivals()).data ?? NONE;
}

export async function dismissArrivals(arrivals: readonly Arrival[]): Promise<void> {
  await askGraph((graph) => graph.dismissArrivals(arrivals.map(({ id }) => id)));
  await outdate('project', (topic) => topic === 'graph');
}

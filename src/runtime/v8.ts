// What tuning needs of V8. Loading it takes time, which a small build with nothing to do need not pay.
import { bindingOfNode20 } from './binding.js';

interface Binding {
  setFlagsFromString(flag: string): void;
  updateHeapSpaceStatisticsBuffer(space: number): void;
  readonly heapSpaceStatisticsBuffer: Float64Array;
  readonly kHeapSpaces: readonly string[];
  readonly kSpaceUsedSizeIndex: number;
  readonly kSpaceAvailableSizeIndex: number;
}

interface Space {
  readonly space_name: string;
  readonly space_used_size: number;
  readonly space_available_size: number;
}

interface V8 {
  setFlagsFromString(flag: string): void;
  getHeapSpaceStatistics(): readonly Space[];
}

let loaded: V8 | undefined;

function load(): V8 {
  const binding = bindingOfNode20<Binding>('v8');
  if (binding === undefined) return process.getBuiltinModule('node:v8');
  const measure = (name: string, space: number): Space => {
    binding.updateHeapSpaceStatisticsBuffer(space);
    const sizes = binding.heapSpaceStatisticsBuffer;
    return {
      space_name: name,
      space_used_size: sizes[binding.kSpaceUsedSizeIndex],
      space_available_size: sizes[binding.kSpaceAvailableSizeIndex],
    };
  };
  return {
    setFlagsFromString: binding.setFlagsFromString,
    getHeapSpaceStatistics: () => binding.kHeapSpaces.map(measure),
  };
}

export function setFlag(flag: string): void {
  (loaded ??= load()).setFlagsFromString(flag);
}

/** In bytes: the room in the young generation, and what all the other spaces hold. */
export function measureHeap(): { young: number; held: number } {
  const heap = { young: 0, held: 0 };
  for (const space of (loaded ??= load()).getHeapSpaceStatistics()) {
    if (space.space_name === 'new_space') heap.young = space.space_used_size + space.space_available_size;
    else heap.held += space.space_used_size;
  }
  return heap;
}

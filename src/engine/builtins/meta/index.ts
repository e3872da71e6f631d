// `sass:meta`.
import type { NativeModule } from '../../evaluate/calls/library.js';
import { inspections, moduleInspections } from './inspection.js';
import { apply, loadCss } from './mixins.js';
import { call, existenceTests, getFunction, getMixin, moduleListings } from './reflection.js';

export const metaModule: NativeModule = {
  functions: [...inspections, ...moduleInspections, ...existenceTests, ...moduleListings, getFunction, getMixin, call],
  mixins: [loadCss, apply],
  globals: [...inspections, ...existenceTests, getFunction, call].map((member) => ({
    ...member,
    replacement: `meta.${member.name}`,
  })),
};

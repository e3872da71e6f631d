// `sass:meta`.
import type { NativeModule } from '../../evaluate/calls/library.js';
import { inspections, moduleInspections } from './inspection.js';
import { css, getModule, load, loadCss } from './modules.js';
import { apply, call, existenceTests, getFunction, getMixin, moduleListings } from './reflection.js';

const reflections = [...existenceTests, ...moduleListings, getFunction, getMixin, getModule, load, call];

export const metaModule: NativeModule = {
  functions: [...inspections, ...moduleInspections, ...reflections],
  mixins: [css, loadCss, apply],
  globals: [...inspections, ...reflections].map((member) => ({ ...member, replacement: `meta.${member.name}` })),
};

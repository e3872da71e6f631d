// All of the legacy API that runs. `../render.ts` loads it on first use.
export { renderLaterWith, renderWith } from './render.js';
export { LegacyBoolean, LegacyColor, LegacyList, LegacyMap, LegacyNull, LegacyNumber, LegacyString } from './values.js';

// Colours, in any of the spaces that Sass knows.
import type { SassColor as EngineColor } from '../../engine/values/color/color.js';
import { Value } from './value.js';

export class SassColor extends Value {
  /** @internal */
  declare readonly inner: EngineColor;
}

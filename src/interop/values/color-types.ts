// The names of colour spaces and of their channels, and the options that `SassColor` takes.

export type ColorSpaceHsl = 'hsl';
export type ColorSpaceHwb = 'hwb';
export type ColorSpaceLab = 'lab' | 'oklab';
export type ColorSpaceLch = 'lch' | 'oklch';
export type ColorSpaceRgb =
  'rgb' | 'srgb' | 'srgb-linear' | 'display-p3' | 'display-p3-linear' | 'a98-rgb' | 'prophoto-rgb' | 'rec2020';
export type ColorSpaceXyz = 'xyz' | 'xyz-d50' | 'xyz-d65';

/** The spaces that have a hue. */
export type PolarColorSpace = ColorSpaceHsl | ColorSpaceHwb | ColorSpaceLch;
export type RectangularColorSpace = ColorSpaceLab | ColorSpaceRgb | ColorSpaceXyz;
export type KnownColorSpace = PolarColorSpace | RectangularColorSpace;

export type ChannelNameHsl = 'hue' | 'saturation' | 'lightness' | 'alpha';
export type ChannelNameHwb = 'hue' | 'whiteness' | 'blackness' | 'alpha';
export type ChannelNameLab = 'lightness' | 'a' | 'b' | 'alpha';
export type ChannelNameLch = 'lightness' | 'chroma' | 'hue' | 'alpha';
export type ChannelNameRgb = 'red' | 'green' | 'blue' | 'alpha';
export type ChannelNameXyz = 'x' | 'y' | 'z' | 'alpha';
export type ChannelName =
  ChannelNameHsl | ChannelNameHwb | ChannelNameLab | ChannelNameLch | ChannelNameRgb | ChannelNameXyz;

/** Which way round the colour wheel an interpolation goes. */
export type HueInterpolationMethod = 'shorter' | 'longer' | 'increasing' | 'decreasing';

/** `local-minde` lowers the chroma and keeps the look. `clip` cuts each channel off at its bounds. */
export type GamutMapMethod = 'clip' | 'local-minde';

/** Null is a missing channel. */
type SomeChannels<Name extends ChannelName> = { [name in Name]?: number | null };

type AllChannels<Name extends ChannelName> = Required<SomeChannels<Exclude<Name, 'alpha'>>> & SomeChannels<'alpha'>;

/** A whole colour. The legacy spaces can be told from their channels, and the others must be named. */
export type ColorOptions =
  | (AllChannels<ChannelNameRgb> & { space?: ColorSpaceRgb })
  | (AllChannels<ChannelNameHsl> & { space?: ColorSpaceHsl })
  | (AllChannels<ChannelNameHwb> & { space?: ColorSpaceHwb })
  | (AllChannels<ChannelNameLab> & { space: ColorSpaceLab })
  | (AllChannels<ChannelNameLch> & { space: ColorSpaceLch })
  | (AllChannels<ChannelNameXyz> & { space: ColorSpaceXyz });

/** Some channels of one space. */
export type ColorChanges =
  | (SomeChannels<ChannelNameRgb> & { space?: ColorSpaceRgb })
  | (SomeChannels<ChannelNameHsl> & { space?: ColorSpaceHsl })
  | (SomeChannels<ChannelNameHwb> & { space?: ColorSpaceHwb })
  | (SomeChannels<ChannelNameLab> & { space?: ColorSpaceLab })
  | (SomeChannels<ChannelNameLch> & { space?: ColorSpaceLch })
  | (SomeChannels<ChannelNameXyz> & { space?: ColorSpaceXyz });

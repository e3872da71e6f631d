// What the playground opens with.

/** The same entry in each syntax. */
export const SAMPLE_ENTRY = {
  scss: `// This file is the entry. It compiles as you type.
@use "sass:color";
@use "tokens" with ($brand: #6b4fbb);
@use "mixins";

.card {
  padding: tokens.$gap * 2;
  border: 1px solid color.scale(tokens.$brand, $lightness: 70%);

  &__title {
    color: tokens.$brand;
    @include mixins.truncate;
  }

  @include mixins.from(wide) {
    padding: tokens.$gap * 4;
  }
}

@each $name, $color in tokens.$states {
  .badge-#{$name} {
    background: $color;
  }
}
`,
  sass: `// This file is the entry. It compiles as you type.
@use "sass:color"
@use "tokens" with ($brand: #6b4fbb)
@use "mixins"

.card
  padding: tokens.$gap * 2
  border: 1px solid color.scale(tokens.$brand, $lightness: 70%)

  &__title
    color: tokens.$brand
    @include mixins.truncate

  @include mixins.from(wide)
    padding: tokens.$gap * 4

@each $name, $color in tokens.$states
  .badge-#{$name}
    background: $color
`,
};

export const SAMPLE_PARTIALS = {
  '_tokens.scss': `$brand: #036 !default;
$gap: 8px !default;
$states: (success: #1a7f4b, danger: #c62f3e);
$breakpoints: (narrow: 30rem, wide: 60rem);
`,
  '_mixins.scss': `@use "sass:map";
@use "tokens";

@mixin truncate {
  overflow: hidden;
  text-overflow: ellipsis;
  white-space: nowrap;
}

@mixin from($name) {
  @media (min-width: map.get(tokens.$breakpoints, $name)) {
    @content;
  }
}
`,
};

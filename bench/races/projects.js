// The stylesheets that are raced.
import fs from 'node:fs';
import path from 'node:path';
import { PACKAGES } from './workspace.js';

const times = (count, make) => Array.from({ length: count }, (_, n) => make(n));

export const FRAMEWORKS = {
  AdminLTE: '@use "admin-lte/src/scss/adminlte";',
  Bootstrap: '@use "bootstrap/scss/bootstrap";',
  Bulma: '@use "bulma/sass";',
  Carbon: '@use "@carbon/styles";',
  Clay: '@import "@clayui/css/src/scss/atlas";',
  Element: '@use "element-plus/theme-chalk/src/index";',
  Foundation: '@use "foundation-sites/scss/foundation";\n@include foundation.foundation-everything;',
  'GOV.UK': '@use "govuk-frontend/dist/govuk";',
  'Angular Material': `@use "@angular/material" as mat;
$palettes: (primary: mat.m2-define-palette(mat.$m2-indigo-palette), accent: mat.m2-define-palette(mat.$m2-pink-palette));
@include mat.all-component-themes(mat.m2-define-dark-theme((color: $palettes, typography: mat.m2-define-typography-config())));`,
  Pico: '@use "@picocss/pico/scss/pico";',
  Protocol: ['protocol', 'protocol-components']
    .map((name) => `@use "@mozilla-protocol/core/protocol/css/${name}";`)
    .join('\n'),
  Quasar: '@use "quasar/src/css/index";',
  Spectre: '@import "spectre.css/src/spectre";',
  USWDS: '@use "uswds";',
};

/** A second sample, which shows whether a gain on the first one holds elsewhere. */
export const OTHER_FRAMEWORKS = {
  'Bootstrap Italia': '@import "bootstrap-italia/src/scss/bootstrap-italia";',
  CoreUI: '@use "@coreui/coreui/scss/coreui";',
  'Font Awesome': '@use "@fortawesome/fontawesome-free/scss/fontawesome";',
  Kendo: '@use "@progress/kendo-theme-default/scss/all";',
  'Material Components': '@use "material-components-web/material-components-web";',
  Materialize: '@import "materialize-css/sass/materialize";',
  MDB: '@import "mdb-ui-kit/src/scss/mdb.free";',
  'NES.css': '@import "nes.css/scss/nes";',
  'NHS.UK': '@use "nhsuk-frontend/dist/nhsuk";',
  PaperCSS: '@import "papercss/src/styles";',
  PatternFly: '@use "@patternfly/patternfly/patternfly";',
  Picnic: '@import "picnic/src/picnic";',
  Primer: '@import "@primer/css/core/index", "@primer/css/product/index", "@primer/css/marketing/index";',
  Tabler: '@use "@tabler/core/scss/tabler";',
  UIkit: '@import "uikit/src/scss/variables-theme", "uikit/src/scss/mixins-theme", "uikit/src/scss/uikit-theme";',
  Vanilla: '@import "vanilla-framework/scss/build";',
  'Video.js': '@use "video.js/src/css/vjs";',
  Vuetify: '@use "vuetify/lib/styles/main";',
};

/** The folder of a library's own entries. */
export const LIBRARIES = {
  AdminLTE: 'admin-lte/src/scss',
  Element: 'element-plus/theme-chalk/src',
  Protocol: '@mozilla-protocol/core/protocol/css',
};

/** What a partial of one's own does with some of those frameworks. */
export const USES = {
  Bootstrap: '.cta { @extend .btn; @include bootstrap.media-breakpoint-down(lg) { color: bootstrap.$secondary; } }',
  Foundation: '.cta { @include foundation.breakpoint(medium) { width: foundation.rem-calc(320); } }',
  'Angular Material': '.cta { @include mat.elevation(4); }',
  USWDS: '@use "uswds-core" as core;\n.cta { margin: core.units(3); }',
};

/** A framework, and then a partial of one's own. */
export const APPS = {
  Bootstrap: '@import "bootstrap/scss/bootstrap";\n@import "mine";\n',
  Carbon: '@use "@carbon/styles";\n@use "mine";\n',
  USWDS: '@use "uswds";\n@use "mine";\n',
};

/** A partial of one's own, whose `$mine` then configures a framework. */
export const THEMED_APPS = {
  Bootstrap: '@import "mine";\n$primary: $mine;\n@import "bootstrap/scss/bootstrap";\n',
  Bulma: '@use "mine";\n@use "bulma/sass" with ($primary: mine.$mine);\n',
  Clay: '@import "mine";\n$primary: $mine;\n@import "@clayui/css/src/scss/atlas";\n',
  Element: `@use "mine";
@use "element-plus/theme-chalk/src/common/var" with ($colors: (primary: (base: mine.$mine)));
@use "element-plus/theme-chalk/src/index";
`,
};

export function themes() {
  const entry = (name) =>
    `@import "bootswatch/dist/${name}/variables", "bootstrap/scss/bootstrap", "bootswatch/dist/${name}/bootswatch";\n`;
  return Object.fromEntries(
    fs.readdirSync(path.join(PACKAGES, 'bootswatch/dist')).map((name) => [`themes/${name}.scss`, entry(name)]),
  );
}

export function components(count) {
  const component = (n) => `@use "@angular/material" as mat;
@use "brand";
.card-${n} {
  @include mat.elevation(${n % 24});
  &.active { background: mat.m2-get-color-from-palette(brand.$palette, ${100 * (1 + (n % 9))}); }
}
`;
  return {
    'components/_brand.scss':
      '@use "@angular/material" as mat;\n$palette: mat.m2-define-palette(mat.$m2-indigo-palette);\n',
    ...Object.fromEntries(times(count, (n) => [`components/card-${n}.scss`, component(n)])),
  };
}

/** Each makes a stylesheet that grows in one way. */
export const GROWTHS = {
  rules: (count) => times(count, (n) => `.r${n} { width: ${n}px + 1; &:hover { top: ${n}px; } }\n`).join(''),
  'map keys': (count) => `@use "sass:map";
$map: ();
@for $n from 1 through ${count} { $map: map.set($map, k#{$n}, $n); }
a { @each $key, $_ in $map { #{$key}: map.get($map, $key); } }`,
  extends: (count) => times(count, (n) => `%p${n} { top: ${n}px; }\n.e${n} { @extend %p${n}; }\n`).join(''),
};

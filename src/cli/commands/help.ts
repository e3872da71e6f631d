// The text of --help, made from the table of flags.
import { describeOption, type HelpSection } from '../../options/option.js';
import { FLAGS, type Flag } from '../flags.js';

const SECTIONS: readonly HelpSection[] = [
  'Input',
  'Output',
  'Source maps',
  'Warnings',
  'Building',
  'Watching',
  'Reports',
  'Other',
];
const WIDTH = 100;
const FLAG_COLUMNS = 32;

const USAGE = `Compile Sass to CSS, and only what has changed.

Usage: sassbuild input.scss [output.css]
       sassbuild input.scss:output.css in/:out/ 'src/**/*.scss:out' folder/ ...
       sassbuild                      (the targets of sass.config.json)
`;

function wrap(text: string, width: number): string[] {
  return text.match(new RegExp(`\\S.{0,${width - 1}}(?= |$)`, 'g')) ?? [];
}

function describe(option: Flag): string {
  const { flag, short, type } = option;
  const usage = short ? flag.replace(' ', ', ') : `    ${flag}`;
  const choices = type.kind === 'choice' ? ` [${type.choices.join(', ')}]` : '';
  const lines = wrap(describeOption(option) + choices, WIDTH - FLAG_COLUMNS);
  return `  ${usage}`.padEnd(FLAG_COLUMNS) + lines.join(`\n${' '.repeat(FLAG_COLUMNS)}`);
}

export function helpText(): string {
  const sections = SECTIONS.map((section) => {
    return `${section}\n${FLAGS.filter((flag) => flag.section === section)
      .map(describe)
      .join('\n')}\n`;
  });
  return [USAGE, ...sections, 'A switch that the config turns on is turned off by its --no- form.\n'].join('\n');
}

// --profile: builds with the profiler on, writes what it saw, and names the costliest parts.
import { runBuild } from '../../builder/build.js';
import type { BuildEvent, BuildResult } from '../../builder/shared/events.js';
import { SassProfiler, type Cost } from '../../builder/profile.js';
import { writeReport } from '../../builder/report-file.js';
import type { BuildRequest } from '../../builder/shared/request.js';
import { harmless } from '../../engine/diagnostics.js';
import { Style } from '../report/style.js';
import type { Terminal } from '../terminal.js';

const SHOWN = 10;
const NUMBER_COLUMNS = 9;

function costTable(costs: readonly Cost[], style: Style): string {
  const row = (numbers: string[], what: string): string =>
    `${numbers.map((text) => text.padStart(NUMBER_COLUMNS)).join('')}  ${harmless(what)}\n`;
  const rows = costs.map(({ self, total, calls, name, url, line }) =>
    row([self.toFixed(1), total.toFixed(1), String(calls)], `${name}  ${style.url(url)}:${line + 1}`),
  );
  return row(['self ms', 'total ms', 'calls'], 'name') + rows.join('');
}

/** The table goes to standard error, as standard output may hold the CSS. */
export async function buildWithProfile(
  request: BuildRequest,
  path: string,
  configs: readonly string[],
  terminal: Terminal,
): Promise<BuildResult> {
  const profiler = new SassProfiler();
  const onEvent = (event: BuildEvent): void => {
    if (event.type === 'progress') profiler.endEntry();
    request.onEvent?.(event);
  };
  const result = await runBuild({ ...request, profiler, onEvent });
  writeReport(path, JSON.stringify(profiler.cpuProfile()), result, request.workingFolder, configs);
  terminal.stderr.write(costTable(profiler.costs().slice(0, SHOWN), new Style(request.workingFolder, true)));
  return result;
}

// The line of `--explain` that says where a compile resumed, or why it did not.
import type { Resumption } from '../../engine/index.js';

export function explainResumption(resumption: Resumption, entry: string, show: (url: string) => string): string {
  if (resumption.kind === 'resumed')
    return `Resumed ${entry} after ${resumption.after === undefined ? entry : show(resumption.after)}.`;
  return `Did not resume ${entry}: ${reasonOf(resumption, show)}.`;
}

function reasonOf(resumption: Exclude<Resumption, { kind: 'resumed' }>, show: (url: string) => string): string {
  switch (resumption.kind) {
    case 'nothing-stored':
      return 'no work is stored for it with these options';
    case 'changed-early':
      return resumption.url === undefined
        ? 'too little work comes before a load that now leads elsewhere'
        : `too little work comes before the change in ${show(resumption.url)}`;
    case 'fell-back':
      return 'the rest of it has an error, or needs more than a checkpoint holds';
    case 'in-memory':
      return 'this build shares more work in memory';
    case 'host-functions':
      return "a plugin's functions may give other results each time";
  }
}

import type { Quoting } from './language';
import { quotingIn } from './quoting';
import { nodeAt, scalarAt, yamlOutline, type YamlNode } from './yaml-outline';

/** A place in a step's script. */
export interface ScriptPlace {
  quoting: Quoting;
  /** The script is a YAML string in double quotes, which takes a backslash away before the shell reads it. */
  isDoubleQuoted: boolean;
}

const WORKFLOW_PATH = /\.(?:github|gitea|forgejo)[\\/]workflows[\\/]/;
const POSIX_SHELL = /^["']?(?:\S*\/)?(?:(?:ba|z|da|k)?sh|msys2|wsl-bash)\b/;

/** Tells the shell's quoting at an offset, if that lies in a `run:` step of a workflow or a composite action. */
export function workflowScriptsIn(text: string, path: string): (offset: number) => ScriptPlace | undefined {
  if (!/\brun["']?:/.test(text)) return () => undefined;
  const nodes = yamlOutline(text);
  const top = nodes.filter(({ parent }) => !parent);
  const scripts = new Map<number, ReturnType<typeof scriptIn> | undefined>();
  const written = (node: YamlNode | undefined): string =>
    node?.scalar
      ? text.slice(node.scalar.start, node.scalar.end)
      : (node?.children.map(written).join(' ') ?? '');

  function isReadByShell(step: YamlNode): boolean {
    const job = step.parent?.parent;
    const isStep = step.parent?.key === 'steps' && (job?.parent?.key === 'jobs' || job?.key === 'runs');
    if (step.key !== '-' || !(isStep || (WORKFLOW_PATH.test(path) && isCutOff(step)))) return false;
    const shell =
      nodeAt(step.children, 'shell') ??
      nodeAt(job?.children, 'defaults', 'run', 'shell') ??
      nodeAt(top, 'defaults', 'run', 'shell');
    // Windows runners default to PowerShell.
    return shell
      ? POSIX_SHELL.test(written(shell))
      : !/windows/i.test(written(nodeAt(job?.children, 'runs-on')));
  }

  return (offset) => {
    const node = scalarAt(nodes, offset);
    if (node?.key !== 'run' || !node.parent) return undefined;
    const { start, end } = node.scalar;
    if (!scripts.has(start))
      scripts.set(start, isReadByShell(node.parent) ? scriptIn(text.slice(start, end)) : undefined);
    return scripts.get(start)?.(offset - start);
  };
}

/** In a long file, the keys above a step may lie before the text at hand. */
function isCutOff({ parent }: YamlNode): boolean {
  return !parent || (parent.key === 'steps' && !parent.parent?.parent);
}

/** YAML's own quoting is undone with every offset kept. */
function scriptIn(scalar: string): (offset: number) => ScriptPlace {
  const isDoubleQuoted = scalar.startsWith('"');
  const script = isDoubleQuoted
    ? scalar.slice(1).replace(/\\[^]/g, (escape) => (escape === '\\n' ? ' \n' : ` ${escape.charAt(1)}`))
    : scalar.slice(1).replaceAll("''", scalar.startsWith("'") ? " '" : "''");
  const quotingAt = quotingIn(` ${script}`, 'shell');
  return (offset) => ({ quoting: quotingAt(offset), isDoubleQuoted });
}

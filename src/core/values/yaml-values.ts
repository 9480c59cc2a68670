// The values of YAML files that are read a second time: the scripts of CI, and the data of a Kubernetes Secret.
import { base64, padded } from '../text/base64';
import { utf8Bytes, utf8Text } from '../text/bytes';
import { VARIABLE, type Reader } from '../text/lexer/readers';
import { nodeAt, scalarAt, yamlOutline, type YamlNode } from '../text/yaml-outline';

export type YamlContent = 'indentedShell' | 'powershell' | 'base64';

const WORKFLOW_PATH = /\.(?:github|gitea|forgejo)[\\/]workflows[\\/]/;
const GITLAB_PATH = /\.gitlab-ci\.ya?ml$/;
const POSIX_SHELL = /^["']?(?:\S*\/)?(?:(?:ba|z|da|k)?sh|msys2|wsl-bash)\b/;

export const BASE64: Reader = {
  read(written) {
    const bytes = base64.decode(written);
    return (bytes && utf8Text(bytes)) ?? VARIABLE;
  },
  write: (value) => padded(base64.encode(utf8Bytes(value))),
};

/** Tells what the scalar that starts at an offset holds, if it is more than text. */
export function yamlValuesIn(text: string, path: string): (offset: number) => YamlContent | undefined {
  const nodes = yamlOutline(text);
  const top = nodes.filter(({ parent }) => !parent);
  const written = (node: YamlNode | undefined): string =>
    node?.scalar
      ? text.slice(node.scalar.start, node.scalar.end)
      : (node?.children.map(written).join(' ') ?? '');

  function shellOf(step: YamlNode): YamlContent | undefined {
    const job = step.parent?.parent;
    const isStep = step.parent?.key === 'steps' && (job?.parent?.key === 'jobs' || job?.key === 'runs');
    if (step.key !== '-' || !(isStep || (WORKFLOW_PATH.test(path) && isCutOff(step)))) return undefined;
    const named =
      nodeAt(step.children, 'shell') ??
      nodeAt(job?.children, 'defaults', 'run', 'shell') ??
      nodeAt(top, 'defaults', 'run', 'shell');
    const shell =
      written(named) || (/windows/i.test(written(nodeAt(job?.children, 'runs-on'))) ? 'pwsh' : 'sh');
    if (POSIX_SHELL.test(shell)) return 'indentedShell';
    return /^["']?(?:pwsh|powershell)\b/.test(shell) ? 'powershell' : undefined;
  }

  function isInSecret({ start }: YamlNode): boolean {
    const end = text.indexOf('\n---', start);
    return /^kind: *["']?Secret\b/m.test(
      text.slice(text.lastIndexOf('\n---', start) + 1, end < 0 ? undefined : end),
    );
  }

  return (offset) => {
    const node = scalarAt(nodes, offset);
    if (node?.scalar.start !== offset || !node.parent) return undefined;
    const { key, parent } = node;
    if (key === 'run') return shellOf(parent);
    if (GITLAB_PATH.test(path) && /^(?:before_|after_)?script$/.test(key === '-' ? parent.key : key))
      return 'indentedShell';
    return parent.key === 'data' && !parent.parent && isInSecret(parent) ? 'base64' : undefined;
  };
}

/** In a long file, the keys above a step may lie before the part that is read. */
function isCutOff({ parent }: YamlNode): boolean {
  return !parent || (parent.key === 'steps' && !parent.parent?.parent);
}

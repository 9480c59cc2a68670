import { nodeAt, yamlOutline, type YamlNode } from './yaml-outline';

// From the Compose specification. Compose refuses any other key, so one that is not here shows another tool's file.
const TOP_KEY = /^(?:x-.*|version|name|include|services|networks|volumes|configs|secrets|models)$/;
const SERVICE_KEY = new RegExp(
  '^(?:x-.*|<<|(?:cap|cpu|dns|mem|memswap|oom|cgroup|pull|stop|post|pre)_\\w+|' +
    'annotations|attach|blkio_config|build|cgroup|command|configs|container_name|cpus|cpuset|credential_spec|' +
    'depends_on|deploy|develop|device_cgroup_rules|devices|dns|domainname|entrypoint|env_file|environment|expose|' +
    'extends|external_links|extra_hosts|gpus|group_add|healthcheck|hostname|image|init|ipc|isolation|label_file|' +
    'labels|links|logging|mac_address|models|network_mode|networks|pid|pids_limit|platform|ports|privileged|' +
    'profiles|provider|read_only|restart|runtime|scale|secrets|security_opt|shm_size|stdin_open|storage_opt|' +
    'sysctls|tmpfs|tty|ulimits|use_api_socket|user|userns_mode|uts|volume_driver|volumes|volumes_from|working_dir)$',
);
/** `user` or `hostname` alone may be anybody's. */
const TELLING_KEY = /^(?:image|build|extends|container_name|environment|labels)$/;

/** Whether the start of a text is that of a Compose file. */
export function isComposeContent(head: string): boolean {
  if (!head.includes('services') || !/^["']?services["']?:/m.test(head)) return false;
  // Prose, a script or a template around it is no Compose file.
  if (/^(?![\s#]|---|$|["']?[\w.-]+["']?:(?:\s|$))/m.test(head)) return false;
  const top = yamlOutline(head).filter(({ parent }) => !parent);
  const services = nodeAt(top, 'services')?.children ?? [];
  const settings = services.flatMap(({ children }) => children);
  return (
    top.every(({ key }) => TOP_KEY.test(key)) &&
    services.every(({ key }) => key !== '-') &&
    settings.every(isServiceSetting) &&
    settings.some(({ key }) => TELLING_KEY.test(key))
  );
}

/** In a Helm chart's values, `image` is a mapping. */
function isServiceSetting({ key, children }: YamlNode): boolean {
  return SERVICE_KEY.test(key) && (key !== 'image' || children.length === 0);
}

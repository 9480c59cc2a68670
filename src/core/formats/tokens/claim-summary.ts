import type { Row } from '../../model/card';
import type { Member } from '../../text/json';

// Where issuers put what a person looks for. A name also matches as the end of a namespaced claim, as
// in Auth0's `https://example.com/roles`, Cognito's `cognito:groups` and .NET's `http://…/claims/role`.
const PERSON = [
  'email',
  'emailaddress',
  'preferred_username',
  'upn',
  'unique_name',
  'username',
  'phone_number',
  'phone',
  'name',
  'actor',
];
const IDENTIFIER = ['sub', 'user_id', 'nameid', 'nameidentifier', 'uid', 'oid'];
const CLIENT = ['azp', 'client_id', 'appid', 'cid'];
const SCOPE = ['scope', 'scp', 'scopes'];
const ROLES = ['roles', 'role', 'user_role', 'authorities'];

/** Keycloak gives these to everyone, so they go last. */
const DEFAULT_ROLE = /^(?:default-roles-.*|offline_access|uma_authorization|account:.*)$/;

export interface ClaimSummary {
  /** Who it is for, what it allows, where it is good and who issued it. */
  rows: Row[];
  /** The claims that the rows do not give whole, in order. */
  others: Member[];
}

export function summarise(members: Member[]): ClaimSummary {
  const claims = new Claims(members);
  const subject = row('Subject', [...claims.first(PERSON), ...claims.first(IDENTIFIER)], ' · ');
  const scope = row('Scope', claims.all(SCOPE), ' ');
  const grants = [
    ...row('Roles', rolesOf(claims)),
    ...row('Permissions', claims.all(['permissions'])),
    ...row('Groups', groupsOf(claims)),
  ];
  const audience = row('Audience', claims.first(['aud']));
  const issuer = row('Issuer', claims.first(['iss']));
  const client = row('Client', claims.first(CLIENT));
  const origin = [
    ...row('Workflow', claims.has('repository') ? claims.first(['workflow']) : []),
    ...row('Pod', claims.within('kubernetes.io', 'pod', 'name')),
    ...row('Sign-in', claims.within('firebase', 'sign_in_provider')),
  ];
  // A hover has room for six. Cognito's access tokens have a client and no audience.
  const [target, spare] = audience.length > 0 ? [audience, client] : [client, []];
  const rows = [...subject, ...scope, ...grants.slice(0, 2), ...target, ...issuer];
  return { rows: [...rows, ...grants.slice(2), ...spare, ...origin], others: claims.untold() };
}

function row(label: string, items: string[], separator = ', '): Row[] {
  return items.length > 0 ? [{ label, value: [...new Set(items)].join(separator) }] : [];
}

function rolesOf(claims: Claims): string[] {
  const roles = [
    ...claims.all(ROLES),
    ...ROLES.flatMap((name) => claims.within('app_metadata', name)),
    ...claims.within('realm_access', 'roles'),
    ...claims.clientRoles(),
  ];
  return roles.toSorted((a, b) => Number(DEFAULT_ROLE.test(a)) - Number(DEFAULT_ROLE.test(b)));
}

function groupsOf(claims: Claims): string[] {
  const groups = claims.all(['groups']);
  // Entra leaves the groups out when a user has too many.
  const isOverage = claims.has('hasgroups') || claims.within('_claim_names', 'groups').length > 0;
  return groups.length === 0 && isOverage ? ['(too many for the token: the issuer must be asked)'] : groups;
}

/** Hands out the claims' texts, and remembers which claims it has given whole. */
class Claims {
  /** Of two with one name the last counts, as in most parsers. */
  private readonly byName: Map<string, Member>;
  private readonly told = new Set<Member>();

  constructor(private readonly members: Member[]) {
    this.byName = new Map(members.map((member) => [member.name, member]));
  }

  has(name: string): boolean {
    return this.byName.has(name);
  }

  first(names: string[]): string[] {
    const member = this.named(names).find(({ value }) => textsOf(value).length > 0);
    return member ? this.tell(member) : [];
  }

  all(names: string[]): string[] {
    return this.named(names).flatMap((member) => this.tell(member));
  }

  /** What lies inside a claim. That claim stays untold, unless it is Keycloak's list of roles and no more. */
  within(name: string, ...path: string[]): string[] {
    const member = this.byName.get(name);
    if (!member) return [];
    const whole: unknown = JSON.parse(member.value);
    if (name === 'realm_access' && isOnlyRoles(whole)) this.told.add(member);
    return stringsOf(path.reduce((value, key) => fieldsOf(value).get(key), whole));
  }

  /** Keycloak's `resource_access`, as `client:role`. */
  clientRoles(): string[] {
    const member = this.byName.get('resource_access');
    const clients = [...fieldsOf(member && JSON.parse(member.value))];
    if (member && clients.length > 0 && clients.every(([, access]) => isOnlyRoles(access)))
      this.told.add(member);
    return clients.flatMap(([client, access]) =>
      stringsOf(fieldsOf(access).get('roles')).map((role) => `${client.slice(0, 200)}:${role}`),
    );
  }

  untold(): Member[] {
    return this.members.filter((member) => !this.told.has(member));
  }

  /** Only what describes the holder is looked for under a namespace: `https://x/iss` is not the issuer. */
  private named(names: string[]): Member[] {
    const exact = names.flatMap((name) => this.byName.get(name) ?? []);
    const namespaced = [...this.byName.values()].filter(({ name }) => {
      const last = /^(?:https?:\/\/.*\/|cognito:|custom:)(\w+)$/.exec(name)?.[1] ?? '';
      return names.includes(last) && !['iss', 'aud', 'sub', ...CLIENT].includes(last);
    });
    return [...exact, ...namespaced];
  }

  private tell(member: Member): string[] {
    const texts = textsOf(member.value);
    if (texts.length > 0) this.told.add(member);
    return texts;
  }
}

/** A number is taken as written, since parsing would round a long id. */
function textsOf(json: string): string[] {
  return /^-?\d/.test(json) ? [json] : stringsOf(JSON.parse(json));
}

/** Nothing, unless it is a string or a list of them. */
function stringsOf(value: unknown): string[] {
  const items: unknown[] = Array.isArray(value) ? value : [value];
  return items.every((item): item is string => typeof item === 'string' && item !== '') ? items : [];
}

function fieldsOf(value: unknown): Map<string, unknown> {
  return new Map(typeof value === 'object' && value !== null ? Object.entries(value) : []);
}

function isOnlyRoles(value: unknown): boolean {
  const fields = fieldsOf(value);
  return fields.size === 1 && stringsOf(fields.get('roles')).length > 0;
}

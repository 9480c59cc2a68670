import {
  distinguishedName,
  hostOf,
  isKeyOf,
  verifyChain,
  type ChainLink,
  type ChainReport,
  type KeyFinding,
} from '../../core/api/certificates';
import { readKeyInput, unreadableForm } from '../../core/api/keys';
import { InputError } from '../../core/api/limits';
import { unjudged, type Finding } from '../../core/api/model';
import {
  chainInFile,
  linksOf,
  openedKeyInput,
  ownerOf,
  PASSWORDS_VARIABLE,
  searchForChain,
  type CertificateFile,
  type ChainInFile,
  type Unlocker,
} from '../../core/api/project';
import { renderChainReport } from '../../core/api/render';
import { isKeystore } from '../../core/api/stores';
import { counted } from '../../core/api/text';
import { isoString } from '../../core/api/time';
import { readNamedFile } from '../../disk/read-file';
import { momentOf, type Arguments } from '../arguments';
import { print, toJson } from '../io/output';
import { readKey, unlockerIn } from '../keys';
import { Projects } from '../scan/projects';

const STDIN = 'the input';

/** `piped` stands in place of the file's content. Gives whether there is no fault. */
export async function checkCertificate(
  file: string,
  piped: Uint8Array | undefined,
  args: Arguments,
  asJson: boolean,
): Promise<boolean> {
  const now = momentOf(args);
  const host = args.value('host', 'a name or an address', hostOf);
  const projects = await Projects.open({ reads: () => false });
  const bytes = piped ?? readNamedFile(file, 'the certificate file');
  const own = await certificatesIn(piped ? '-' : file, bytes, projects);
  const chain = chainInFile(own, entryNamed(own, args.all('alias').at(-1)));
  const authorities: ChainLink[] = [];
  for (const path of args.all('ca')) {
    const links = linksOf(await certificatesIn(path, readNamedFile(path, 'a file named by --ca'), projects));
    authorities.push(...links.map((link) => ({ ...link, source: 'authority' as const })));
  }

  const keyPath = args.all('key').at(-1);
  const ownFile = [{ path: own.path, read: () => Promise.resolve(bytes) }];
  const unlocker = unlockerIn(projects, [process.cwd()]);
  const options = { now, unlocker, keepGoing: () => Promise.resolve(true) };
  const key =
    keyPath === undefined
      ? (await searchForChain(chain, own.path, ownFile, options)).key
      : await keyGiven(keyPath, chain, authorities, unlocker);
  const report = await verifyChain({ ...chain, others: [...authorities, ...chain.others], key, host, now });
  if (!report.reachesRoot && authorities.length === 0)
    report.notes.push("To check the rest, give the client's CAs with --ca FILE.");
  const rest = chain.others.filter((link) => !report.links.includes(link)).length;
  if (rest > 0) {
    const pick = chain.leaf.finding.credential.stored?.entry ? ' Pick an entry with --alias NAME.' : '';
    report.notes.push(`The file holds ${counted(rest, 'more certificate')}, not checked.${pick}`);
  }
  await print(asJson ? `${toJson(jsonOf(report))}\n` : renderChainReport(report));
  return report.faults.length === 0;
}

/** What could not be read may be the missing link, so it is an error. */
async function certificatesIn(file: string, bytes: Uint8Array, projects: Projects): Promise<CertificateFile> {
  const { project, path } = projects.fileAt(file);
  const name = file === '-' ? STDIN : file;
  const options = { name: file === '-' ? '' : file, isNamed: true, withCards: true };
  const scan = (await project.scan(path, bytes, options)) ?? { findings: [], unread: [] };
  const [unread] = unjudged(scan);
  if (unread) throw new InputError(`Cannot verify with ${name}: ${unread.reason}.`);
  const found = { ...scan, path: name };
  if (linksOf(found).length > 0) return found;
  const credential = scan.findings[0]?.credential;
  if (credential && isKeystore(credential)) {
    throw new InputError(`The keystore ${name} is locked. Give its password in ${PASSWORDS_VARIABLE}.`);
  }
  const hint = credential?.kind.verifiedBy ? ' Give a hash or a token as the argument itself.' : '';
  throw new InputError(
    `No certificate is in ${name}${credential ? `, only: ${credential.kind.name}` : ''}.${hint}`,
  );
}

function entryNamed({ findings }: CertificateFile, alias: string | undefined): Finding | undefined {
  if (alias === undefined) return undefined;
  const aliasOf = ({ credential }: Finding): string | undefined => credential.stored?.entry;
  const entry = findings.find((each) => aliasOf(each)?.toLowerCase() === alias.toLowerCase());
  if (entry) return entry;
  const aliases = [...new Set(findings.flatMap((each) => aliasOf(each) ?? []))].slice(0, 20);
  throw new InputError(
    `No entry has that alias. ${aliases.length > 0 ? `There are: ${aliases.join(', ')}.` : 'This file has no aliases.'}`,
  );
}

async function keyGiven(
  path: string,
  { leaf, sent }: ChainInFile,
  authorities: ChainLink[],
  unlocker: Unlocker,
): Promise<KeyFinding> {
  const where = path === '-' ? STDIN : path;
  const input = await openedKeyInput({ from: 'file', bytes: await readKey(path) }, where, unlocker);
  if (!input)
    throw new InputError(`The file named by --key is encrypted. Give its password in ${PASSWORDS_VARIABLE}.`);
  const material = readKeyInput(input);
  const keys =
    material.kind === 'der'
      ? material.keys.filter(({ label }) => label !== 'CERTIFICATE')
      : material.kind === 'jwk'
        ? material.keys
        : [];
  const [first] = keys;
  if (!first)
    throw new InputError(unreadableForm(input) ?? 'The file named by --key holds no key in PEM, DER or JWK.');
  const answers = await Promise.all(keys.map((key) => isKeyOf(key, leaf.certificate)));
  if (answers.includes(true)) return { fitting: where };
  if (answers.includes(undefined))
    throw new InputError(
      'The key is damaged, or of a type that CredLens cannot compare with the certificate.',
    );
  return { foreign: { where, owner: await ownerOf(first, [...sent, ...authorities]) } };
}

function jsonOf({ faults, links, notes, checked, notChecked }: ChainReport): object {
  const chain = links.map(({ certificate: { subject, issuer, notBefore, notAfter }, where }) => ({
    subject: distinguishedName(subject),
    issuer: distinguishedName(issuer),
    notBefore: isoString(notBefore),
    expiresAt: isoString(notAfter),
    where,
  }));
  return {
    match: faults.length === 0,
    scheme: 'x509',
    matchesIf: null,
    faults,
    chain,
    notes,
    checked,
    notChecked,
  };
}

import { renewerOf } from '../../formats/expiry/abilities';
import { movesDate } from '../../formats/expiry/date-renewer';
import type { ThoroughSearch } from '../open-stores';
import type { ProjectPath } from '../project';
import { SIGNED_DOCUMENT, surveyedFileOf, type SurveyedFile } from './surveyed-file';

const LOCKED_STORES_MS = 20_000;

const DETACHED_SIGNATURES = ['.sig', '.asc', '.minisig', '.p7s'];

/** A file for a survey to read. A front end adds what it needs to write it. */
export interface SurveySource extends ProjectPath {
  /** As it is shown to the user. */
  name: string;
  /** The same for all paths and links that lead to one file. */
  key: string;
  /** It stood on the command line. */
  named?: boolean;
  /** Its content is an editor's text, and is changed there. */
  isInEditor?: boolean;
  read(): Uint8Array | Promise<Uint8Array>;
}

/** A file that was not read in full, and so may hold further copies. */
export interface SkippedFile {
  file: string;
  reason: string;
  /** It stood on the command line, and nothing of it was read. */
  named?: boolean;
}

/** The files that a renewal may concern, each read once. */
export class Survey<Source extends SurveySource = SurveySource> {
  readonly sources = new Map<SurveyedFile, Source>();
  readonly skipped: SkippedFile[] = [];
  /** For a display of progress. */
  readonly count = { files: 0, copies: 0 };
  private readonly seen = new Set<string>();

  private readonly thorough: ThoroughSearch;

  /** `seeksCertificates` makes it worth the time to look harder for the passwords of locked stores. */
  constructor(
    private readonly now: number,
    seeksCertificates = true,
  ) {
    this.thorough = { leftMs: seeksCertificates ? LOCKED_STORES_MS : 0, fitting: [] };
  }

  get files(): SurveyedFile[] {
    return [...this.sources.keys()];
  }

  async add(source: Source): Promise<void> {
    const { project, path, name, key, named } = source;
    if (this.seen.has(key)) return;
    this.count.files = this.seen.add(key).size;
    const rules = await project.rulesOf(path);
    try {
      const content = await source.read();
      const scan = await project.scan(path, content, { name, thorough: this.thorough });
      if (!scan) return;
      const bytes = source.isInEditor ? undefined : content;
      const read = { path: name, bytes, scan, exemptions: rules.exemptionsOf(path) };
      const file = surveyedFileOf(read, { now: this.now, settings: rules.settings });
      if (file) this.sources.set(file, source);
      if (file) await sealDetached(file, source);
      this.count.copies += file?.copies.length ?? 0;
      if (scan.unread[0]) this.skipped.push({ file: name, reason: scan.unread[0].reason });
    } catch (error) {
      this.skipped.push({ file: name, named, reason: project.host.reasonOf(error) });
    }
  }
}

/** `licence.json.sig` signs every date in `licence.json`. */
async function sealDetached({ copies }: SurveyedFile, { project, path }: SurveySource): Promise<void> {
  const dates = copies.filter(({ finding }) => movesDate(renewerOf(finding.credential)));
  for (const extension of dates.length > 0 ? DETACHED_SIGNATURES : []) {
    if (await project.tree.exists(path + extension))
      for (const copy of dates) copy.sealedIn ??= SIGNED_DOCUMENT;
  }
}

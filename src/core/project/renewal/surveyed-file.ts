import { isExpiring } from '../../formats/expiry/credential';
import type { Viewpoint } from '../../model/settings';
import { positionFinder } from '../../text/lines';
import { overlapTest } from '../../text/range';
import { isAcceptedList } from '../accepted-list';
import { identityOf } from '../copies';
import type { Exemptions } from '../exemptions';
import type { FileScan } from '../scan-file';
import { judge, type JudgedFinding } from '../judge';
import { BY_TEST, isOld, whyMeantIn } from './meant';
import { contentOfSigned, isSignedWithinBase64, signedRangesIn } from './signed-documents';
import { SPEAKS_OF_END } from './test-words';

/** A file as it was read for a renewal. */
export interface SurveyedFile {
  /** As it is shown to the user. */
  path: string;
  /** Absent where the text is an editor's. */
  bytes?: Uint8Array;
  /** Absent for a binary file. */
  text?: string;
  isTestPath?: boolean;
  copies: Occurrence[];
  /** The signed documents in it, which may hold copies of which no finding is made. */
  signed: { line: number; text: string }[];
}

export interface LinePlace {
  path: string;
  line: number;
}

/** One place of a credential that expires. */
export interface Occurrence extends JudgedFinding, LinePlace {
  file: SurveyedFile;
  /** Why it is to stay as it is, unless the user points at it. */
  meant?: string;
  /** What holds it so that it cannot be rewritten: `a signed document`. */
  sealedIn?: string;
}

interface ReadFile extends Pick<SurveyedFile, 'path' | 'bytes'> {
  scan: FileScan;
  exemptions: Exemptions | undefined;
}

export const SIGNED_DOCUMENT = 'a signed document';

/** Undefined for a file that a renewal has nothing to do with, so that its content need not be kept. */
export function surveyedFileOf(
  { path, bytes, scan, exemptions }: ReadFile,
  view: Viewpoint,
): SurveyedFile | undefined {
  const { text } = scan;
  const positionOf = positionFinder(text ?? '');
  const ranges = signedRangesIn(text ?? '');
  const signed = ranges.map(({ start, end }) => ({
    line: positionOf(start).line,
    text: text?.slice(start, end) ?? '',
  }));
  const isSigned = overlapTest(ranges);
  const whyMeant = whyMeantIn(text ?? '');
  const file: SurveyedFile = { path, bytes, text, isTestPath: exemptions?.isTestPath, copies: [], signed };
  for (const finding of scan.findings.filter(({ credential }) => isExpiring(credential))) {
    const { line } = positionOf(finding.start);
    const judged = judge(finding, view, exemptions);
    const sealedIn = isSigned(finding) || isSignedWithinBase64(finding) ? SIGNED_DOCUMENT : undefined;
    file.copies.push({ ...judged, file, path, line, meant: whyMeant(judged, line), sealedIn });

    // A profile carries its developer's certificates in base64.
    const isProfile = finding.credential.kind.id === 'apple-profile';
    const content = isProfile ? new TextDecoder().decode(bytes) : contentOfSigned(finding);
    if (content && judged.timing !== 'meant') signed.push({ line, text: content });
  }
  shareWhatTestsExpect(file.copies);
  const mayEchoDate = exemptions?.isTestSource && SPEAKS_OF_END.test(text ?? '');
  const isRelevant = file.copies.length > 0 || signed.length > 0 || mayEchoDate || isAcceptedList(path);
  return isRelevant ? file : undefined;
}

/** If a test expects one copy of a long-dead credential to be expired, its other copies in that file stay too. */
function shareWhatTestsExpect(copies: Occurrence[]): void {
  const idOf = ({ finding }: Occurrence): string => identityOf(finding.credential);
  const wanted = new Set(copies.filter(({ meant, timing }) => meant === BY_TEST && isOld(timing)).map(idOf));
  for (const copy of wanted.size > 0 ? copies : []) if (wanted.has(idOf(copy))) copy.meant ??= BY_TEST;
}

import type { Match, Site, SiteReader } from '../../model/credential';
import { silenceIn } from './silence';

/** Reads what the text around each finding says: whether it is silenced, and whatever its kind looks for. */
export const sitesIn: SiteReader = (text, origin) => {
  const isSilenced = silenceIn(text, origin.language);
  const readers = new Map<SiteReader, (match: Match) => Site>();

  return (match) => {
    const { siteReader } = match.credential.kind;
    const read = readers.get(siteReader) ?? siteReader(text, origin);
    readers.set(siteReader, read);
    return isSilenced(match) ? { silenced: true, ...read(match) } : read(match);
  };
};

// Bytes, encodings, lines and languages.
export { base64url } from '../text/base64';
export { hexText, sameBytes, utf8Bytes, type Bytes } from '../text/bytes';
export { carriedChanges, withPlainLineEnds } from '../text/carry-changes';
export { decodeFile, decodeText, HEAD_BYTES, isBinary, markedEncoding, withoutMark } from '../text/decode';
export { isWithinEdits } from '../text/edit-distance';
export { bytesOfFileName, decodeFileName, wellFormed } from '../text/file-names';
export { inert, shortened } from '../text/inert';
export { fileNameOf, languageInMode, languageOf } from '../text/language';
export { positionFinder, type Position } from '../text/lines';
export { decodePaced } from '../text/paced-decode';
export { byStart, overlapTest, shifted, type TextRange, type TextSource } from '../text/range';
export { splicedFile, type TextChange } from '../text/splice';
export { counted, someOf } from '../text/wording';
export { wrapped, type Wrapping } from '../text/wrapping';

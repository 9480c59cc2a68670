// A finding cannot cross threads, and few files have one. So other threads read all files, and hand over those few.
import type { ProjectHost } from './project';

/** The files of a folder that a scan would read. Plain data, which crosses threads. */
export interface PrescanRequest extends Pick<ProjectHost, 'defaults' | 'settingsByFolder'> {
  start: string;
  /** What goes before a path to make the name by which the formats see the file. */
  namePrefix: string;
  /** No file is read. */
  listsOnly: boolean;
}

/** A file that was picked. Only one that holds something comes with its `bytes`. */
export interface PrescannedFile {
  path: string;
  bytes?: Uint8Array;
  /** Why it could not be read, or listed. */
  skipped?: string;
}

/* eslint-disable no-restricted-globals, @typescript-eslint/no-require-imports -- a browser must not reach Node's modules */
import type { Host } from './contract';
import type * as NodeHost from './node';
import { WEB } from './web';

const hasNode = typeof process === 'object' && process.versions?.node !== undefined;

export const host: Host = hasNode ? (require('./node') as typeof NodeHost).NODE : WEB;

import type * as desktop from './host';

export const environmentValue: typeof desktop.environmentValue = () => undefined;

export const readHead: typeof desktop.readHead = () => Promise.resolve(undefined);

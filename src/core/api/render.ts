// A card as Markdown, terminal text or a document.
export { renderChainReport } from '../render/chain-report';
export { renderDocument } from '../render/document';
export { renderEntries, timeOf, type PageCard, type PageEntry } from '../render/entries-page';
export { renderMarkdown, renderSentence } from '../render/markdown';
export { renderTerminal } from '../render/terminal';

import assert from 'node:assert/strict';
import { parse } from 'jsonc-parser';
import { renderDocument } from '../../../../src/core/render/document';
import { renderMarkdown } from '../../../../src/core/render/markdown';
import { renderTerminal } from '../../../../src/core/render/terminal';

const cardWith = (text, json = JSON.stringify({ claim: text }, null, 2)) => ({
  title: text,
  subtitle: text,
  headline: text,
  tone: 'good',
  bar: { elapsed: 0.25 },
  period: { local: text },
  excerpt: json,
  segments: [{ text, role: 'salt' }],
  rows: [{ label: text, value: text }],
  blocks: [{ title: 'Claims', language: 'json', text: json }],
  notes: [{ text }, { text, warning: true }, { text, caveat: true }],
  actions: ['verify'],
});
const markdownOf = (card) => renderMarkdown(card, (action) => `command:own.${action}`);

const HOSTILE = [
  '[a](command:x)',
  '<img src=x>',
  '$(zap)',
  '*a* _b_ c@d.e www.f.g http://h',
  '\n\n# b',
  '```',
  '\x1b[2J',
  '\u202eabc',
  '\u2028',
  '\x9b',
];

describe('rendering a card', () => {
  it('puts warnings above the rows of a hover, where no scrolling hides them', () => {
    const rows = [{ label: 'Row', value: '' }];
    const notes = [{ text: 'Remark' }, { text: 'Warning', warning: true }];
    assert.match(markdownOf({ ...cardWith('a'), rows, notes }), /Warning.*Row.*Remark/);
  });

  it('puts the rest of a hover below the content, and leaves trivia to a terminal', () => {
    const rows = [
      { label: 'Trivia', value: '', detail: true },
      { label: 'Below', value: '', below: true },
      { label: 'Lead', value: '' },
    ];
    const card = { ...cardWith('a', '"content"'), rows };
    assert.match(markdownOf(card), /Lead.*content.*Below/s);
    assert.doesNotMatch(markdownOf(card), /Trivia/);
    assert.match(renderTerminal(card, { colour: false }), /Trivia/);
  });

  it('leaves out a warning that the problem above it gives', () => {
    const card = { ...cardWith('a'), notes: [{ text: 'Weak', warning: true, restates: 'weak-hash' }] };
    const shows = (...codes) => renderMarkdown(card, () => '', codes).includes('Weak');
    assert.deepEqual([shows(), shows('expired'), shows('weak-hash')], [true, true, false]);
  });

  it('cuts a long list between two items, and carries the rest below the other rows', () => {
    const items = Array.from({ length: 60 }, (_, index) => `role-${index}`);
    const rows = [
      { label: 'Roles', value: items.join(', ') },
      { label: 'Issuer', value: 'me' },
    ];
    const markdown = markdownOf({ ...cardWith('a'), rows });
    assert.match(markdown, /role-\d+, …<.*Issuer.*>More roles:<\/span> role-/);
    assert.deepEqual(markdown.match(/role-\d+/g), items);
  });

  for (const text of HOSTILE) {
    it(`keeps ${JSON.stringify(text).replace(/[^ -~]/g, '?')} inert`, () => {
      const [first, notes, code, ...more] = markdownOf(cardWith(text)).split('\n\n');
      const [html, links] = first.split(' &emsp; ');
      assert.deepEqual([links, more], ['[Verify…](command:own.verify)', []]);
      assert.doesNotMatch(html, /[*_@]|www\.|:\/\//);
      assert.doesNotMatch(html + notes, /[[\]`\n]|<img src=x|\$\(/);
      const [fence] = /^`+/.exec(code);
      assert.equal(code.split(fence).length, 3);

      const all = [
        code,
        html,
        notes,
        renderTerminal(cardWith(text), { colour: false }),
        renderDocument([cardWith(text)], '').text,
      ];
      assert.doesNotMatch(all.join('').replaceAll('\n', ''), /[\p{Cc}\u202e\u2028]/u);
    });
  }

  it('gives the bar a text alternative', () => {
    assert.match(markdownOf(cardWith('a')), /<img alt="25% of its lifetime has passed"/);
  });

  it('shortens large content in a hover, and keeps it whole in a document', () => {
    const claims = Object.fromEntries(
      Array.from({ length: 5000 }, (_, index) => [`claim${index}`, 'é'.repeat(100)]),
    );
    const card = cardWith('a', JSON.stringify(claims, null, 2));
    assert.ok(markdownOf(card).length < 25_000);
    const errors = [];
    const { extension, text } = renderDocument([card], 'Decoded.');
    assert.deepEqual([extension, parse(text, errors), errors], ['jsonc', { Claims: claims }, []]);
  });

  it('colours a terminal only when asked to', () => {
    const hasColour = (colour) => renderTerminal(cardWith('a'), { colour }).includes('\x1b[');
    assert.deepEqual([true, false].map(hasColour), [true, false]);
  });
});

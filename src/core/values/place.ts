// Who reads the text at a place in a file: YAML and then Compose, say, or JSON and then npm's shell.
import type { Origin } from '../model/credential';
import { grammarOf, lexed, type Language } from '../text/language';
import { COMPOSE, stacked, VERBATIM, type Reader } from '../text/lexer/readers';
import type { LexedText, Span } from '../text/lexer/spans';
import { envReaders } from './env-readers';
import { commandInMakefile, MAKE, MAKE_VARIABLE } from './makefile';
import { shellFencesIn } from './shell-fences';
import { BASE64, yamlValuesIn } from './yaml-values';

export interface Place {
  /** Outermost first. None in a comment, and where nothing is known. */
  readers: Reader[];
  /** The string or comment of the file's own language. */
  span?: Span;
  /** It lies outside all strings and comments, and the text before it was understood. */
  isCode?: boolean;
  /** In a `.env` file, its loader is known to expand nothing here. */
  isSpared?: boolean;
}

export type Places = (offset: number) => Place;

const SCRIPTS = /"scripts"\s*:\s*\{(?:[^"{}]+(?=["{}])|"[^"\\]*(?:\\.[^"\\]*)*")*/g;
const PASSWORD_FIELD = /(?<=^[^:\r\n]{1,200}:["']?)/my;

/** Compose reads whatever `env_file` names as it reads `.env`, or with `format: raw` undoes nothing. */
export function languageAt({ language, envLoader }: Origin): Language {
  if (!envLoader?.compose) return language;
  return envLoader.compose === 'raw' ? 'ini' : 'dotenv';
}

/** Reads the text at most once, and then tells the place at any offset. */
export function placesIn(text: string, origin: Origin): Places {
  const language = languageAt(origin);
  const scripts = new Map<object, Places>();
  function inScript(key: object, script: () => string, dialect: Language, offset: number): Place {
    const places = scripts.get(key) ?? placesIn(script(), { path: '', language: dialect });
    scripts.set(key, places);
    return places(offset);
  }

  /** The same place, where its string is read again as a script. */
  function asScript(place: Place, dialect: Language, offset: number): Place {
    const { span, readers } = place;
    if (!span || readers.length === 0) return place;
    const upTo = (end: number): string => stacked(readers).read(text.slice(span.body.start, end));
    const inner = inScript(span, () => upTo(span.body.end), dialect, upTo(offset).length);
    return { span, readers: [...readers, ...inner.readers] };
  }

  if (language === 'markdown') {
    const scriptAt = shellFencesIn(text);
    return (offset) => {
      const script = scriptAt(offset);
      const inner = script && inScript(script, () => script.text, 'indentedShell', offset - script.start);
      return { readers: inner?.readers ?? [] };
    };
  }

  const lexedText = lexed(text, language);
  const yamlValueAt = language === 'yaml' ? yamlValuesIn(text, origin.path) : undefined;
  const scriptLists = language === 'manifest' ? [...text.matchAll(SCRIPTS)] : [];

  return (offset) => {
    const place = ownPlace(lexedText, language, offset);
    const { span, readers } = place;
    if (span?.quoting === 'comment') return place;
    if (readers[0]?.holdsScript) return asScript(place, 'indentedShell', offset);
    switch (language) {
      case 'compose':
        return { span, readers: [...readers, COMPOSE] };
      case 'dotenv':
        return { span, ...envReaders(text, span, span ? readers : [VERBATIM], origin.envLoader) };
      case 'passwords':
        PASSWORD_FIELD.lastIndex = offset;
        return { readers: PASSWORD_FIELD.test(text) ? [VERBATIM] : [] };
      case 'manifest': {
        const isScript = scriptLists.some(
          ({ 0: list, index }) => index < offset && offset < index + list.length,
        );
        return isScript ? asScript(place, 'shell', offset) : place;
      }
      case 'makefile': {
        const command = commandInMakefile(text, offset);
        if (command === undefined) return { readers: [MAKE_VARIABLE] };
        const inner = placesIn(`${command}x`, { path: '', language: 'shell' })(command.length);
        return { readers: inner.span?.quoting === 'comment' ? [] : [MAKE, ...inner.readers] };
      }
      default: {
        const content = span && yamlValueAt?.(span.opener);
        if (content !== 'base64') return content ? asScript(place, content, offset) : place;
        return offset === span?.body.start ? { span, readers: [...readers, BASE64] } : place;
      }
    }
  };
}

function ownPlace(lexedText: LexedText, language: Language, offset: number): Place {
  const span = lexedText.spanAt(offset);
  const { quoting, body } = span ?? {};
  if (quoting === 'comment') return { span, readers: [] };
  if (typeof quoting === 'object' && body && body.start <= offset) return { span, readers: [quoting] };
  const { bare } = grammarOf(language);
  return {
    readers: bare ? [bare] : [],
    isCode: (!span || quoting === 'code') && offset < lexedText.doubtfulFrom,
  };
}

/** How a `$` is written there, where not as itself. */
export function dollarEscapeAt({ readers }: Place): string | undefined {
  return readers.some(({ expander }) => expander) ? stacked(readers).write('$') : undefined;
}

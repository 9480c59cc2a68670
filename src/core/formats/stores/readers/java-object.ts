// A JCEKS secret key is a serialised `SealedObject` with no length before it. This follows as much of the
// grammar (Java Object Serialization Specification, chapter 6) as it takes to find its end, and builds nothing.
import { StoreDamage, MAX_DEPTH, TOO_DEEP } from './damage';
import type { JavaInput } from './java-input';

const STREAM_HEADER = 0xaced0005;
const FIRST_HANDLE = 0x7e0000;
const CODE = { null: 0x70, reference: 0x71, class: 0x72, object: 0x73, string: 0x74, array: 0x75, end: 0x78 };
/** A sealed key has about 20 parts. */
const MAX_PARTS = 200;

const NOT_A_KEY = 'is corrupt: a secret key is no sealed Java object';

interface ClassShape {
  name: string;
  /** With those of its superclasses. All are objects. */
  fields: number;
}

export function skipSealedObject(input: JavaInput): void {
  const handles: (ClassShape | undefined)[] = [];
  let parts = 0;

  function skip(depth: number): ClassShape | undefined {
    if (depth > MAX_DEPTH) throw new StoreDamage(TOO_DEEP);
    if (++parts > MAX_PARTS) throw new StoreDamage(NOT_A_KEY);
    switch (input.unsigned(1)) {
      case CODE.null:
        return undefined;
      case CODE.reference:
        return handles[input.unsigned(4) - FIRST_HANDLE];
      case CODE.class:
        return skipClass(depth);
      case CODE.string:
        handles.push(undefined);
        input.bytes(input.unsigned(2));
        return undefined;
      case CODE.array:
        if (skip(depth + 1)?.name !== '[B') throw new StoreDamage(NOT_A_KEY);
        handles.push(undefined);
        input.block();
        return undefined;
      case CODE.object: {
        const fields = skip(depth + 1)?.fields ?? 0;
        handles.push(undefined);
        for (let field = 0; field < fields; field++) skip(depth + 1);
        return undefined;
      }
      default:
        throw new StoreDamage(NOT_A_KEY);
    }
  }

  function skipClass(depth: number): ClassShape {
    const shape = { name: input.text(), fields: 0 };
    handles.push(shape);
    // Its version and flags.
    input.bytes(9);
    const own = input.unsigned(2);
    for (let field = 0; field < own; field++) {
      if (!'[L'.includes(String.fromCharCode(input.unsigned(1)))) throw new StoreDamage(NOT_A_KEY);
      input.bytes(input.unsigned(2));
      skip(depth + 1);
    }
    if (input.unsigned(1) !== CODE.end) throw new StoreDamage(NOT_A_KEY);
    shape.fields = own + (skip(depth + 1)?.fields ?? 0);
    return shape;
  }

  if (input.unsigned(4) !== STREAM_HEADER) throw new StoreDamage(NOT_A_KEY);
  skip(0);
}

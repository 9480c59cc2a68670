import { movesDate } from '../../formats/expiry/date-renewer';
import { isMovedFarEnough } from './date-moves';
import type { Inventory, InventoryItem } from './inventory';
import type { UnchangedCopy } from './renewal';
import type { Occurrence } from './surveyed-file';

interface Selection {
  chosen: InventoryItem[];
  /** The copies of credentials that were asked for, and are rightly left whole. */
  spared: UnchangedCopy[];
}

const ENDS_LATER = 'it already ends no sooner than a renewal would';

/** Of the copies that the user asks for, takes those that a renewal would make better. */
export function select(
  inventory: Inventory,
  items: readonly InventoryItem[],
  isAsked: (copy: Occurrence, item: InventoryItem) => boolean,
  mayShorten = false,
): Selection {
  const selection: Selection = { chosen: [], spared: [] };
  for (const item of items) {
    const asked = item.copies.filter((copy) => isAsked(copy, item));
    const endsLater = item.renewer && !mayShorten && !wouldGain(item, inventory);
    if (!endsLater && asked.some(({ meant }) => !meant)) selection.chosen.push(item);
    else {
      for (const { path, line, meant = ENDS_LATER } of asked)
        selection.spared.push({ path, line, reason: meant, isMeant: true });
    }
  }
  return selection;
}

function wouldGain(item: InventoryItem, inventory: Inventory): boolean {
  return inventory.endsSooner(item) && !(movesDate(item.renewer) && isMovedFarEnough(item, inventory));
}

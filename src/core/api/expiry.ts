// What all that expires has in common.
export { actionsOf, isInStore, nextStepOf, renewActionOf } from '../formats/expiry/abilities';
export { isExpiring, type ExpiringCredential, type NextStep } from '../formats/expiry/credential';
export { endOnDay, movesDate } from '../formats/expiry/date-renewer';
export { namedKind } from '../formats/expiry/faults';

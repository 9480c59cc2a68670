// What CredLens refuses: the error for bad input, and the limits.
export { InputError, refusalOf } from '../input-error';
export {
  MAX_CREDENTIAL_BYTES,
  MAX_FILE_BYTES,
  MAX_PASSWORD_BYTES,
  SLOW_IN_CLI_MS,
  SLOW_IN_EDITOR_MS,
} from '../limits';

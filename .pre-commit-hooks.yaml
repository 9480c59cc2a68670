- id: credlens
  name: CredLens
  description: Fails on a credential that is about to end or has just ended, and on a password hash that cannot work.
  entry: credlens check
  language: node
  # Not `text`: keystores and DER certificates are binary.
  types: [file]
  # One run, so that the copies of a credential are listed together.
  require_serial: true

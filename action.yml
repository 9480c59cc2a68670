name: CredLens
description: Fails on a test token, certificate or date that is about to expire, and on a password hash that cannot work.
branding:
  icon: clock
  color: blue
inputs:
  command:
    description: The command to run, such as check or renew.
    default: check
  args:
    description: More flags and paths, separated by spaces, such as --strict --within 60d.
    default: ''
  working-directory:
    description: The folder to run it in.
    default: .
runs:
  using: composite
  steps:
    - name: Build CredLens
      shell: bash
      run: node "$GITHUB_ACTION_PATH/scripts/prepare.js"
    - name: Run CredLens
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      # Through the environment, so that no input is run as shell code.
      env:
        COMMAND: ${{ inputs.command }}
        ARGS: ${{ inputs.args }}
      run: |
        set -f
        if [[ $COMMAND == check ]]; then ARGS="--format github $ARGS"; fi
        # shellcheck disable=SC2086
        node "$GITHUB_ACTION_PATH/dist/cli.js" "$COMMAND" $ARGS

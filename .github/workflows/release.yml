# Not yet run on GitHub: see docs/development.md.
name: release
on:
  push:
    tags: ['v*']
permissions:
  contents: write
jobs:
  release:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: npm ci
      - name: Gather the files
        # Node would take a .js file for an ES module in some projects.
        run: |
          npm run package
          mkdir release
          npm pack --pack-destination release
          cp dist/cli.js release/credlens.cjs
          cp credlens.vsix dist/THIRD-PARTY-NOTICES.txt release
          cd release
          sha256sum -- * > ../SHA256SUMS
          mv ../SHA256SUMS .
      - name: Attach them to a release
        env:
          GH_TOKEN: ${{ github.token }}
        run: gh release create "$GITHUB_REF_NAME" release/* --verify-tag --notes-file CHANGELOG.md

# Keeps one pull request open with the next release, and publishes that release once it is merged.
name: Release events

on:
  push:
    branches: [main]

permissions: {}

concurrency:
  group: eventwright-release

jobs:
  version:
    runs-on: ubuntu-latest
    permissions:
      contents: write
      pull-requests: write
    outputs:
      pending: ${{ steps.version.outputs.pending }}
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          node-version: 24
      # Unlike `npm ci`, this accepts a new domain that the lock file has not met yet.
      - run: npm install --no-save --no-audit --no-fund
      - name: Record the next release
        id: version
        run: |
          npx --no -- eventwright changeset --format github
          npx --no -- eventwright version --format github
          if [ -n "$(git status --porcelain)" ]; then
            npx --no -- eventwright check --against HEAD --format markdown > "$RUNNER_TEMP/report.md"
            echo "pending=true" >> "$GITHUB_OUTPUT"
          fi
      - name: Open its pull request, or update it
        if: steps.version.outputs.pending == 'true'
        env:
          # A pull request that the workflow's own token opens starts no checks by itself.
          GH_TOKEN: ${{ secrets.RELEASE_TOKEN || github.token }}
          BRANCH: eventwright/release
        run: |
          git switch --create "$BRANCH"
          git add --all
          git -c user.name="github-actions[bot]" -c user.email="github-actions[bot]@users.noreply.github.com" \
            commit --quiet --message "Release the event packages"
          gh auth setup-git
          git push --force origin "$BRANCH"
          number=$(gh pr list --head "$BRANCH" --json number,isCrossRepository \
            --jq 'map(select(.isCrossRepository | not)) | .[0].number // empty')
          if [ -n "$number" ]; then
            gh pr edit "$number" --body-file "$RUNNER_TEMP/report.md"
          else
            gh pr create --base "$GITHUB_REF_NAME" --head "$BRANCH" --title "Release the event packages" \
              --body-file "$RUNNER_TEMP/report.md"
          fi

  publish:
    needs: version
    if: needs.version.outputs.pending != 'true'
    runs-on: ubuntu-latest
    permissions:
      contents: write # for Go's tags
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          node-version: 24
      - run: npm install --no-save --no-audit --no-fund
      - name: Publish
        env:
          GH_TOKEN: ${{ github.token }}
          NPM_TOKEN: ${{ secrets.NPM_TOKEN }}
          NPM_REGISTRY: ${{ vars.NPM_REGISTRY }}
        run: |
          if [ -z "$NPM_TOKEN" ]; then
            echo "::warning::Nothing was published, because the secret NPM_TOKEN is not set."
            exit 0
          fi
          registry="${NPM_REGISTRY:-$(npm config get registry --no-workspaces)}"
          address="${registry#*:}"
          echo "${address%/}/:_authToken=\${NPM_TOKEN}" >> ~/.npmrc
          gh auth setup-git
          npx --no -- eventwright publish --format github

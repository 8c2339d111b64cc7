# Judges a pull request's schemas against what its base branch has released.
name: Check events

on: pull_request

permissions: {}

concurrency:
  group: eventwright-check-${{ github.event.pull_request.number }}
  cancel-in-progress: true

jobs:
  # This job runs the pull request's code, so it has no secret and cannot write.
  check:
    runs-on: ubuntu-latest
    permissions:
      contents: read
    env:
      BASE: origin/${{ github.base_ref }}
    outputs:
      reported: ${{ steps.report.outcome == 'success' }}
    steps:
      - uses: actions/checkout@v5
        with:
          fetch-depth: 0
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          node-version: 24
      # Unlike `npm ci`, this accepts a new domain that the lock file has not met yet.
      - run: npm install --no-save --no-audit --no-fund
      - name: Write the report
        id: report
        run: |
          report="$RUNNER_TEMP/report.md"
          npx --no -- eventwright check --against "$BASE" --format markdown > "$report" || test -s "$report"
          cat "$report" >> "$GITHUB_STEP_SUMMARY"
      - uses: actions/upload-artifact@v4
        with:
          name: eventwright-report
          path: ${{ runner.temp }}/report.md
          overwrite: true
          retention-days: 1
      - name: Run the gate
        run: npx --no -- eventwright check --against "$BASE" --format github
      - name: Check that the packages are up to date
        run: npx --no -- eventwright generate --check --format github

  # This job runs none of it. A fork's token cannot comment, so there the report is the run's summary.
  comment:
    needs: check
    if: >-
      !cancelled() && needs.check.outputs.reported == 'true' &&
      github.event.pull_request.head.repo.full_name == github.repository
    runs-on: ubuntu-latest
    permissions:
      pull-requests: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          name: eventwright-report
      - name: Add the comment, or update it
        env:
          GH_TOKEN: ${{ github.token }}
          NUMBER: ${{ github.event.pull_request.number }}
          MARKER: <!-- eventwright check -->
        run: |
          { printf '%s\n\n' "$MARKER"; cat report.md; } > comment.md
          issues="repos/$GITHUB_REPOSITORY/issues"
          ours='.[] | select(.user.login == "github-actions[bot]" and (.body | startswith(env.MARKER))) | .id'
          ids=$(gh api --paginate "$issues/$NUMBER/comments" --jq "$ours")
          if [ -n "$ids" ]; then
            gh api --silent --method PATCH "$issues/comments/${ids%%$'\n'*}" --field body=@comment.md
          else
            gh api --silent --method POST "$issues/$NUMBER/comments" --field body=@comment.md
          fi

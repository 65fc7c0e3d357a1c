# Copy to .github/workflows/webhooks.yml. In the repository's settings, set the variable
# HOOKPROOF_REPOSITORY to the URL of a clone of hookproof, and HOOKPROOF_REVISION to a tag or commit.
name: Webhooks

on:
  pull_request:
  push:
    branches: [main]

permissions:
  contents: read

jobs:
  verify:
    runs-on: ubuntu-latest
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@v4

      - uses: actions/setup-go@v5
        with:
          go-version: "1.26"
          check-latest: true
          cache: false

      - name: Install hookproof
        env:
          REPOSITORY: ${{ vars.HOOKPROOF_REPOSITORY }}
          REVISION: ${{ vars.HOOKPROOF_REVISION || 'HEAD' }}
        run: |
          git clone "${REPOSITORY:?set the variable HOOKPROOF_REPOSITORY}" "$RUNNER_TEMP/hookproof"
          git -C "$RUNNER_TEMP/hookproof" checkout "$REVISION"
          go -C "$RUNNER_TEMP/hookproof" install ./cmd/hookproof

      # Install what your application needs first. hookproof starts it as your hookproof.yaml says.
      - name: Verify the receiver
        run: hookproof verify --format pretty --format junit:hookproof.xml --format html:hookproof.html --format "markdown:$GITHUB_STEP_SUMMARY"

      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: hookproof
          path: |
            hookproof.html
            hookproof.xml

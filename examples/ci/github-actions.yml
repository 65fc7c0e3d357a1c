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

      - name: Verify the receiver
        run: |
          # hookproof plays the provider, so any secret that both sides know will do.
          HOOKPROOF_SECRET=$(openssl rand -hex 16)
          export HOOKPROOF_SECRET
          # Replace this line with the command that starts your application.
          WEBHOOK_SECRET=$HOOKPROOF_SECRET ./start-receiver >receiver.log 2>&1 &
          hookproof verify tebex http://localhost:8080/webhooks --wait 60s \
            --probe 'http://localhost:8080/orders/{ref}' \
            --format pretty --format junit:hookproof.xml --format html:hookproof.html \
            --format "markdown:$GITHUB_STEP_SUMMARY"

      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: hookproof
          path: |
            hookproof.html
            hookproof.xml
            receiver.log

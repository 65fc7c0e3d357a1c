# Copy into .gitlab-ci.yml. In the project's CI/CD settings, set the variable HOOKPROOF_REPOSITORY
# to the URL of a clone of hookproof, and HOOKPROOF_REVISION to a tag or commit.
build-hookproof:
  stage: build
  image: golang:1.26
  script:
    - git clone "${HOOKPROOF_REPOSITORY:?set the variable HOOKPROOF_REPOSITORY}" /tmp/hookproof
    - git -C /tmp/hookproof checkout "${HOOKPROOF_REVISION:-HEAD}"
    - CGO_ENABLED=0 go -C /tmp/hookproof build -o "$CI_PROJECT_DIR/hookproof" ./cmd/hookproof
  artifacts:
    paths: [hookproof]
    expire_in: 1 day

verify-webhooks:
  stage: test
  needs: [build-hookproof]
  # The binary is static, so use whichever image runs your application.
  image: debian:stable-slim
  script:
    # hookproof plays the provider, so any secret that both sides know will do.
    - export HOOKPROOF_SECRET="$(od -An -N16 -tx1 /dev/urandom | tr -d ' \n')"
    # Replace this line with the command that starts your application.
    - WEBHOOK_SECRET=$HOOKPROOF_SECRET ./start-receiver >receiver.log 2>&1 &
    - >-
      ./hookproof verify tebex http://localhost:8080/webhooks --wait 60s
      --probe 'http://localhost:8080/orders/{ref}'
      --format pretty --format junit:hookproof.xml --format html:hookproof.html --format markdown:hookproof.md
  artifacts:
    when: always
    expose_as: Webhook report
    paths: [hookproof.html, hookproof.md, receiver.log]
    reports:
      junit: hookproof.xml

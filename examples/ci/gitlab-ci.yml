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
    # hookproof starts your application as your hookproof.yaml says.
    - ./hookproof verify --format pretty --format junit:hookproof.xml --format html:hookproof.html --format markdown:hookproof.md
  artifacts:
    when: always
    expose_as: Webhook report
    paths: [hookproof.html, hookproof.md]
    reports:
      junit: hookproof.xml

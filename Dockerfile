# Any image with `go` on its PATH and CA roots at the path below. It needs no shell.
ARG BUILDER=golang:1.26

FROM ${BUILDER} AS source
ENV CGO_ENABLED=0 GOTOOLCHAIN=auto
# An image from scratch cannot make a folder, so it copies this empty one.
WORKDIR /data
WORKDIR /src
COPY go.mod go.sum ./
RUN ["go", "mod", "download"]
COPY . .

FROM scratch AS base
ARG BUILDER
LABEL hookproof.builder=${BUILDER}
COPY --from=source /etc/ssl/certs/ca-certificates.crt /etc/ssl/certs/
COPY --from=source --chown=65532:65532 /data /data
USER 65532:65532

FROM source AS build-receiver
RUN ["go", "build", "-trimpath", "-ldflags=-s -w", "-o", "/out/receiver", "./examples/go"]

# The example receiver of docker-compose.yml.
FROM base AS receiver
COPY --from=build-receiver /out/receiver /receiver
ENV LISTEN=:8080 DATABASE=/data/shop.db
ENTRYPOINT ["/receiver"]

FROM source AS build
RUN ["go", "build", "-trimpath", "-ldflags=-s -w", "-o", "/out/hookproof", "./cmd/hookproof"]

FROM base AS hookproof
COPY --from=build /out/hookproof /usr/local/bin/hookproof
# A new volume takes the owner of its folder, and docker-compose.yml shares this one with the receiver.
COPY --from=source --chown=65532:65532 /data /shop
ENV HOOKPROOF_LISTEN=:8700 HOOKPROOF_DATA=/data
EXPOSE 8700
HEALTHCHECK --interval=5s --timeout=5s --start-period=10s CMD ["hookproof", "serve", "--check"]
ENTRYPOINT ["hookproof"]
CMD ["serve"]

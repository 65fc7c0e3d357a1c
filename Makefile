GOLANGCI_LINT = go run github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v2.15.0

.PHONY: help build test matrix race e2e compose-test lint bench

help: ## List the targets
	@awk -F ':.*## ' '/^[a-z0-9-]+:.*## / { printf "%-13s %s\n", $$1, $$2 }' Makefile

build: ## Build bin/hookproof
	CGO_ENABLED=0 go build -o bin/hookproof ./cmd/hookproof

test: ## Run the tests that need only Go; others skip where their tool is missing
	go test ./...

matrix: ## Run them with the wide matrices too: every fault for every provider, and many seeds
	go test -tags matrix -timeout 40m ./...

race: ## Run the plain tests under the race detector
	go test -race -timeout 30m ./...

e2e: ## Test with providers' SDKs, a browser and installed binaries
	go -C e2e test -timeout 30m ./...

compose-test: ## Bring docker-compose.yml up, test it, and take it down
	go -C e2e test -timeout 30m -tags compose -count=1 ./compose

lint: ## Run go vet and golangci-lint on both modules
	go vet -tags matrix ./...
	go -C e2e vet -tags compose ./...
	$(GOLANGCI_LINT) run --timeout 20m --build-tags matrix ./...
	cd e2e && $(GOLANGCI_LINT) run --timeout 20m --build-tags compose ./...

bench: ## Measure the goals of docs/performance.md
	go -C e2e test -run '^$$' -timeout 30m -bench . ./bench
	go test -run '^$$' -bench Deliveries -benchtime 10000x ./internal/serve/server
	go test -run '^$$' -bench Log -benchtime 200x ./internal/serve/server
	go test -run '^$$' -bench 'Ledger|Account' ./internal/effect ./internal/account

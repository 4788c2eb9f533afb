# The examples are a module of their own, which keeps their peers out of go.mod.
MODULES := . examples
in_each_module = set -e; for module in $(MODULES); do (cd $$module && $(1)); done

LINT_VERSION := v2.15.0
APIDIFF_VERSION := v0.0.0-20261211212107-2c960c75c82f
BENCH := -run '^$$' -bench . -benchtime 3s -timeout 0

VERSION ?= $(shell git describe --tags --always --dirty 2>/dev/null || echo devel)
PLATFORMS ?= linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64

export PATH := $(CURDIR)/bin:$(PATH):$(shell go env GOPATH)/bin

.PHONY: build test example generate lint linter unused apidiff bench soak sweep dist test-install

build:
	go build -o bin/ ./cmd/aggen

test:
	$(call in_each_module,go test -timeout 30m ./...)

example: build
	cd examples && go generate ./block && go run ./block/cmd/block

generate: build
	$(call in_each_module,go generate ./...)

linter:
	golangci-lint --version 2>/dev/null | grep -qF ' $(LINT_VERSION:v%=%) ' || \
		GOBIN='$(CURDIR)/bin' go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINT_VERSION)

lint: linter
	$(call in_each_module,golangci-lint run --config '$(CURDIR)/.golangci.yml' ./...)
	$(call in_each_module,go vet ./...)

# FLAGS, such as -style=stack, are given to aggen for every example.
unused: build linter
	bash .ci/unused $(FLAGS)

apidiff:
	GOBIN='$(CURDIR)/bin' go install golang.org/x/exp/cmd/apidiff@$(APIDIFF_VERSION)
	bash .ci/apidiff

# A command's peak memory is never below that of the process that starts it, so the
# small commands of GrowthOfCommand need a fresh one.
bench: build
	go test $(BENCH) -skip GrowthOfCommand ./internal/testkit/bench/... ./gen
	go test $(BENCH) -bench GrowthOfCommand ./internal/testkit/bench
	cd examples && go test -p 1 $(BENCH) ./complexity ./nodecount ./libraries/... ./desugar ./liveness ./references/... ./layout
	bash .ci/styles $(BENCH)
	cd examples && go test $(BENCH) ./jsonstream
	bash .ci/interleave $(BENCH)

soak:
	AGGEN_SOAK=2000 go test -timeout 0 ./internal/testkit/difftest -run Soak -v

sweep:
	cd examples && AGGEN_SWEEP=1 go test -timeout 0 -run Sweep -v ./...

dist:
	bash .ci/dist '$(VERSION)' $(PLATFORMS)

test-install:
	bash .ci/install

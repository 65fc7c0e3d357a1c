// Package release tests what a user installs: the builds of .goreleaser.yaml, an archive, and
// `go install`, each run from an empty folder.
package release

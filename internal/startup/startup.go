// Package startup hides PATH while the other packages initialise. One of godog's runs `go env` as it
// does so, which would double the time of every command, and can even download a toolchain.
//
// Go initialises this package first because it imports only os, and godog's needs os/exec.
package startup

import "os"

var path, hadPath = os.LookupEnv("PATH")

func init() { _ = os.Unsetenv("PATH") }

// Done puts PATH back. It must be the first thing that main does.
func Done() {
	if hadPath {
		_ = os.Setenv("PATH", path)
	}
}

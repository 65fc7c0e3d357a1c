//go:build compose && linux

package compose_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

const builderLabel = "hookproof.builder="

// sources lists, for `go list`, every file that a package is compiled from.
const sources = `{{range .GoFiles}}{{$.Dir}}/{{.}}{{"\n"}}{{end}}{{range .SFiles}}{{$.Dir}}/{{.}}{{"\n"}}{{end}}` +
	`{{range .HFiles}}{{$.Dir}}/{{.}}{{"\n"}}{{end}}{{range .EmbedFiles}}{{$.Dir}}/{{.}}{{"\n"}}{{end}}`

// importBuilder makes a stand-in for the golang image, so that the test needs no registry. It holds this
// machine's toolchain and CA roots, the source of the dependencies, and a build cache of them that is
// kept between runs. It has the label that the Dockerfile gives whatever is built with it.
func importBuilder(t *testing.T, name string) {
	home, err := os.UserCacheDir()
	require.NoError(t, err)
	cache := filepath.Join(home, "hookproof-compose-test")
	host := shell{t: t}
	goEnv := func(key string) string { return strings.TrimSpace(host.run("go", "env", key)) }
	goroot := goEnv("GOROOT")
	shared := []string{"GOMODCACHE=" + cache + "/mod", "GOCACHE=" + cache + "/build"}

	builder := shell{t, append(shared, "CGO_ENABLED=0", "GOFLAGS=-modcacherw -buildvcs=false",
		"GOPROXY=file://"+goEnv("GOMODCACHE")+"/cache/download,"+goEnv("GOPROXY"))}
	builder.run("go", "mod", "download")
	listed := builder.run("go", "list", "-trimpath", "-export", "-deps", "-f",
		"{{if or .Standard (not .Module.Main)}}"+sources+"{{end}}", "./cmd/hookproof", "./examples/go")
	files := append(strings.FieldsFunc(listed, func(r rune) bool { return r == '\n' }),
		cache+"/build", cache+"/mod/cache/download", "/etc/ssl/certs/ca-certificates.crt")
	for _, part := range []string{"VERSION", "go.env", "bin/go", "pkg/include", "pkg/tool", "src/go.mod", "src/vendor/modules.txt"} {
		files = append(files, filepath.Join(goroot, part))
	}

	list, archive := filepath.Join(t.TempDir(), "files"), filepath.Join(t.TempDir(), "builder.tar")
	require.NoError(t, os.WriteFile(list, []byte(strings.Join(files, "\n")), 0o600))
	host.run("tar", "--create", "--dereference", "--file", archive, "--files-from", list)
	args := []string{"docker", "import", "--change", "LABEL " + builderLabel + name}
	for _, setting := range append(shared, "GOROOT="+goroot, "PATH="+goroot+"/bin", "GOPROXY=off", "TMPDIR=/etc") {
		args = append(args, "--change", "ENV "+setting)
	}
	host.run(append(args, archive, name)...)
}

package config

import (
	"bytes"
	"testing"

	"github.com/stretchr/testify/assert"
)

func FuzzEnvFile(f *testing.F) {
	for _, seed := range []string{"A=1\nexport B='2'\n", "A= #", "A=\"${B}\\n", "A:\t#\n="} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if _, err := parseEnv(data); err != nil {
			assert.LessOrEqual(t, brokenLine(data), 2+bytes.Count(data, []byte("\n")))
		}
	})
}

package specs

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// Start-up trusts the built-in specs, so here they get the validation that a user's spec gets.
func TestBuiltInSpecsAreValid(t *testing.T) {
	for _, name := range Names() {
		t.Run(name, func(t *testing.T) {
			p, err := Load("./"+name+".yaml", nil)
			require.NoError(t, err)
			assert.Equal(t, name, p.Name)
			assert.NotEmpty(t, p.Description)
			for _, event := range p.Events {
				assert.NotEmpty(t, event.Summary, event.Name)
			}
		})
	}
}

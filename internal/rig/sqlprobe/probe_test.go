package sqlprobe

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/hookproof/hookproof/internal/effect"
)

func TestABadQuerySaysWhatToWrite(t *testing.T) {
	for query, says := range map[string]string{
		"DELETE FROM orders WHERE id = :ref":     "only reads",
		"SELECT 1 FROM orders WHERE id = ':ref'": "takes no quotes",
		"SELECT 1 WHERE id = :reference":         "unknown parameter :reference",
		"SELECT :ref; SELECT 2":                  "several statements",
	} {
		_, err := (&DB{dialect: sqLite}).Probe(query)
		assert.ErrorContains(t, err, says)
	}
}

func TestParametersAreFoundOnlyInCode(t *testing.T) {
	order := effect.Subject{Reference: "r", IDs: []string{"r", "i"}}

	statement, args, err := postgres.bind(`SELECT a::ref, b[1:2], E'\':ref', $$:ref$$, ":ref" /* :ref; */ WHERE :ref::text IN (:ids)`, order)

	require.NoError(t, err)
	assert.Equal(t, `SELECT a::ref, b[1:2], E'\':ref', $$:ref$$, ":ref" /* :ref; */ WHERE $1::text IN ($2, $3)`, statement)
	assert.Equal(t, []any{"r", "r", "i"}, args)
}

func FuzzBind(f *testing.F) {
	f.Add(`SELECT ':ref''', "a" -- b`+"\n"+`WHERE c = :ref`, "'; --")
	f.Fuzz(func(t *testing.T, query, reference string) {
		for _, d := range []dialect{sqLite, postgres, mySQL} {
			plain, _, _ := d.bind(query, effect.Subject{Reference: "a"})
			statement, args, _ := d.bind(query, effect.Subject{Reference: reference})

			assert.Equal(t, plain, statement, "a value changed the statement")
			assert.LessOrEqual(t, len(args), strings.Count(query, ":"))
		}
	})
}

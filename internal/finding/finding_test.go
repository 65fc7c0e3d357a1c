package finding

import (
	"errors"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/hookproof/hookproof/internal/report"
)

func TestTheGravestFindingsAreMerged(t *testing.T) {
	require.NoError(t, Merge(nil, nil))

	merged := Of(Merge(Skip("No probe."), Fail(nil, "One was lost.").Because("It drops events.", "Store them."), Inconclusive(nil, "It timed out."), nil, Fail(nil, "So was another.")))

	assert.Equal(t, report.Fail, merged.Status)
	assert.Equal(t, "One was lost. So was another.", merged.Reason)
	assert.Equal(t, "It drops events.", merged.Diagnosis)
}

func TestAnErrorOfOursShowsNothingAboutTheReceiver(t *testing.T) {
	assert.Equal(t, report.Inconclusive, Of(errors.New("the setup failed")).Status)
}

func TestASharedFindingIsNeverChanged(t *testing.T) {
	Of(Interrupted).Because("A cause.", "A fix.")

	assert.Empty(t, Of(Interrupted).Fix)
}

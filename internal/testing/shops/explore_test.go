package shops_test

import (
	"context"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/hookproof/hookproof/internal/config"
	"github.com/hookproof/hookproof/internal/explore"
	"github.com/hookproof/hookproof/internal/report"
	"github.com/hookproof/hookproof/internal/runner"
	"github.com/hookproof/hookproof/internal/testing/matrix"
	"github.com/hookproof/hookproof/internal/testing/shops"
)

func TestExploreFindsWhatNoCheckNamesAndItsScenarioReplaysIt(t *testing.T) {
	t.Parallel()
	for _, name := range matrix.Some(slices.Sorted(maps.Keys(shops.Planted())), 1) {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			assert.Empty(t, unmet(drive(t, "tebex", shops.New(shops.Planted()[name]), verify("effect", "money")), report.Must, report.Should))

			found := find(drive(t, "tebex", shops.New(shops.Planted()[name]), search(explore.DefaultBudget/10)), "explore/schedules")

			require.Equal(t, report.Fail, found.Status, found.Reason)
			assert.LessOrEqual(t, len(slices.DeleteFunc(found.Timelines[0].Moments, func(m report.Moment) bool { return m.Answer == "" })), 5)
			file := filepath.Join(t.TempDir(), "found.feature")
			require.NoError(t, os.WriteFile(file, []byte(found.Attachments[0].Text), 0o600))
			replay := func(ctx context.Context, settings config.Receiver, hooks runner.Hooks) *report.Receiver {
				settings.Features = []string{file}
				return verify("custom")(ctx, settings, hooks)
			}
			assert.Equal(t, report.VerdictFail, drive(t, "tebex", shops.New(shops.Planted()[name]), replay).Verdict, found.Attachments[0].Text)
			assert.Equal(t, report.VerdictPass, drive(t, "tebex", shops.New(), replay).Verdict)
		})
	}
}

func TestExplorePassesSoundShops(t *testing.T) {
	t.Parallel()
	names := slices.Sorted(maps.Keys(shops.Sound()))
	for i, provider := range matrix.Some(sellers(), 1) {
		for _, name := range []string{"plain", names[i%len(names)]} {
			t.Run(provider+" "+name, func(t *testing.T) {
				t.Parallel()
				result := drive(t, provider, shops.New(shops.Sound()[name]), search(time.Duration(matrix.Size(20, 150))*time.Millisecond))

				assert.Equal(t, report.VerdictPass, result.Verdict, unmet(result, report.Must))
			})
		}
	}
}

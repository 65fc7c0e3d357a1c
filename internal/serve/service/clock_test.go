package service

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestOnlyALateAttemptLosesItsPlaceInTheCadence(t *testing.T) {
	now := time.Now().Add(time.Hour).Truncate(time.Second).UTC()
	// A wall time in the future holds the clock still, whatever its speed.
	c := clock{pace: pace{Virtual: now.UnixMicro(), Wall: now.UnixMicro(), Speed: 60, Skipped: now.Add(-3 * time.Hour).UnixMicro()}}
	punctual, missed, skipped := now.Add(-30*time.Second), now.Add(-2*time.Hour), now.Add(-4*time.Hour)
	assert.Equal(t, punctual, c.stamp(punctual))
	assert.Equal(t, now, c.stamp(missed))
	assert.Equal(t, skipped, c.stamp(skipped))

	assert.Zero(t, c.until(now))
	assert.InDelta(t, time.Second, c.until(now.Add(time.Minute)), 1)
	c.pace.Speed = 0
	assert.Equal(t, longestWait, c.until(now.Add(time.Microsecond)))
}

func TestAFastClockLeftRunningStillHasADate(t *testing.T) {
	p := pace{Wall: time.Now().AddDate(-20, 0, 0).UnixMicro(), Speed: MaxSpeed}
	_, err := p.present().time().AddDate(1, 0, 0).MarshalJSON()
	require.NoError(t, err)
	assert.True(t, p.present().time().After(time.Now()))
}

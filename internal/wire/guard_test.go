package wire

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestOnlyLocalTargetsPassTheGuard(t *testing.T) {
	for _, host := range []string{"localhost", "127.0.0.2:8080", "[::1]", "10.1.2.3", "192.168.0.9", "172.16.0.1", "[fd00::1]", "receiver", "my_app:3000"} {
		_, err := ParseTarget("http://"+host+"/hook", false)
		require.NoError(t, err, host)
	}
	for _, host := range []string{
		"shop.example", "203.0.113.7", "[2001:db8::1]", "[::ffff:203.0.113.7]", "169.254.0.1", "172.32.0.1",
		"3405803783", "0xcb007107", "localhost.shop.example", "localhost@shop.example", "127.0.0.1.shop.example",
	} {
		_, err := ParseTarget("http://"+host+"/hook", false)
		require.ErrorContains(t, err, "--allow-remote", host)
		_, err = ParseTarget("http://"+host+"/hook", true)
		assert.NoError(t, err, host)
	}
}

func TestAMalformedTargetIsRefusedWithoutItsPassword(t *testing.T) {
	for _, url := range []string{"", "localhost:8080", "ftp://localhost", "http://", "http://u:hunter2@localhost:99999", "http://u:hunter2@local host", "http://localhost/\r\n"} {
		_, err := ParseTarget(url, true)
		if assert.Error(t, err, url) {
			assert.NotContains(t, err.Error(), "hunter2")
		}
	}
}

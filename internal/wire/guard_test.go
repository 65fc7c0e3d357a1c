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

func TestURLsAreCompletedAsCurlWould(t *testing.T) {
	for typed, want := range map[string]string{
		"127.0.0.1:8080/": "http://127.0.0.1:8080/", "shop/hook?next=https://a": "http://shop/hook?next=https://a", "[::1]:80": "http://[::1]:80",
		":3000/hook": "http://localhost:3000/hook", "3000": "http://localhost:3000", "shop:443/a": "https://shop:443/a", "me:pw@shop": "http://me:pw@shop",
		"https://shop": "https://shop", "http:/shop": "http:/shop", "http//shop": "http//shop", "/hook": "/hook", "": "",
	} {
		assert.Equal(t, want, CompleteURL(typed))
	}
}

func TestANameUnderLocalhostIsDialledAsLoopback(t *testing.T) {
	for _, host := range []string{"shop.localhost", "a.b.LOCALHOST.", "localhost."} {
		target, err := ParseTarget("http://"+host+":81/", false)
		require.NoError(t, err)
		assert.Equal(t, "localhost:81", Address(target))
	}
	for _, host := range []string{"localhost.example", "shop.notlocalhost"} {
		_, err := ParseTarget("http://"+host, false)
		assert.ErrorContains(t, err, "--allow-remote")
	}
}

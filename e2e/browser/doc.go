// Package browser tests the page of `hookproof serve` in Chromium.
package browser

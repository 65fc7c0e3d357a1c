// Package compose tests the committed docker-compose.yml. Its tests need the build tag compose.
package compose

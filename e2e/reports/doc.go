// Package reports has other people's parsers, and Chromium, read hookproof's reports.
package reports

//go:build matrix

package matrix

// Wide reports whether all cases run.
const Wide = true

// Package matrix keeps `go test ./...` quick. A test with many like cases runs a few of them, and
// all under `make matrix`, which sets the build tag of that name.
package matrix

// Some returns the first n of the cases, or under the tag all of them.
func Some[T any](cases []T, n int) []T {
	if Wide {
		return cases
	}
	return cases[:min(n, len(cases))]
}

// Turn returns the one of the cases whose turn is the i-th, or under the tag all of them.
func Turn[T any](cases []T, i int) []T {
	if Wide || len(cases) == 0 {
		return cases
	}
	return cases[i%len(cases):][:1]
}

// Size returns few, or under the tag many.
func Size(few, many int) int {
	if Wide {
		return many
	}
	return few
}

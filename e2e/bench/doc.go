// Package bench measures the hookproof binary against other ways of doing its job. Each figure is
// a ratio within one run, so it holds from one machine to the next. See docs/performance.md.
package bench

// Package released holds, in its tests, every name that the last release offered to users.
// A test that fails here is a broken promise: mend the change, and leave the list as it is.
package released

// Package faults holds the tests that judge hookproof's verdicts. It has no other code.
//
// One sound receiver is built from stages that can be replaced. A fault replaces one stage with a
// mistake that people make, and names the checks that must catch it. The same receiver is also
// varied in ways that are unusual but sound, which no check may blame. Broken servers, which
// hang, flood or die, must get an honest verdict or a clear error.
//
// The receiver is written from the providers' pages, and shares no code with the simulators.
package faults

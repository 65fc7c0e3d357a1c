// Package sdk tests the simulators against receivers built on the SDKs that real ones use.
// Those are an independent reading of each contract, by its provider or its community.
package sdk

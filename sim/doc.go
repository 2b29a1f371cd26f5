// Package sim simulates the two models of local computation, LCA and VOLUME.
//
// A [Graph] maps identifiers to vertices, and need not exist in memory. An
// [Algorithm] answers one query through an [Oracle], its only view of the
// graph. A [Meter] runs queries and reports what each one cost. Queries share
// a random [Tape] and nothing else.
//
// Section and definition numbers in this module refer to Sijin Peng, "New
// Complexity Classes in Locally Checkable Labeling for Local Computation
// Algorithms".
package sim

// Package code names every kind of error and note. Programs decide by these
// codes, so one that is released keeps its meaning, whatever its words become.
package code

// Errors that any field can have.
const (
	Missing = "missing"
	Invalid = "invalid"
)

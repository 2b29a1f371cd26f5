package store

import (
	"github.com/lcalab/lcalab/experiments/internal/pipeline/derived"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/diskfile"
)

// These names have moved to the packages derived and diskfile.
type (
	Outputs = derived.Folder
	File    = derived.File
)

var (
	Bytes        = derived.Bytes
	Replace      = diskfile.Replace
	ReplaceBytes = diskfile.ReplaceBytes
	MakeDir      = diskfile.MakeDir
	unlessAbsent = diskfile.UnlessAbsent
)

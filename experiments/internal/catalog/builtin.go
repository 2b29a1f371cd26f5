package catalog

import "github.com/lcalab/lcalab/experiments/lab"

func builtIn() []lab.Catalog { return nil }

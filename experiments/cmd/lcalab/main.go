// Lcalab measures the probe complexity of local computation algorithms.
// Run it with --help for its commands.
package main

import "github.com/lcalab/lcalab/experiments"

func main() { experiments.Main() }

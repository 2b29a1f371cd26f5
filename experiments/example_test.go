package experiments_test

import (
	"context"
	"fmt"
	"io"
	"os"

	"github.com/lcalab/lcalab/experiments"
)

func ExampleRun() {
	args := []string{"run", "quick", "--shard", "4/4"}
	status := experiments.Run(context.Background(), args, os.Stdin, io.Discard, os.Stdout)
	fmt.Println("status", status)
	// Output:
	// lcalab: the shard is 4/4, but I runs from 0 to 3
	// status 2
}

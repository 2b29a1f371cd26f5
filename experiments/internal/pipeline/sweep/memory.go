package sweep

import (
	"unsafe"

	"github.com/lcalab/lcalab/experiments/internal/pipeline/plan"
	"github.com/lcalab/lcalab/experiments/internal/pipeline/store"
	"github.com/lcalab/lcalab/experiments/internal/record"
)

// The parts of a process's memory. BenchmarkSlurmMemory sets their sums beside
// measured peaks.
const (
	programBytes = 48 << 20
	// slotBytes is for each planned trial, stored or not: it and its indexes.
	slotBytes = float64(unsafe.Sizeof(record.Trial{}) + 120)
	// vertexBytes is for each vertex of an instance file, while it is read.
	vertexBytes = 150
	// figureBytes is for each core that draws figures, of at most figureCores.
	figureBytes, figureCores = 36 << 20, 4
	// Go's collector lets the heap grow to twice what is live. The rest is a margin.
	slack = 3
)

// RunBytes forecasts the peak memory of a process that runs batches of a plan on
// some workers. It errs on the high side.
func RunBytes(p *plan.Plan, batches []Batch, workers int) float64 {
	largest := Total(batches).Bytes
	// The pool starts trials while they fit its allowance, and small ones in any case.
	allowed := max(float64(workers)*memoryPerWorker, largest+float64(workers-1)*largeTrial)
	together := min(float64(workers)*largest, allowed)
	files := map[record.File]float64{}
	for _, s := range p.Series {
		if s.File != (record.File{}) {
			files[s.File], _ = s.Sizes[0].Float64()
		}
	}
	for _, vertices := range files {
		together += vertices * vertexBytes
	}
	return programBytes + slack*(heldBytes(p)+together)
}

// ReportBytes is as [RunBytes], for merging and reporting a plan on some cores.
func ReportBytes(p *plan.Plan, cores int) float64 {
	return programBytes + slack*(heldBytes(p)+float64(min(cores, figureCores))*figureBytes)
}

func heldBytes(p *plan.Plan) float64 { return slotBytes * float64(store.NewLayout(p.Experiment).Slots) }

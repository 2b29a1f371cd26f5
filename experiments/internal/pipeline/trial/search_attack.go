package trial

import (
	"context"

	"github.com/lcalab/lcalab/experiments/internal/record"
	"github.com/lcalab/lcalab/families"
)

// Attack builds graphs against the solver of a series that [Runner.Searches]. It also
// returns the graph of the point [record.Attack.Saved], or nil if there are no points.
// The only error is the context's.
func (r *Runner) Attack(
	ctx context.Context, seed uint64, claim record.Claim,
) (record.Attack, *families.Instance, error) {
	return record.Attack{}, nil, ctx.Err()
}

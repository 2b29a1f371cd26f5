package record

// An Attack is what the adversary achieved by building graphs against a solver.
type Attack struct {
	Points []AttackPoint `json:"points"` // by rising size
}

// An AttackPoint is the costliest graph that the adversary built at one size.
type AttackPoint struct {
	Vertices int     `json:"vertices"`
	Cost     float64 `json:"cost"` // the mean over tapes that the search never saw
}

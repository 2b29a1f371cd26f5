package record

// An AuditMode says on which families a solver's labels are checked before it is timed.
type AuditMode string

// The modes. A folder from before there were audits has the empty one.
const (
	AuditAll      AuditMode = "all"
	AuditMeasured AuditMode = "measured"
	AuditOff      AuditMode = "off"
)

// An Audit is what checking a solver's labels found.
type Audit struct {
	Labels   int      `json:"labels"`   // that the checker saw
	Families []string `json:"families"` // that they came from
	// Counterexample is nil unless the solver is wrong.
	Counterexample *Counterexample `json:"counterexample,omitempty"`
}

// A Counterexample is an instance that a solver gets wrong.
type Counterexample struct {
	Fault    string `json:"fault"` // as in "vertex 3 breaks could-join-set"
	Vertices string `json:"vertices"`
}

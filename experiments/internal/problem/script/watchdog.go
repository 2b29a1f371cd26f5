package script

import (
	"fmt"
	"math/big"
	"time"
)

// limits bound one call of a script's function. A query may rightly run for
// hours, so what is bounded is how long it goes without probing a new vertex.
type limits struct {
	steps uint64        // or as many as it took up to that vertex, if that is more
	time  time.Duration // for steps that are slow, such as sorting a growing list
	depth int
	bytes int // that its variables hold
}

var usualLimits = limits{steps: 50e6, time: 20 * time.Second, depth: 10_000, bytes: 512 << 20}

const (
	watchEvery = 1 << 10 // steps
	firstWeigh = 1 << 20
	// A loop that has been stopped gets this much less in later calls, on instances
	// no smaller. A sweep then pays for its limit once a size, and not once a trial.
	shortening = 100
	// huntSteps is how many steps are watched one by one, to find the loop.
	huntSteps = 1 << 14
)

// A watchdog stops a call that runs away.
type watchdog struct {
	advanced bool   // a new vertex was probed since the last look
	busy     uint64 // the steps up to the last one
	idle     time.Duration
	lastLook time.Time
	weighAt  uint64
	cleared  bool // it is in no loop that has been stopped

	huntUntil uint64
	loop      spot
	verdict   error // what the hunt ends in; nil leaves that to the loop's record
	stopped   error
}

// A spot is a line in a frame. The head of the outermost loop that is turning is
// the first line of the shallowest frame in which steps are taken.
type spot struct {
	depth int
	line  int32
}

// A runaway is the smallest size at which a loop was stopped, or nil for any.
type runaway struct{ size *big.Int }

func (m *machine) reset() {
	m.watchdog, m.Steps = watchdog{weighAt: firstWeigh}, 0
	m.SetMaxExecutionSteps(watchEvery)
	m.Uncancel()
}

func (m *machine) watch() {
	if m.huntUntil > 0 {
		m.hunt()
		return
	}
	m.SetMaxExecutionSteps(m.Steps + watchEvery)
	now := time.Now()
	if m.advanced {
		m.advanced, m.busy, m.idle, m.cleared = false, m.Steps, 0, false
	} else if !m.lastLook.IsZero() {
		m.idle += min(now.Sub(m.lastLook), time.Second) // a longer gap may be a suspended process
	}
	m.lastLook = now
	beyond := func(share uint64) bool {
		return m.Steps-m.busy > max(m.limits.steps/share, m.busy) || m.idle > m.limits.time/time.Duration(share)
	}
	switch {
	case m.CallStackDepth() > m.limits.depth:
		for caller := 1; m.loop.line == 0; caller++ { // a built-in function has none
			m.loop.line = m.CallFrame(caller).Pos.Line
		}
		m.stop(fmt.Errorf("runaway recursion: %s is over %d calls deep; check its base case, or write a loop", m.CallFrame(0).Name, m.limits.depth))
	case beyond(1):
		m.startHunt(m.endless())
	case !m.cleared && beyond(shortening):
		m.startHunt(nil)
	case m.Steps >= m.weighAt:
		if m.weighAt = m.Steps + m.Steps/2; m.holdsOver(m.limits.bytes) {
			m.startHunt(fmt.Errorf("the variables hold over %d MiB; does this loop end?", m.limits.bytes>>20))
		}
	}
}

func (m *machine) endless() error {
	progress := ""
	if m.task == querying {
		progress = " without probing a new vertex"
	}
	return fmt.Errorf("endless loop: it ran too long%s (the limit is %d steps or %v, and less once a loop has reached it)", progress, m.limits.steps, m.limits.time)
}

func (m *machine) spot() spot { return spot{m.CallStackDepth(), m.CallFrame(0).Pos.Line} }

func (m *machine) startHunt(verdict error) {
	m.huntUntil, m.loop, m.verdict = m.Steps+huntSteps, m.spot(), verdict
	m.SetMaxExecutionSteps(m.Steps + 1)
}

func (m *machine) hunt() {
	if here := m.spot(); here.depth < m.loop.depth || here.depth == m.loop.depth && here.line < m.loop.line {
		m.loop = here
	}
	if m.Steps < m.huntUntil && time.Since(m.lastLook) < time.Second {
		return
	}
	m.lock.Lock()
	defer m.lock.Unlock()
	earlier, found := m.runaways[m.loop.line]
	known := found && (earlier.size == nil || m.size == nil || earlier.size.Cmp(m.size) <= 0)
	switch {
	case m.verdict != nil:
		if m.stop(m.verdict); !known {
			m.runaways[m.loop.line] = runaway{m.size}
		}
	case known && !m.advanced:
		m.stop(m.endless())
	default:
		m.huntUntil, m.loop, m.cleared = 0, spot{}, true
	}
}

func (m *machine) stop(cause error) {
	m.stopped = cause
	m.Cancel("")
}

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

func (interp *interpreter) reset() {
	interp.watchdog, interp.Steps = watchdog{weighAt: firstWeigh}, 0
	interp.SetMaxExecutionSteps(watchEvery)
	interp.Uncancel()
}

func (interp *interpreter) watch() {
	if interp.huntUntil > 0 {
		interp.hunt()
		return
	}
	interp.SetMaxExecutionSteps(interp.Steps + watchEvery)
	now := time.Now()
	if interp.advanced {
		interp.advanced, interp.busy, interp.idle, interp.cleared = false, interp.Steps, 0, false
	} else if !interp.lastLook.IsZero() {
		interp.idle += min(now.Sub(interp.lastLook), time.Second) // a longer gap may be a suspended process
	}
	interp.lastLook = now
	beyond := func(share uint64) bool {
		return interp.Steps-interp.busy > max(interp.limits.steps/share, interp.busy) || interp.idle > interp.limits.time/time.Duration(share)
	}
	switch {
	case interp.CallStackDepth() > interp.limits.depth:
		for caller := 1; interp.loop.line == 0; caller++ { // a built-in function has none
			interp.loop.line = interp.CallFrame(caller).Pos.Line
		}
		interp.stop(fmt.Errorf("runaway recursion: %s is over %d calls deep; check its base case, or write a loop", interp.CallFrame(0).Name, interp.limits.depth))
	case beyond(1):
		interp.startHunt(interp.endless())
	case !interp.cleared && beyond(shortening):
		interp.startHunt(nil)
	case interp.Steps >= interp.weighAt:
		if interp.weighAt = interp.Steps + interp.Steps/2; interp.holdsOver(interp.limits.bytes) {
			interp.startHunt(fmt.Errorf("the variables hold over %d MiB; does this loop end?", interp.limits.bytes>>20))
		}
	}
}

func (interp *interpreter) endless() error {
	progress := ""
	if interp.task == querying {
		progress = " without probing a new vertex"
	}
	return fmt.Errorf("endless loop: it ran too long%s (the limit is %d steps or %v, and less once a loop has reached it)", progress, interp.limits.steps, interp.limits.time)
}

func (interp *interpreter) spot() spot {
	return spot{interp.CallStackDepth(), interp.CallFrame(0).Pos.Line}
}

func (interp *interpreter) startHunt(verdict error) {
	interp.huntUntil, interp.loop, interp.verdict = interp.Steps+huntSteps, interp.spot(), verdict
	interp.SetMaxExecutionSteps(interp.Steps + 1)
}

func (interp *interpreter) hunt() {
	if here := interp.spot(); here.depth < interp.loop.depth || here.depth == interp.loop.depth && here.line < interp.loop.line {
		interp.loop = here
	}
	if interp.Steps < interp.huntUntil && time.Since(interp.lastLook) < time.Second {
		return
	}
	interp.lock.Lock()
	defer interp.lock.Unlock()
	earlier, found := interp.runaways[interp.loop.line]
	known := found && (earlier.size == nil || interp.size == nil || earlier.size.Cmp(interp.size) <= 0)
	switch {
	case interp.verdict != nil:
		if interp.stop(interp.verdict); !known {
			interp.runaways[interp.loop.line] = runaway{interp.size}
		}
	case known && !interp.advanced:
		interp.stop(interp.endless())
	default:
		interp.huntUntil, interp.loop, interp.cleared = 0, spot{}, true
	}
}

func (interp *interpreter) stop(cause error) {
	interp.stopped = cause
	interp.Cancel("")
}

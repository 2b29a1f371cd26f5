package script

import (
	"errors"
	"fmt"
	"math/big"
	"runtime/debug"
	"sync"
	"sync/atomic"
	"time"

	"go.starlark.net/starlark"
)

// ErrLimit matches, by [errors.Is], every error of a script that went past a limit on its steps,
// time, depth or memory. Such a script may be right, and only too costly on that instance.
var ErrLimit = errors.New("the script went past a limit")

// A limitError is an error that matches [ErrLimit].
type limitError struct{ error }

func (limitError) Is(target error) bool { return target == ErrLimit }

func limitErrorf(format string, args ...any) error { return limitError{fmt.Errorf(format, args...)} }

// limits bound one call of a script's function. A query may rightly run for
// hours, so what is bounded is how long it goes without probing a new vertex.
type limits struct {
	steps uint64        // or as many as it took up to that vertex, if that is more
	time  time.Duration // for steps that are slow, such as sorting a growing list
	depth int
	bytes int // that its values take
}

var usualLimits = limits{steps: 50e6, time: 20 * time.Second, depth: 10_000, bytes: 512 << 20}

const (
	// lookEvery is the steps between two looks at the call's progress and depth.
	lookEvery = 1 << 10
	// Time and memory are checked whenever the clock has ticked. A list can double in four steps,
	// so a tick is noticed within pollEvery steps, and at once in the closeSteps after another.
	tickEvery  = 10 * time.Millisecond
	pollEvery  = 16
	closeSteps = 64
	// doublingSteps is enough for a value to double past any limit.
	doublingSteps = 512
	// maxGap is the most time that two checks count between them. A longer gap may be a suspended process.
	maxGap = time.Second

	// A loop that has been stopped gets this many times less in later calls, on instances no
	// smaller. A sweep then pays for its limit once a size, and not once a trial.
	shortening = 100
	// On an instance of up to smallInstance vertices, a while loop or a use of memory that reaches
	// its limit is taken to be endless, and so gets less on the smaller instances too. So does
	// the memory of a script that never reads n, at any size.
	smallInstance = 1 << 12

	// To find the line of a loop, steps are watched one by one, for so many or so long.
	searchSteps = 1 << 14
	searchTime  = time.Second
)

// ticks counts the clock's ticks. Reading it is far cheaper than reading the time.
var ticks atomic.Uint32

var startClock = sync.OnceFunc(func() {
	go func() {
		for range time.Tick(tickEvery) {
			ticks.Add(1)
		}
	}()
})

// A watchdog stops a call that runs away. Its zero value is for a call that has just begun.
type watchdog struct {
	advanced bool   // a new vertex was probed since the last look
	advances int    // the looks at which one had been
	busy     uint64 // the steps up to the last of those
	cleared  bool   // since then, it was found to be in no loop that has been stopped before

	nextLook   uint64 // in steps
	quietUntil uint64 // the steps up to which only a tick needs attention

	tick      uint32
	tickSteps uint64 // the steps up to the last tick, or 0
	tickTime  time.Time
	idle      time.Duration // without a new vertex
	memory    memoryState

	search  *loopSearch // or nil
	stopped error
	stopAt  int32 // the line
}

// A loopSearch finds the head of the outermost loop that is turning. That is the first line of
// the shallowest frame in which steps are taken.
type loopSearch struct {
	until    uint64 // in steps
	deadline time.Time
	depth    int
	line     int32
	// cause is why the call is then stopped. If it is nil, the call is stopped only if that
	// loop has been before.
	cause error
}

// A site is where a call was stopped: at a loop, or for the memory of the function that it began with.
type site struct {
	line   int32
	memory bool
}

// A runaway records that a call was stopped.
type runaway struct {
	size  *big.Int // of the smallest instance to which that applies, or nil for all
	cause error
}

// begin readies the watchdog for a call, which must be followed by end.
func (interp *interpreter) begin() {
	if interp.stopped != nil {
		interp.Uncancel()
	}
	interp.watchdog = watchdog{tick: ticks.Load(), nextLook: lookEvery, quietUntil: lookEvery}
	interp.Steps = 0
	interp.SetMaxExecutionSteps(pollEvery)
	if interp.ranOutOfMemory.Load() {
		interp.quietUntil = 0 // so that the first poll asks mayBeDoubling
	}
}

func (interp *interpreter) end() {
	switch {
	case !interp.memory.hasTurn:
	case interp.stopped == nil:
		<-interp.heavyTurn
	default:
		go func() {
			debug.FreeOSMemory() // before another call takes as much
			<-interp.heavyTurn
		}()
	}
}

// poll is what the interpreter calls between two steps, when it has taken as many as it was allowed.
func (interp *interpreter) poll(*starlark.Thread) {
	if ticks.Load() == interp.tick && interp.Steps < interp.quietUntil {
		interp.SetMaxExecutionSteps(interp.Steps + pollEvery)
	} else {
		interp.attend()
	}
}

// attend makes the checks that are due, and says when to poll next.
func (interp *interpreter) attend() {
	if ticks.Load() != interp.tick || interp.mayBeDoubling() {
		interp.checkTimeAndMemory()
		interp.tick = ticks.Load()
	}
	switch {
	case interp.search != nil:
		interp.continueSearch()
	case interp.Steps >= interp.nextLook:
		interp.look()
	}
	justTicked := interp.tickSteps > 0 && interp.Steps-interp.tickSteps < closeSteps
	if interp.search != nil || justTicked {
		interp.quietUntil = 0
		interp.SetMaxExecutionSteps(interp.Steps + 1)
		return
	}
	// Polls keep to multiples, so that looks come at the same steps in every run.
	interp.quietUntil = interp.nextLook
	interp.SetMaxExecutionSteps((interp.Steps/pollEvery + 1) * pollEvery)
}

// mayBeDoubling reports whether the call is young, and either heavy already or one of a function that
// was stopped for its memory. A value that doubles can outrun the clock, so each step is then checked.
func (interp *interpreter) mayBeDoubling() bool {
	if interp.Steps >= doublingSteps {
		return false
	}
	return interp.memory.heavy || interp.earlierStop(interp.memorySite()) != nil
}

// look checks the call's depth and its steps.
func (interp *interpreter) look() {
	interp.nextLook = (interp.Steps/lookEvery + 1) * lookEvery
	if interp.advanced {
		interp.advanced = false
		interp.advances++
		interp.busy = interp.Steps
		interp.idle = 0
		interp.cleared = false
	}
	if interp.CallStackDepth() <= interp.limits.depth {
		interp.checkProgress(func(share uint64) bool {
			return interp.Steps-interp.busy > max(interp.limits.steps/share, interp.busy)
		})
		return
	}
	var line int32
	for caller := 1; line == 0; caller++ { // a built-in function has no line
		line = interp.CallFrame(caller).Pos.Line
	}
	interp.stop(line, limitErrorf("runaway recursion: %s is over %d calls deep; check its base case, or write a loop",
		interp.CallFrame(0).Name, interp.limits.depth))
}

func (interp *interpreter) checkTimeAndMemory() {
	if !interp.tickTime.IsZero() {
		interp.idle += min(time.Since(interp.tickTime), maxGap)
	}
	slowSteps := interp.Steps-interp.tickSteps < lookEvery
	err := interp.checkMemory()
	if interp.holdsLongInteger() {
		err = errLongInteger
	}
	interp.tickSteps = interp.Steps
	interp.tickTime = time.Now()
	if err != nil {
		interp.remember(interp.memorySite(), err)
		interp.ranOutOfMemory.Store(true)
	}
	switch {
	case err != nil && (slowSteps || interp.search != nil):
		interp.stop(interp.CallFrame(0).Pos.Line, err) // one more step might double the memory
	case err != nil:
		interp.startSearch(err)
	case interp.search == nil && !interp.advanced:
		interp.checkProgress(func(share uint64) bool { return interp.idle > interp.limits.time/time.Duration(share) })
	}
}

// checkProgress starts a search for the loop if the call is beyond a limit, or beyond the share
// of it that a loop gets once it has been stopped.
func (interp *interpreter) checkProgress(beyond func(share uint64) bool) {
	switch {
	case beyond(1):
		interp.startSearch(interp.tooLong())
	case !interp.cleared && beyond(shortening):
		interp.startSearch(nil)
	}
}

const keepLess = "keep only what was probed, and check that the loop ends"

func (interp *interpreter) tooMuchMemory() error {
	return limitErrorf("too much memory: the script's values keep growing (the limit is %d MiB, "+
		"and less once a call has reached it); %s", interp.limits.bytes>>20, keepLess)
}

func (interp *interpreter) tooLong() error {
	if interp.held() > interp.allowance(heavyShare) {
		return limitErrorf("too much memory: the script has built over %d MiB of values, and is still not done; %s",
			interp.limits.bytes/heavyShare>>20, keepLess)
	}
	progress := ""
	if interp.task == querying {
		progress = " without probing a new vertex"
	}
	return limitErrorf("endless loop: it ran too long%s (the limit is %d steps or %v, "+
		"and less once a loop has reached it)", progress, interp.limits.steps, interp.limits.time)
}

func (interp *interpreter) startSearch(cause error) {
	interp.search = &loopSearch{
		until:    interp.Steps + searchSteps,
		deadline: time.Now().Add(searchTime),
		depth:    interp.CallStackDepth(),
		line:     interp.CallFrame(0).Pos.Line,
		cause:    cause,
	}
}

func (interp *interpreter) continueSearch() {
	s := interp.search
	depth := interp.CallStackDepth()
	line := interp.CallFrame(0).Pos.Line
	if depth < s.depth || depth == s.depth && line < s.line {
		s.depth = depth
		s.line = line
	}
	if interp.Steps < s.until && interp.tickTime.Before(s.deadline) {
		return
	}
	interp.search = nil
	loop := site{line: s.line}
	if s.cause != nil {
		interp.remember(loop, s.cause)
		interp.stop(s.line, s.cause)
	} else if cause := interp.earlierStop(loop); cause != nil && !interp.advanced {
		interp.stop(s.line, cause)
	}
	interp.cleared = true
}

func (interp *interpreter) memorySite() site {
	return site{line: interp.outermost().Position().Line, memory: true}
}

// earlierStop returns why a call was stopped at a site, if that applies to this instance.
func (interp *interpreter) earlierStop(at site) error {
	interp.lock.Lock()
	defer interp.lock.Unlock()
	earlier := interp.runaways[at]
	if earlier.size != nil && interp.size != nil && interp.size.Cmp(earlier.size) < 0 {
		return nil
	}
	return earlier.cause
}

// remember records that the call is stopped at a site.
func (interp *interpreter) remember(at site, cause error) {
	if interp.earlierStop(at) != nil {
		return
	}
	stop := runaway{size: interp.size, cause: cause}
	small := stop.size != nil && stop.size.Cmp(big.NewInt(smallInstance)) <= 0
	if at.memory && (small || !interp.outline.readsN) || small && interp.outline.whileLines[at.line] {
		stop.size = nil // a smaller instance would not help
	}
	interp.lock.Lock()
	defer interp.lock.Unlock()
	interp.runaways[at] = stop
}

func (interp *interpreter) stop(line int32, cause error) {
	if interp.stopped == nil {
		interp.stopAt = line
		interp.stopped = cause
	}
	interp.Cancel("")
}

package sweep

import "time"

// Progress is the state of a sweep.
type Progress struct {
	Done, Total int     // trials
	Share       float64 // of the time, from 0 to 1
	Elapsed     time.Duration
	SecondsLeft float64
}

// A tally sets the true time of some finished trials beside their forecasts.
type tally struct {
	done            int
	forecast, taken float64
}

func (t *tally) add(forecast, taken float64) {
	t.done++
	t.forecast += forecast
	t.taken += taken
}

// pace returns the true seconds for each one forecast. The prior, which is the
// pace of a wider group of trials, counts for a small part of one trial.
func (t tally) pace(prior float64) float64 {
	const priorTrials = 0.1
	if t.forecast == 0 {
		return prior
	}
	return (t.taken/t.forecast*float64(t.done) + prior*priorTrials) / (float64(t.done) + priorTrials)
}

// A meter forecasts the end of a sweep. A trial is expected to take what those of
// its batch took. Until one has finished, its forecast is scaled by the pace of its
// series, or else of the whole sweep.
type meter struct {
	start   time.Time
	batches []Batch
	planned []float64 // the forecast of each batch
	total   int

	all               tally
	bySeries, byBatch map[int]*tally // a batch goes by its first slot
}

func newMeter(batches []Batch) meter {
	m := meter{
		start: time.Now(), batches: batches, total: Total(batches).Trials,
		bySeries: map[int]*tally{}, byBatch: map[int]*tally{},
	}
	for _, b := range batches {
		m.bySeries[b.Series], m.byBatch[b.FirstSlot] = new(tally), new(tally)
		m.planned = append(m.planned, b.forecast(b.Indices))
	}
	return m
}

func (m *meter) count(j *job) {
	for _, t := range []*tally{&m.all, m.bySeries[j.Series], m.byBatch[j.FirstSlot]} {
		t.add(j.forecast(j.Indices[:1]), j.result.Seconds)
	}
}

func (m *meter) progress(running []*job, workers int, now time.Time) Progress {
	p := Progress{Done: m.all.done, Total: m.total, Share: 1, Elapsed: now.Sub(m.start)}
	if p.Done == p.Total {
		return p
	}
	underWay := map[int][]*job{}
	busy := m.all.taken // the seconds that workers have spent on trials
	for _, j := range running {
		underWay[j.FirstSlot] = append(underWay[j.FirstSlot], j)
	}
	var work, longest float64
	for i, b := range m.batches {
		own := m.byBatch[b.FirstSlot]
		pace := own.pace(m.bySeries[b.Series].pace(m.all.pace(1)))
		waiting := m.planned[i] - own.forecast
		for _, j := range underWay[b.FirstSlot] {
			forecast := j.forecast(j.Indices[:1])
			age := now.Sub(j.start).Seconds()
			due := pace * forecast
			rest := max(due-age, (age-due)/2, due/20) // the longer it is overdue, the longer it is likely to go on
			work += rest
			longest = max(longest, rest)
			busy += age
			waiting -= forecast
			pace = max(pace, (own.taken+age)/(own.forecast+forecast))
		}
		if count := len(b.Indices) - own.done - len(underWay[b.FirstSlot]); count > 0 {
			work += pace * waiting
			longest = max(longest, pace*waiting/float64(count))
		}
	}
	// Storing trials, and waiting for memory, keep the workers from being always busy.
	active := float64(workers)
	if elapsed := p.Elapsed.Seconds(); busy > 0 && elapsed > 0 {
		active = min(active, busy/elapsed)
	}
	p.SecondsLeft = max(work/active, longest)
	p.Share = p.Elapsed.Seconds() / (p.Elapsed.Seconds() + p.SecondsLeft)
	return p
}

package sweep

import "time"

// Progress is the state of a sweep.
type Progress struct {
	Done, Total int     // trials
	Share       float64 // of the estimated cost, from 0 to 1
	Elapsed     time.Duration
	SecondsLeft float64
}

// A meter forecasts the end of a sweep from the estimates of its trials, scaled
// by how those that have finished compared with theirs.
type meter struct {
	start       time.Time
	done, total int
	planned     float64 // estimated seconds of all trials
	expected    float64 // estimated seconds of the finished ones
	taken       float64 // true seconds of the finished ones
}

func newMeter(batches []Batch) meter {
	cost := Cost(batches)
	return meter{start: time.Now(), total: cost.Trials, planned: cost.Seconds}
}

func (m *meter) count(j *job) {
	m.done++
	m.expected += j.Each.Seconds
	m.taken += j.result.Seconds
}

func (m *meter) progress(running []*job, workers int, now time.Time) Progress {
	p := Progress{Done: m.done, Total: m.total, Share: 1, Elapsed: now.Sub(m.start)}
	if m.done == m.total {
		return p
	}
	pace := 1.0
	if m.taken > 0 && m.expected > 0 {
		pace = m.taken / m.expected
	}
	behind, longest := m.expected, 0.0
	for _, j := range running {
		part := min(now.Sub(j.start).Seconds()/pace, 0.9*j.Each.Seconds) // an overdue trial is not done yet
		behind += part
		longest = max(longest, j.Each.Seconds-part)
	}
	p.Share = min(behind/m.planned, 1)
	p.SecondsLeft = pace * max((m.planned-behind)/float64(workers), longest)
	return p
}

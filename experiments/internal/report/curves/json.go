package curves

import (
	"encoding/json"
	"fmt"
	"io"

	"github.com/lcalab/lcalab/fit"
)

// fitJSON is one series in the output of fit --json. Scripts rely on its names.
type fitJSON struct {
	Series map[string]string `json:"series"`
	Sizes  int               `json:"sizes"`
	Trials int               `json:"trials"`
	estimateJSON
	Class       *classJSON              `json:"class"`
	Candidates  []classJSON             `json:"candidates"`
	LocalSlopes []localSlopeJSON        `json:"local_slopes"`
	Models      map[string]estimateJSON `json:"models"`
	Verdict     *verdictJSON            `json:"verdict,omitempty"`
}

type estimateJSON struct {
	Model       fit.Model    `json:"model"`
	Exponent    *float64     `json:"exponent"` // null, like ci, if the sizes do not determine it
	CI          []float64    `json:"ci"`
	LogPower    float64      `json:"log_power"`
	LogPowerCI  []float64    `json:"log_power_ci"`
	StdErr      float64      `json:"std_err"`
	Scatter     float64      `json:"scatter"`
	Drift       float64      `json:"drift"`
	DriftMargin float64      `json:"drift_margin"`
	Holdout     *holdoutJSON `json:"holdout"`
	Warnings    []string     `json:"warnings"`
}

type classJSON struct {
	Power    string `json:"power"`
	LogPower int    `json:"log_power"`
}

type localSlopeJSON struct {
	From  float64 `json:"from"`
	To    float64 `json:"to"`
	Slope float64 `json:"slope"`
}

type holdoutJSON struct {
	UpTo     float64 `json:"up_to"`
	Exponent float64 `json:"exponent"`
	Error    float64 `json:"error"`
}

type verdictJSON struct {
	Outcome   fit.Outcome `json:"outcome"`
	Tolerance float64     `json:"tolerance"`
	Reason    string      `json:"reason"`
	Cause     fit.Cause   `json:"cause,omitempty"`
	Advice    string      `json:"advice,omitempty"`
}

// A jsonArray writes one object for each series.
type jsonArray struct {
	w            io.Writer
	severalCosts bool
	started      bool
}

func (a *jsonArray) add(r result) error {
	object, before := newFitJSON(r), "["
	if _, taken := object.Series["y"]; a.severalCosts && !taken {
		object.Series["y"] = r.Cost
	}
	if a.started {
		before = ","
	}
	a.started = true
	text, err := json.MarshalIndent(object, "  ", "  ")
	if err == nil {
		_, err = fmt.Fprintf(a.w, "%s\n  %s", before, text)
	}
	return err
}

func (a *jsonArray) finish() error {
	_, err := io.WriteString(a.w, "\n]\n")
	return err
}

func newFitJSON(r result) fitJSON {
	out := fitJSON{
		Series:       map[string]string{},
		Sizes:        len(r.series.Points()),
		Trials:       r.Trials,
		estimateJSON: newEstimateJSON(r.estimate, r.warnings()),
		Candidates:   []classJSON{},
		LocalSlopes:  []localSlopeJSON{},
		Models:       map[string]estimateJSON{},
		Verdict:      (*verdictJSON)(r.verdict),
	}
	for i, column := range r.Columns {
		out.Series[column] = r.Key[i]
	}
	if c := r.naming.Class; c != nil {
		out.Class = &classJSON{c.Power(), c.LogPower}
	}
	for _, c := range r.naming.Candidates {
		out.Candidates = append(out.Candidates, classJSON{c.Power(), c.LogPower})
	}
	for _, slope := range r.estimate.Local {
		out.LocalSlopes = append(out.LocalSlopes, localSlopeJSON(slope))
	}
	for _, m := range r.models() {
		out.Models[m.name] = newEstimateJSON(m.Estimate, m.Warnings)
	}
	return out
}

func newEstimateJSON(e fit.Estimate, warnings []string) estimateJSON {
	out := estimateJSON{
		Model:       e.Model,
		LogPower:    e.LogPower,
		StdErr:      e.StdErr,
		Scatter:     e.Scatter,
		Drift:       e.Drift.Change,
		DriftMargin: e.Drift.Margin,
		Holdout:     (*holdoutJSON)(e.Holdout),
		Warnings:    append([]string{}, warnings...),
	}
	if e.Determined {
		out.Exponent, out.CI = &e.Exponent, []float64{e.CI.Low, e.CI.High}
		out.LogPowerCI = []float64{e.LogPowerCI.Low, e.LogPowerCI.High}
	}
	return out
}

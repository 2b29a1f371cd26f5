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
	PlainSlope  *float64                `json:"plain_slope"`
	Trend       fit.Trend               `json:"trend,omitempty"`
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
	Power       string  `json:"power"`
	LogPower    int     `json:"log_power"`
	Probability float64 `json:"probability,omitempty"` // of a candidate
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
	Caught    float64     `json:"would_catch,omitempty"`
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
		object.Series["y"] = r.rows.Cost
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
		Sizes:        len(r.Points),
		Trials:       r.rows.Trials,
		estimateJSON: newEstimateJSON(r.Estimate, r.warnings),
		Trend:        r.Naming.Trend,
		Candidates:   []classJSON{},
		LocalSlopes:  []localSlopeJSON{},
		Models:       map[string]estimateJSON{},
	}
	for i, column := range r.rows.Columns {
		out.Series[column] = r.rows.Key[i]
	}
	if r.Plain.Determined {
		out.PlainSlope = &r.Plain.Exponent
	}
	if c := r.Naming.Class; c != nil {
		out.Class = &classJSON{Power: c.Power(), LogPower: c.LogPower}
	}
	for i, c := range r.Naming.Candidates {
		out.Candidates = append(out.Candidates, classJSON{c.Power(), c.LogPower, r.Naming.Chances[i]})
	}
	for _, slope := range r.Estimate.Local {
		out.LocalSlopes = append(out.LocalSlopes, localSlopeJSON(slope))
	}
	models := map[string]fit.Estimate{"plain": r.Plain, "joint": r.Joint, "polylog": r.Polylog}
	if e := r.Estimate; e.Model == fit.Power && e.LogPower != 0 {
		models["log divided out"] = r.costs.Power(e.LogPower)
	}
	for name, e := range models {
		if e.Determined {
			out.Models[name] = newEstimateJSON(e, e.Warnings)
		}
	}
	if v := r.Verdict; r.Judged {
		out.Verdict = &verdictJSON{v.Outcome, v.Tolerance, v.Reason, v.Cause, v.Advice, r.Caught}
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

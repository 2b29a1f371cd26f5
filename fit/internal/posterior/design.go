package posterior

import "math"

// The columns of a linear model, in the order that they are integrated out.
const (
	levelColumn    = 0
	constantColumn = 1
	logsColumn     = 2
	logLogColumn   = logsColumn + terms
	powersColumn   = logLogColumn + 1
	aColumn        = powersColumn + terms
	dColumn        = aColumn + 1
	yColumn        = dColumn + 1
	columns        = yColumn + 1
)

// A design is the model made linear about one curve.
type design struct {
	origin      Curve
	columns     [len(rates)][columns][]float64 // only the series in e differs by rate
	largestMiss float64                        // no form of curve needs more scatter than this
}

func newDesign(points []Point, about Shifted) *design {
	d := &design{origin: about.Curve}
	first, middle := points[0], points[len(points)/2]
	column := func(value func(p Point, share float64) float64) []float64 {
		values := make([]float64, len(points))
		for i, p := range points {
			values[i] = value(p, about.share(p))
		}
		return values
	}
	series := func(into [][]float64, logBase func(Point) float64) {
		for j := range terms {
			into[j] = column(func(p Point, share float64) float64 { return share * math.Exp(float64(j+1)*logBase(p)) })
		}
	}
	c := &d.columns[0]
	c[levelColumn] = column(func(Point, float64) float64 { return 1 })
	c[constantColumn] = column(func(_ Point, share float64) float64 {
		if about.constant == 0 {
			return 0
		}
		return (share - about.share(first)) / (1 - about.share(first))
	})
	// The growing term is held fixed at the smallest size, where the constant is set against it.
	if about.constant != 0 {
		middle = first
	}
	c[aColumn] = column(func(p Point, share float64) float64 { return share * (p.LogN - middle.LogN) })
	c[dColumn] = column(func(p Point, share float64) float64 { return share * (p.LogLogN - middle.LogLogN) })
	c[yColumn] = column(func(p Point, _ float64) float64 { return p.LogCost - about.logCost(p) })
	series(c[logsColumn:], func(p Point) float64 { return first.LogLogN - p.LogLogN })
	c[logLogColumn] = column(func(p Point, share float64) float64 {
		return share * math.Exp(first.LogLogN-p.LogLogN) * (p.LogLogN - first.LogLogN) / max(1, first.LogLogN)
	})
	for r, rate := range rates {
		d.columns[r] = *c
		series(d.columns[r][powersColumn:], func(p Point) float64 { return rate * (first.LogN - p.LogN) })
	}

	last := points[len(points)-1]
	tilt := (last.LogLogN - first.LogLogN) / (last.LogN - first.LogN)
	for i, p := range points {
		bend := p.LogLogN - first.LogLogN - tilt*(p.LogN-first.LogN)
		d.largestMiss = max(d.largestMiss, math.Abs(c[yColumn][i]), math.Abs(bend))
	}
	return d
}

// A gram is the upper triangle of the weighted products of the columns.
type gram [columns][columns]float64

// integrate removes column k, whose coefficient has a Gaussian prior of the given
// variance. It returns the factor by which that divides the squared evidence.
func (g *gram) integrate(k int, variance float64) float64 {
	factor := 1 + variance*max(0, g[k][k])
	g.subtract(k, variance/factor)
	return factor
}

func (g *gram) subtract(k int, times float64) {
	pivot := &g[k]
	for i := k + 1; i < columns; i++ {
		f, row := pivot[i]*times, &g[i]
		for j := i; j < columns; j++ {
			row[j] -= f * pivot[j]
		}
	}
}

// integrateSeries removes a series whose first term has the given scale. Each
// later term is smaller by that scale again, and at least by half.
func (g *gram) integrateSeries(from int, scale float64) float64 {
	factor, deviation := 1.0, scale
	for k := from; k < from+terms && scale > 0; k++ {
		factor *= g.integrate(k, deviation*deviation)
		deviation *= min(scale, 0.5)
	}
	return factor
}

// appendModels appends a model for each rate and pair of scales, under one
// weighting of the points.
func (d *design) appendModels(models []model, weights []float64, prior Prior, logWeight float64) []model {
	var products gram
	weighted := make([]float64, len(weights))
	for r := range rates {
		c := &d.columns[r]
		for i := range columns {
			for k, w := range weights {
				weighted[k] = w * c[i][k]
			}
			for j := i; j < columns; j++ {
				if r == 0 || inPowers(i) || inPowers(j) {
					products[i][j] = dot(weighted, c[j])
				}
			}
		}
		level := products
		level.subtract(levelColumn, 1/products[levelColumn][levelColumn])
		shared := products[levelColumn][levelColumn] * level.integrate(constantColumn, 1)
		for i, logScale := range scales {
			logs := level
			withLogs := shared * logs.integrateSeries(logsColumn, logScale)
			withLogs *= logs.integrate(logLogColumn, logScale*logScale)
			for j, powerScale := range scales {
				chance := prior.Logs[i] * prior.Powers[j]
				if powerScale > 0 {
					chance /= float64(len(rates))
				} else if r > 0 {
					continue
				}
				var g gram
				copy(g[powersColumn:], logs[powersColumn:])
				factor := withLogs * g.integrateSeries(powersColumn, powerScale)
				models = append(models, model{
					logWeight: logWeight + math.Log(chance*chance/factor)/2,
					origin:    &d.origin,
					aa:        g[aColumn][aColumn], ad: g[aColumn][dColumn], dd: g[dColumn][dColumn],
					ay: g[aColumn][yColumn], dy: g[dColumn][yColumn], yy: g[yColumn][yColumn],
				})
			}
		}
	}
	return models
}

func inPowers(column int) bool { return powersColumn <= column && column < aColumn }

func dot(x, y []float64) (sum float64) {
	for i, v := range y[:len(x)] {
		sum += x[i] * v
	}
	return sum
}

package catalog

import (
	"slices"
	"strings"
)

// An entry names a problem, or one of its solvers or families.
type entry struct{ problem, kind, name string }

// firstNames are the problems of the first release, with their solvers and families.
// Any other built-in name may be one that a user's program or script had first, so
// theirs replaces it.
var firstNames = map[string]string{
	"hc":   "lazy paper never-exempt informed hard random skewed decoy lopsided cyclic corrupted",
	"ptl":  "paper always-left nearest-leaf informed hard random caterpillar cyclic corrupted",
	"leaf": "paper informed hard random",
	"thc":  "paper hard random",
}

// laterNames returns the entries that are not among firstNames.
func (c *Catalog) laterNames() map[entry]bool {
	later := map[entry]bool{}
	for _, p := range c.Problems {
		first := strings.Fields(firstNames[p.Name])
		later[entry{p.Name, "problem", ""}] = len(first) == 0
		for _, s := range p.Solvers {
			later[entry{p.Name, "solver", s.Name}] = !slices.Contains(first, s.Name)
		}
		for _, f := range p.Families {
			later[entry{p.Name, "family", f.Name}] = !slices.Contains(first, f.Name)
		}
	}
	return later
}

// put adds an item to its list, in place of a built-in one that may be replaced.
func put[T any](c *Catalog, e entry, list *[]T, item T, nameOf func(T) string) error {
	i := slices.IndexFunc(*list, func(other T) bool { return nameOf(other) == nameOf(item) })
	replaces := c.replaceable[e]
	delete(c.replaceable, e)
	if i < 0 || !replaces {
		return appendNamed(list, item, nameOf)
	}
	(*list)[i] = item
	return nil
}

package cli

import (
	"reflect"
	"runtime/debug"
	"strings"
)

// toolVersion returns the version of this module that Go stamped on the
// program, whether the module is the program's own or a dependency.
func toolVersion() string {
	const unknown = "(devel)"
	info, ok := debug.ReadBuildInfo()
	if !ok {
		return unknown
	}
	self := reflect.TypeFor[failure]().PkgPath()
	for _, module := range append([]*debug.Module{&info.Main}, info.Deps...) {
		if strings.HasPrefix(self, module.Path+"/") && module.Version != "" {
			return module.Version
		}
	}
	return unknown
}

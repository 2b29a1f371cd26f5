package driver

import (
	"reflect"
	"runtime/debug"
	"strings"
)

// ToolVersion returns the version of this module that Go stamped on the
// program, whether the module is the program's own or a dependency.
func ToolVersion() string {
	const unknown = "(devel)"
	info, ok := debug.ReadBuildInfo()
	if !ok {
		return unknown
	}
	self := reflect.TypeFor[Run]().PkgPath()
	for _, module := range append([]*debug.Module{&info.Main}, info.Deps...) {
		if strings.HasPrefix(self, module.Path+"/") && module.Version != "" {
			return module.Version
		}
	}
	return unknown
}

// Package support holds the declarations that gen copies into evaluators, so
// that they are compiled, vetted and tested like any other code.
//
// Each top-level name gets the prefix "ag" in the copy, and must therefore
// differ from every field, method and local here. The code keeps to Go 1.21,
// and to few predeclared names, since the user's package may hide any of them.
package support

import "embed"

// Sources are the files to copy from.
//
//go:embed list.go memory.go value.go walk.go machine.go lazy.go shape.go trace.go shim.go
var Sources embed.FS

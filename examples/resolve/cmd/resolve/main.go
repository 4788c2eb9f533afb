// Resolve reports a := that was probably meant to be =.
package main

import (
	"golang.org/x/tools/go/analysis/singlechecker"

	"examples/resolve"
)

func main() { singlechecker.Main(resolve.Analyzer) }

// Complexity reports functions of high cyclomatic or cognitive complexity.
package main

import (
	"golang.org/x/tools/go/analysis/singlechecker"

	"examples/complexity"
)

func main() { singlechecker.Main(complexity.NewAnalyzer()) }

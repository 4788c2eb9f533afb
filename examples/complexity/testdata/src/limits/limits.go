package limits

func atBothLimits(a, b bool) {
	if a && b {
	}
}

func wide(n int) { // want `wide has cyclomatic complexity 4 and cognitive complexity 1`
	switch n {
	case 1:
	case 2:
	case 3:
	default:
	}
}

type tree struct{ children []*tree }

func (t *tree) deep() { // want `\(\*tree\)\.deep has cyclomatic complexity 3 and cognitive complexity 4`
	for _, child := range t.children {
		if child != nil {
			child.deep()
		}
	}
}

var handlers = map[string]func(bool){
	"retry": func(again bool) { // want `function literal has cyclomatic complexity 2 and cognitive complexity 3`
		_ = func() {
			if again {
			} else {
			}
		}
	},
}

package difftest

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"os/exec"
	"time"

	"aggen/internal/difftest/probe"
)

// A trial is one tree, given to every entry point of every evaluator.
type trial struct {
	root *nodeType
	tree *node
	// fault is where the tree is malformed, if it is.
	fault *node
	runs  []*run
}

type run struct {
	evaluator *evaluator
	entry     entry
	report    probe.Report
}

func (r *run) String() string { return r.evaluator.name + "." + r.entry.name }

// treeSizes are the numbers of nodes wanted. Small trees come first, so that
// the failure which is reported is easy to read.
var treeSizes = []int{1, 2, 3, 4, 6, 8, 12, 16, 25, 50}

const malformedTrees = 5

func (s *sample) trials() []*trial {
	g := &grower{random: newRandom(s.seed, treeStream), spec: s.spec}
	var trials []*trial
	for _, root := range s.spec.roots() {
		for _, size := range treeSizes {
			trials = append(trials, &trial{root: root, tree: g.tree(root, size)})
		}
		for i := range malformedTrees {
			tree, fault := g.spoil(g.tree(root, 2+3*i))
			trials = append(trials, &trial{root: root, tree: tree, fault: fault})
		}
	}
	for _, t := range trials {
		for _, e := range s.evaluators {
			for _, entry := range e.entries(t.root) {
				// No constructor makes a semantic value of a foreign type.
				if !entry.constructors || t.fault == nil || !t.fault.foreign {
					t.runs = append(t.runs, &run{evaluator: e, entry: entry})
				}
			}
		}
	}
	return trials
}

// patience only keeps an evaluator that loops from stalling the rest.
const patience = 2 * time.Minute

// perform fills in the reports. Each grammar gets a process, so that a crash
// or a race has a seed.
func (s *sample) perform(ctx context.Context, program string, trials []*trial, goroutines int) error {
	var requests []probe.Request
	var runs []*run
	for _, t := range trials {
		tree := s.spec.encode(t.tree)
		for _, r := range t.runs {
			runs = append(runs, r)
			requests = append(requests, probe.Request{
				Package: r.evaluator.name, Root: t.root.name, Entry: r.entry.name,
				Tree: tree, Constructors: r.entry.constructors, Goroutines: goroutines,
			})
		}
	}
	input, err := json.Marshal(requests)
	if err != nil {
		return err
	}
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	cmd := exec.CommandContext(ctx, program)
	cmd.Stdin, cmd.Env = bytes.NewReader(input), append(cmd.Environ(), "GORACE=halt_on_error=1 atexit_sleep_ms=0")
	answer, err := output(cmd)
	if err != nil {
		return err
	}
	var reports []probe.Report
	if err := json.Unmarshal(answer, &reports); err != nil {
		return fmt.Errorf("reading reports: %w", err)
	}
	for i, r := range runs {
		r.report = reports[i]
	}
	return nil
}

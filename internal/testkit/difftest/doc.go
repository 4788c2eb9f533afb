// Package difftest tests aggen against an oracle, on random grammars.
//
// A seed goes in, and out comes the first difference between aggen's evaluators
// and the oracle, if there is one. The oracle works from a description of the
// grammar and never reads its source. It is written from the language's
// definition, shares no code with aggen and knows no schedule.
//
// # Stages
//
//	seed   -> spec        random*.go, kinds.go       types, then attributes, then rules
//	spec   -> spec        resolve.go, each.go        what defines each attribute in each production
//	spec   -> source      source*.go, prelude.go     the grammar as a Go file
//	source -> evaluators  evaluator.go               aggen, in every style
//	       -> program     batch.go, toolchain.go     ten grammars, linked with package probe
//	spec   -> trials      trial.go, randomtree.go    trees, sound and (randomfaults.go) malformed
//	trial  -> report      package probe              what an evaluator did
//	trial  -> expectation oracle.go, expectation.go  what it should have done
//	both   -> error       compare.go
//
// # Rules that can be compared
//
// Every rule logs its call, and derives its results from a hash of that text:
//
//	//ag:rule
//	func (n *Fork3) k7(env int, leftSize int) (rightEnv int) {
//		h := call("Fork3.k7", n, env, leftSize)
//		return h.Int(0)
//	}
//
// At the node with ID 5 this logs, say, Fork3.k7#5(12, -3). The oracle forms the
// same text, and so gets the same result. A wrong argument changes all that
// depends on it, and a call that is missing, repeated or needless shows in the
// log. The lazy style must make exactly the calls that the tree demands. A static
// order may also make those that some other tree would (liveness.go).
//
// A computed child is part of the random tree from the start, hidden from the
// evaluator until it calls the function. A wrapper is, to the oracle, a
// nonterminal whose rules are all inferred, and a kind is a production.
//
// # References, lazy attributes and fixpoints
//
// A tree comes with a script (script.go), which says for each rule and node
// whether it calls a parameter func() T, and which node it asks a parameter …Of
// about. The log shows the answers in the place of the functions. Scripts are
// drawn at random, and most then lose the reads that close a cycle.
//
// A fix attribute ranges over a small lattice (lattice.go). A result of such a
// type is a monotone function of the arguments of such types, which the hash of
// the other arguments selects. No cycle mixes the two sorts (strata.go), and the
// oracle iterates naively (fixpoint.go). Only a call that depends on itself in
// the tree at hand may be repeated, or see a value that is not final.
//
// A lazy rule (laziness.go) may run only where a call that is permitted needs it,
// and must where one that is demanded does (ondemand.go).
//
// # Sessions
//
// A grammar with nothing on demand also gets -incremental: each in a soak, and else
// every third. Its trees are edited at random (randomedits.go), in place and by
// copying, with faults and panics between. Each step must give the oracle's results,
// and must not repeat a call of the step before at a node that was not edited
// (session.go).
//
// # Interleaving
//
// A grammar with constructors also gets an evaluator for -interleave=up, and one with
// a func() N or an iter.Seq gets one for down (interleave.go). Besides the usual
// comparisons, constructors must leave no call to a root that inherits nothing, and
// nodes must be pulled depth first. TestInterleavedSoak takes only such grammars, as
// many for each way as AGGEN_SOAK says.
//
// # In parallel
//
// The evaluator for -parallel has its limits set to zero (parallel.go), so that it forks
// wherever it can, and each rule yields to the helpers. TestParallel takes AGGEN_SEED and
// AGGEN_SOAK too, for grammars that the flag never refuses, under the race detector.
//
// # Every grammar is valid
//
// The generator proposes one rule or parameter at a time, and takes it back if
// the grammar would be an error, or if the language leaves its meaning open. Each
// attribute has a level, the visit that it is meant for, and dependencies respect
// the levels (dependency.go), so there is a static order. One grammar in five is
// unordered: it gets a few more dependencies, and aggen may find no order for it.
// Any other refusal by aggen is a failure.
//
// # Running it
//
// The tests take these environment variables:
//
//	AGGEN_SOAK      the number of grammars for the soaks, which are skipped without it
//	AGGEN_SEED      the seed of the first grammar
//	AGGEN_STYLES    how many styles a soak tries on each grammar, in rotation; all by default
//	AGGEN_KEEP      a folder in which to keep the grammars and their evaluators
//	AGGEN_FEATURES  all, none, or some of discover,each,computed,forward,kinds,folds,
//	                references,lazy,fix,keep
//
// The last chooses among the additions to the language (additions.go). It and the
// seed determine a grammar, and a failure prints the command that repeats it.
// With -v, a soak counts the grammars that have each feature.
package difftest

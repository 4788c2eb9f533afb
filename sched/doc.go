// Package sched finds a static evaluation order for an attribute grammar.
//
// [Schedule] divides the attributes of each nonterminal into visits, and orders
// the rules and child visits of each production. It finds a [Plan] whenever the
// grammar is linearly ordered, by default the one with the fewest visits.
//
// # Guarantees
//
// Every plan has passed a verifier that shares no logic with the search.
//
// A plan is a function of the grammar and the options. No clock, map order or
// processor count has a say, and ending the context yields an error, never a
// different plan. Of the plans with the best visit counts, Schedule takes the
// one whose counts are least in the order of the nonterminals' names. It then
// gives each attribute in turn the latest visit that is still possible: larger
// families of connected attributes first, and within a family live before dead,
// synthesized before inherited, by name, and by nonterminal.
//
// The problem is NP-complete. Minimising stops after a fixed number of steps,
// with the best plan so far and [Plan.Proven] unset. Only the context bounds
// the search for a first order.
//
// All functions may be called from several goroutines, also on one grammar.
//
// # Reports
//
// [Analyze] tells which dependencies the rules induce and why, whether or not
// there is an order.
package sched

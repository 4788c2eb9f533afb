// Package parse reads an attribute grammar out of a Go package.
//
// [List] finds packages, and [Package.Grammar] turns one into a
// [grammar.Grammar]; [Source] does both for a single file. Only declarations
// are type-checked, and aggen's earlier output is left out, so a package need
// not compile for its grammar to be read.
//
// The work goes in stages, each of which reports all that it finds:
//
//  1. Directives give the attribute structs, the roots and the rule functions.
//  2. Tags and method sets give the nonterminals and their productions.
//  3. Each nonterminal receives its attributes.
//  4. In each production, the names in a rule's signature are resolved, the
//     rules that apply are chosen, and the rest is inferred.
//  5. Conditions and stored fields become hidden attributes.
//
// A field or rule with an error is dropped together with the errors that its
// absence would cause. The language itself is described in docs/language.md.
package parse
